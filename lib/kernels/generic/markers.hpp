// Counts the wrong bits of a marker at every bit of a stream.
//
// The stream is first spread into eight planes, one for each shift, with a nibble in each byte. A shuffle
// then says how wrong one nibble of the marker is at a whole vector of places, 8 bits apart:
//
//     stream    0001 1010 1100 1111 ...          marker 1a cf ...
//     plane 0    1         c        ...          errors of "1" ── lookup ──→  0   3  ...
//     plane 4         a         f   ...          errors of "a" ── lookup ──→  0   2  ...
//                                                errors of "c", one byte on   0   ...
//
// An inverted marker has nearly all of its bits wrong, so the same sum finds both.
#pragma once

#include "lib/kernels/lanes/rows.hpp"

namespace alternant::detail {

// Each byte is shifted within a wider word, and masks drop what comes from its neighbours.
template <Simd S>
void spread_nibbles(const std::uint8_t* bytes, std::size_t count, std::uint8_t* planes, std::size_t stride) {
  using Words = std::conditional_t<ByteSimd<S>, typename LaneBytes<S::kBytes>::Words, std::uint64_t>;
  constexpr std::uint64_t kEachByte = 0x0101010101010101;
  for (std::size_t p = 0; p < count; p += S::kBytes) {
    Words first;
    Words second;
    std::memcpy(&first, bytes + p, S::kBytes);
    std::memcpy(&second, bytes + p + 1, S::kBytes);
    ALTERNANT_UNROLL
    for (unsigned shift = 0; shift < 8; ++shift) {
      const unsigned past = shift > 4 ? shift - 4 : 0;  // The nibble's bits in the second byte.
      const std::uint64_t of_second = kEachByte * ((1U << past) - 1);
      const Words nibbles = (first << past >> (4 + past - shift) & (kEachByte * 15 ^ of_second)) |
                            (second >> (8 - past) & of_second);
      std::memcpy(planes + shift * stride + p, &nibbles, S::kBytes);
    }
  }
}

// The planes lie at any alignment and are dear to load, so they stay in registers while the markers go by.
template <ByteSimd S, std::size_t kNibbles>
void scan_shift(const MarkerScan scan, const std::uint8_t* const* planes, std::uint8_t mark) {
  using Row = typename LaneBytes<S::kBytes>::Row;
  using Vector = typename S::Vector;
  for (std::size_t p = 0; p < scan.count; p += S::kBytes) {
    Vector nibbles[kNibbles];
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kNibbles; ++i) nibbles[i] = S::load(planes[i] + p);
    Row greatest{};
    for (std::size_t marker = 0; marker < scan.markers; ++marker) {
      const std::uint8_t* tables = scan.tables + 16 * kScannedNibbles * marker;
      Row sum{};
      ALTERNANT_UNROLL
      for (std::size_t i = 0; i < kNibbles; ++i) {
        sum += reinterpret_cast<Row>(S::lookup(S::repeat_table(tables + 16 * i), nibbles[i]));
        if constexpr (PinningSimd<S>) sum = reinterpret_cast<Row>(S::pinned(reinterpret_cast<Vector>(sum)));
      }
      greatest = sum > greatest ? sum : greatest;
    }
    const Row passed = reinterpret_cast<Row>(greatest >= scan.passing) & mark;
    S::store(scan.marks + p, S::bit_or(S::load(scan.marks + p), reinterpret_cast<Vector>(passed)));
  }
}

template <Simd S>
void scan_shift_singly(const MarkerScan& scan, const std::uint8_t* const* planes, std::uint8_t mark) {
  for (std::size_t marker = 0; marker < scan.markers; ++marker) {
    const std::uint8_t* tables = scan.tables + 16 * kScannedNibbles * marker;
    for (std::size_t p = 0; p < scan.count; ++p) {
      unsigned sum = 0;
      for (std::size_t i = 0; i < scan.nibbles; ++i) sum += tables[16 * i + planes[i][p]];
      if (sum % 256 >= scan.passing) scan.marks[p] |= mark;
    }
  }
}

template <Simd S>
void scan_for_marker(const MarkerScan& scan) {
  for (unsigned shift = 0; shift < 8; ++shift) {
    const auto mark = static_cast<std::uint8_t>(0x80 >> shift);
    const std::uint8_t* planes[kScannedNibbles];
    for (std::size_t i = 0; i < kScannedNibbles; ++i) {
      const std::size_t bit = scan.offsets[i] + shift;
      planes[i] = scan.planes + bit % 8 * scan.stride + bit / 8;
    }
    if constexpr (ByteSimd<S>) {
      scan.nibbles <= 8 ? scan_shift<S, 8>(scan, planes, mark)
                        : scan_shift<S, kScannedNibbles>(scan, planes, mark);
    } else {
      scan_shift_singly<S>(scan, planes, mark);
    }
  }
}

}  // namespace alternant::detail
