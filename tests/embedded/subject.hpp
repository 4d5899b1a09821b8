// An embedded code behind function pointers, so that each test is compiled once for all of them.
#pragma once

#include <alternant/alternant.hpp>
#include <alternant/embedded.hpp>

#include <algorithm>
#include <cstdint>
#include <cstring>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace alternant::test {

using Bytes = std::vector<std::uint8_t>;

// A call copies the word to buffers of just its size, so that a sanitizer sees any step outside them.
struct Subject {
  std::string name;
  Code reference;  // The library's code from the same parameters.
  std::size_t n, k, r, message_bytes, parity_bytes;
  int (*encode)(Bytes& word, bool split);
  int (*decode)(Bytes& word, Erasures erasures, bool split);
  // These are null where the code lacks them. The first two give the positions, or nothing for -1.
  using Located = std::optional<std::vector<std::uint32_t>>;
  Located (*locate_from_remainder)(const Bytes& remainder, std::size_t size) = nullptr;
  Located (*locate_from_syndromes)(const std::vector<std::uint16_t>& odd, std::size_t size) = nullptr;
  int (*flips_if_blank)(Bytes word) = nullptr;
};

inline Parameters in_library(const embedded::ReedSolomon& p) {
  return ReedSolomon{.n = p.n,
                     .k = p.k,
                     .field = {.m = p.m, .poly = p.poly},
                     .fcr = p.fcr,
                     .step = p.step,
                     .basis = p.basis};
}

inline Parameters in_library(const embedded::Bch& p) {
  return Bch{.n = p.n,
             .k = p.k,
             .t = p.t,
             .field = {.m = p.m, .poly = p.poly},
             .fcr = p.fcr,
             .bits = p.bits,
             .linux_parity = p.linux_parity,
             .nand_mask = p.nand_mask};
}

// Calls use(first, second) on the word's units. Unless it is split before the parity, they are all in the
// first.
template <std::unsigned_integral Unit>
int with_units(Bytes& word, std::size_t second_size, int (*use)(std::span<Unit>, std::span<Unit>, Erasures),
               Erasures erasures = {}) {
  std::vector<Unit> first(word.size() / sizeof(Unit));
  if (!word.empty()) std::memcpy(first.data(), word.data(), word.size());
  const auto cut = first.end() - static_cast<std::ptrdiff_t>(std::min(second_size, first.size()));
  std::vector<Unit> second(cut, first.end());
  first = std::vector<Unit>(first.begin(), cut);
  const int result = use(first, second, erasures);
  first.insert(first.end(), second.begin(), second.end());
  if (!word.empty()) std::memcpy(word.data(), first.data(), word.size());
  return result;
}

template <std::unsigned_integral Unit, std::size_t kGiven, std::size_t kMost>
Subject::Located located(int (*locate)(std::span<const Unit, kGiven>, std::size_t,
                                       std::span<std::uint32_t, kMost>) noexcept,
                         const std::vector<Unit>& given, std::size_t size) {
  if (given.size() != kGiven) throw Error("the library gives another number of units");
  std::vector<std::uint32_t> positions(kMost);
  const int count =
      locate(std::span<const Unit, kGiven>(given), size, std::span<std::uint32_t, kMost>(positions));
  if (count < 0) return std::nullopt;
  positions.resize(static_cast<std::size_t>(count));
  return positions;
}

template <embedded::Parameters auto kParameters, embedded::Tables kTables = embedded::Tables::automatic>
Subject subject() {
  using Small = embedded::Code<kParameters, kTables>;
  using Unit = typename Small::Unit;
  using Units = std::span<Unit>;
  using Word = typename Small::Word;
  static constexpr auto kEncode = [](Units first, Units second, Erasures) {
    return Small::encode(second.empty() ? Word(first) : Word(first, second));
  };
  static constexpr auto kDecode = [](Units first, Units second, Erasures erasures) {
    const Word word = second.empty() ? Word(first) : Word(first, second);
    return erasures.empty() ? Small::decode(word) : Small::decode(word, erasures);
  };
  const Code reference(in_library(kParameters));
  Subject made{
      format_spec(reference.parameters()) + " with tables " + std::to_string(static_cast<int>(kTables)),
      reference,
      Small::n,
      Small::k,
      Small::r,
      Small::message_size * sizeof(Unit),
      Small::parity_size * sizeof(Unit),
      [](Bytes& word, bool split) { return with_units<Unit>(word, split ? Small::parity_size : 0, kEncode); },
      [](Bytes& word, Erasures erasures, bool split) {
        return with_units<Unit>(word, split ? Small::parity_size : 0, kDecode, erasures);
      }};
  if constexpr (std::convertible_to<decltype(kParameters), embedded::Bch>) {
    made.flips_if_blank = [](Bytes word) { return Small::flips_if_blank(word); };
    made.locate_from_remainder = [](const Bytes& remainder, std::size_t size) {
      return located(&Small::locate_from_remainder, remainder, size);
    };
    if constexpr (kParameters.fcr == 1) {
      made.locate_from_syndromes = [](const std::vector<std::uint16_t>& odd, std::size_t size) {
        return located(&Small::locate_from_syndromes, odd, size);
      };
    }
  }
  return made;
}

// Codes so small that every word of them can be tried.
const std::vector<Subject>& tiny_subjects();
// Every kind of field, parameter and table.
const std::vector<Subject>& varied_subjects();

}  // namespace alternant::test
