// The secret decoders behind function pointers, so that each test is compiled once for all codes and paths.
#pragma once

#include <alternant/secret.hpp>

#include <cstdint>
#include <span>
#include <variant>

namespace alternant::test {

struct CyclicSubject {
  std::variant<embedded::ReedSolomon, embedded::Bch> parameters;
  secret::Order order;
  std::size_t word_bytes;
  std::uint32_t (*decode)(void* word, std::size_t bytes);
};

struct GoppaSubject {
  using In = std::span<const std::uint8_t>;
  std::uint32_t poly, n, t;
  std::uint32_t (*decode)(In key, In ciphertext, std::span<std::uint8_t> errors);
};

struct Subjects {
  const char* path;
  std::span<const CyclicSubject> cyclic;
  std::span<const GoppaSubject> mceliece;
  // So small that a random ciphertext often decodes. Their keys have the same form.
  std::span<const GoppaSubject> small_goppa;
};

extern const Subjects kAvx2Subjects;

}  // namespace alternant::test

// As this file's flags have them.
namespace alternant::test::ALTERNANT_SECRET_PATH {

template <embedded::Parameters auto kParameters, secret::Order kOrder = secret::Order::highest_first>
constexpr CyclicSubject cyclic() {
  using Secret = secret::Code<kParameters, kOrder>;
  using Unit = typename Secret::Unit;
  return {kParameters, kOrder, Secret::word_size * sizeof(Unit), [](void* word, std::size_t bytes) {
            return Secret::decode({static_cast<Unit*>(word), bytes / sizeof(Unit)});
          }};
}

template <std::uint32_t kN, std::uint32_t kT>
constexpr GoppaSubject mceliece(std::uint32_t poly) {
  return {poly, kN, kT,
          [](GoppaSubject::In key, GoppaSubject::In ciphertext, std::span<std::uint8_t> errors) {
            return secret::McEliece<kN, kT>(key).decode(ciphertext, errors);
          }};
}

template <std::uint32_t kN, std::uint32_t kT, class Row = secret::detail::Row,
          class Vector = secret::detail::Vector<0x211>>
constexpr GoppaSubject small_goppa() {
  return {0x211, kN, kT,
          [](GoppaSubject::In key, GoppaSubject::In ciphertext, std::span<std::uint8_t> errors) {
            secret::detail::GoppaDecoder<0x211, kN, kT, Row, Vector> decoder;
            const secret::Mask valid = decoder.set(&key[40]);
            return decoder.decode(ciphertext.data(), errors.data(), valid);
          }};
}

using Rs = embedded::ReedSolomon;
using BinaryBch = embedded::Bch;
using Narrow = secret::detail::Bits<std::uint32_t>;
inline constexpr secret::Order kLowestFirst = secret::Order::lowest_first;

inline constexpr CyclicSubject kCyclic[] = {
    cyclic<Rs{.n = 46, .k = 16}, kLowestFirst>(),
    cyclic<Rs{.n = 56, .k = 24}>(),
    cyclic<Rs{.n = 90, .k = 32}, kLowestFirst>(),
    cyclic<Rs{.k = 239, .poly = 0x187, .fcr = 120, .step = 11, .basis = Basis::dual}>(),
    cyclic<Rs{.k = 2, .m = 2, .fcr = 0, .step = 2}>(),
    cyclic<Rs{.k = 3, .m = 3}>(),
    cyclic<Rs{.n = 13, .k = 6, .m = 4, .fcr = 40, .step = 22}>(),
    cyclic<Rs{.n = 544, .k = 514, .fcr = 0}, kLowestFirst>(),
    cyclic<Rs{.n = 70, .k = 64, .m = 16, .fcr = 65533, .step = 65534}>(),
    cyclic<BinaryBch{.n = 15, .t = 3}>(),
    cyclic<BinaryBch{.n = 31, .t = 2, .fcr = 5}, kLowestFirst>(),
    cyclic<BinaryBch{.n = 82, .t = 3, .poly = 0x89, .fcr = 0, .nand_mask = true}>(),
    cyclic<BinaryBch{.n = 63, .t = 11, .bits = BitOrder::lsb, .linux_parity = true}>(),
    cyclic<BinaryBch{.n = 255, .t = 42, .bits = BitOrder::lsb}, kLowestFirst>(),
    cyclic<BinaryBch{.k = 4096, .t = 8}>(),
};
inline constexpr GoppaSubject kMcEliece[] = {mceliece<3488, 64>(0x1009), mceliece<4608, 96>(0x201b),
                                             mceliece<6688, 128>(0x201b), mceliece<6960, 119>(0x201b),
                                             mceliece<8192, 128>(0x201b)};
inline constexpr GoppaSubject kSmallGoppa[] = {
    small_goppa<512, 2>(), small_goppa<440, 3>(),
    small_goppa<504, 3, Narrow, secret::detail::Slices<0x211, Narrow>>()};
inline constexpr Subjects kSubjects = {secret::path, kCyclic, kMcEliece, kSmallGoppa};

}  // namespace alternant::test::ALTERNANT_SECRET_PATH
