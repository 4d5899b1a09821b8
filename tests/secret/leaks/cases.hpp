// Secrets for the checks of leaks, and what must be decoded from them. It needs no library, so it also runs
// on a board.
#pragma once

#include <alternant/secret.hpp>

#include <cstddef>
#include <cstdint>

namespace alternant::test {

using secret::Mask;

// Each case is given so many errors at places that a seed picks, is run, and then has the right answer or
// not. Its members hold all its secrets.
template <embedded::Parameters auto kParameters, secret::Order kOrder = secret::Order::highest_first>
struct WordCase {
  using Code = secret::Code<kParameters, kOrder>;
  static constexpr std::uint32_t t = Code::t;
  static constexpr std::size_t stack_bytes = Code::stack_bytes;

  void prepare(std::uint32_t seed, std::uint32_t errors) {
    // Zeros are a codeword. No error is in the first or the last unit, which may have padding.
    constexpr std::uint32_t kPerUnit = Code::word_size < Code::n ? 4 : 1;
    for (auto& unit : word) unit = 0;
    for (std::uint32_t i = 0; i < errors; ++i) {
      const std::uint32_t value = kPerUnit == 1 ? 1 + (seed * (i + 3) & 127) : 1U << 2 * (i % kPerUnit);
      word[1 + seed % 4 + i / kPerUnit] ^= static_cast<typename Code::Unit>(value);
    }
  }
  void run() { mask = Code::decode(word); }
  bool is_right(std::uint32_t errors) const {
    std::uint32_t left = 0;
    for (const auto unit : word) left |= unit;
    return errors <= t ? mask == ~0U && left == 0 : mask == 0 && left != 0;
  }
  std::uint8_t output() const { return static_cast<std::uint8_t>(word[1]); }

  typename Code::Unit word[Code::word_size];
  Mask mask;
};

// g is x^t + 1 + the terms in kLowTerms, which is irreducible over GF(2) and so has no root in the field.
// Errors among the first m·t positions are their own ciphertext.
template <std::size_t kN, std::uint32_t kT, std::uint32_t kLowTerms>
struct KeyCase {
  using Key = secret::McEliece<kN, kT>;
  static constexpr std::uint32_t t = kT;
  static constexpr std::size_t stack_bytes = Key::stack_bytes;

  void prepare(std::uint32_t seed, std::uint32_t errors) {
    std::uint32_t random = seed;
    for (std::uint8_t& byte : stored)
      byte = static_cast<std::uint8_t>((random = random * 1664525 + 1013904223) >> 24);
    for (std::size_t i = 0; i < 2 * kT; ++i)
      stored[40 + i] = i < 64 && i % 2 == 0 ? (kLowTerms | 1) >> i / 2 & 1 : 0;
    for (std::size_t i = 0; i < sizeof ciphertext; ++i)
      ciphertext[i] = i < errors ? static_cast<std::uint8_t>(1U << (seed + i) % 8) : 0;
  }
  void run() {
    mask = Key(stored).decode(ciphertext, found);
    secret::choose(mask, found, stored + sizeof stored - sizeof found, found, sizeof found);
  }
  bool is_right(std::uint32_t errors) const {
    bool right = mask == (errors == t ? ~0U : 0);
    for (std::size_t i = 0; i < sizeof found; ++i) {
      const std::uint8_t sent = i < sizeof ciphertext ? ciphertext[i] : 0;
      right &= found[i] == (errors == t ? sent : stored[sizeof stored - sizeof found + i]);
    }
    return right;
  }
  std::uint8_t output() const { return found[0]; }

  std::uint8_t stored[Key::private_key_size];
  std::uint8_t ciphertext[Key::ciphertext_size];
  std::uint8_t found[Key::errors_size];
  Mask mask;
};

using Hqc1 = WordCase<embedded::ReedSolomon{.n = 46, .k = 16}, secret::Order::lowest_first>;
using Hqc3 = WordCase<embedded::ReedSolomon{.n = 56, .k = 24}, secret::Order::lowest_first>;
using Hqc5 = WordCase<embedded::ReedSolomon{.n = 90, .k = 32}, secret::Order::lowest_first>;
using DualBasis = WordCase<embedded::ReedSolomon{.n = 40, .k = 24, .poly = 0x187, .basis = Basis::dual}>;
using WideSymbols = WordCase<embedded::ReedSolomon{.n = 70, .k = 56, .m = 10, .fcr = 0}>;
using Puf = WordCase<embedded::Bch{.n = 255, .t = 18}>;
using BchWithValues = WordCase<embedded::Bch{.n = 127, .t = 7, .fcr = 0, .bits = BitOrder::lsb}>;
using McEliece3488 = KeyCase<3488, 64, 0x1a>;
using McEliece4608 = KeyCase<4608, 96, 0x640>;
using McEliece6688 = KeyCase<6688, 128, 0x86>;
using McEliece6960 = KeyCase<6960, 119, 0x100>;
using McEliece8192 = KeyCase<8192, 128, 0x86>;

}  // namespace alternant::test
