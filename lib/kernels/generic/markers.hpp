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

// The loops are plain: the compiler vectorises them with the wrapper's instructions.
template <Simd S>
void spread_nibbles(const std::uint8_t* bytes, std::size_t count, std::uint8_t* nibbles, std::size_t stride) {
  ALTERNANT_UNROLL
  for (unsigned shift = 0; shift < 8; ++shift) {
    std::uint8_t* plane = nibbles + shift * stride;
    for (std::size_t p = 0; p < count; ++p)
      plane[p] = static_cast<std::uint16_t>(bytes[p] << 8 | bytes[p + 1]) >> (12 - shift) & 15;
  }
}

template <Simd S>
void scan_for_marker(const MarkerScan& shared) {
  // A copy, which no store to the marks can be thought to change.
  const MarkerScan scan = shared;
  // Less `most` + 1, the sums that pass at either end become the greatest, as bytes.
  const auto bias = static_cast<std::uint8_t>(scan.most + 1);
  const auto passing = static_cast<std::uint8_t>(scan.least_inverted - bias);
  for (unsigned shift = 0; shift < 8; ++shift) {
    const auto mark = static_cast<std::uint8_t>(0x80 >> shift);
    const std::uint8_t* planes[kScannedNibbles];
    for (std::size_t i = 0; i < kScannedNibbles; ++i) {
      const std::size_t bit = scan.offsets[i] + shift;
      planes[i] = scan.nibbles + bit % 8 * scan.stride + bit / 8;
    }
    if constexpr (ByteSimd<S>) {
      using Row = typename LaneBytes<S::kBytes>::Row;
      using Vector = typename S::Vector;
      Vector tables[kScannedNibbles];
      for (std::size_t i = 0; i < kScannedNibbles; ++i) tables[i] = S::repeat_table(scan.errors + 16 * i);
      tables[0] = reinterpret_cast<Vector>(reinterpret_cast<Row>(tables[0]) - bias);
      for (std::size_t p = 0; p < scan.count; p += S::kBytes) {
        Row sum{};
        ALTERNANT_UNROLL
        for (std::size_t i = 0; i < kScannedNibbles; ++i)
          sum += reinterpret_cast<Row>(S::lookup(tables[i], S::load(planes[i] + p)));
        const auto passed = reinterpret_cast<Vector>(sum >= passing);
        if (S::top_bits(passed) == 0) continue;
        S::store(scan.marks + p, S::bit_or(S::load(scan.marks + p),
                                           reinterpret_cast<Vector>(reinterpret_cast<Row>(passed) & mark)));
      }
    } else {
      for (std::size_t p = 0; p < scan.count; ++p) {
        unsigned sum = 0;
        for (std::size_t i = 0; i < kScannedNibbles; ++i) sum += scan.errors[16 * i + planes[i][p]];
        if (static_cast<std::uint8_t>(sum - bias) >= passing) scan.marks[p] |= mark;
      }
    }
  }
}

}  // namespace alternant::detail
