// The zeros of a normal form, without storing its values.
//
// The top four bits cut the field into 16 rows, and the Möbius transform sums over them last. Until then a
// row is constant if its number weighs as much as the form's degree, and zero if more, so those cost nothing.
// The last pass keeps only the least of each column, and the few columns where that is zero are summed again.
#pragma once

#include "lib/kernels/generic/bits.hpp"
#include "lib/kernels/generic/moebius.hpp"

namespace alternant::detail {

inline constexpr unsigned kRowBits = 4;
inline constexpr unsigned kRows = 1U << kRowBits;

template <ByteSimd S, int kDegree>
void take_least_of_columns(const Element* rows, std::size_t columns, Element* least) {
  for (std::size_t column = 0; column < columns; column += S::kBytes / sizeof(Element)) {
    typename S::Vector points[kRows];
    ALTERNANT_UNROLL
    for (unsigned i = 0; i < kRows; ++i) {
      const int room = kDegree - std::popcount(i);
      points[i] = room < 0 ? S::zero() : S::load(rows + i * columns + (room > 0 ? column : 0));
    }
    add_subsets<S, kRowBits>(points);
    ALTERNANT_UNROLL
    for (unsigned i = kRows - 1; i > 0; --i) points[i / 2] = S::least_elements(points[i / 2], points[i]);
    S::store(least + column, points[0]);
  }
}

// Bit 16a + b is set if row 4a + b comes to zero. The four values of each b share a word.
template <ByteSimd S, int kDegree>
std::uint64_t zeros_in_column(const Element* rows, std::size_t columns, std::size_t column) {
  // Multiplying by kSupersets[a] copies a value to each place whose number has all the bits of a.
  constexpr std::uint64_t kSupersets[4] = {0x0001'0001'0001'0001, 0x0001'0000'0001'0000,
                                           0x0001'0001'0000'0000, 0x0001'0000'0000'0000};
  constexpr std::uint64_t kLowBits = 0x7fff * kSupersets[0];
  std::uint64_t words[4] = {};
  ALTERNANT_UNROLL
  for (unsigned i = 0; i < kRows; ++i) {
    const int room = kDegree - std::popcount(i);
    if (room >= 0) words[i % 4] ^= rows[i * columns + (room > 0 ? column : 0)] * kSupersets[i / 4];
  }
  words[1] ^= words[0];
  words[3] ^= words[2] ^ words[1];
  words[2] ^= words[0];
  std::uint64_t zeros = 0;
  ALTERNANT_UNROLL
  for (unsigned b = 0; b < 4; ++b)
    zeros |= ~(((words[b] & kLowBits) + kLowBits) | words[b] | kLowBits) >> (15 - b);
  return zeros;
}

// Recurses until kDegree is the form's degree, or so high that no row is constant.
template <ByteSimd S, int kDegree = 2>
std::size_t find_roots_by_rows(const NormalForm& form, std::uint32_t* at, std::size_t most) {
  const auto degree = static_cast<int>(form.degree);
  if constexpr (kDegree <= static_cast<int>(kRowBits)) {
    if (degree > kDegree) return find_roots_by_rows<S, kDegree + 1>(form, at, most);
  }
  Element* rows = form.values;
  const unsigned bits = form.block_bits - kRowBits;
  const std::size_t columns = S::kBytes / sizeof(Element) << bits;
  sum_over_lane_bits<S>(form);
  ALTERNANT_UNROLL
  for (unsigned i = 0; i < kRows; ++i) {
    if (std::popcount(i) < kDegree)
      sum_over_block_bits<S>(rows + i * columns, degree - std::popcount(i), bits);
  }

  alignas(kMaxLanes) Element least[GaloisField::kMaxSize / kRows];
  take_least_of_columns<S, kDegree>(rows, columns, least);
  std::uint32_t marked[kMaxNormalFormZeros + kSpareZeros];
  const std::size_t count = find_zeros<S>(least, columns, marked, most);
  std::size_t found = 0;
  for (std::size_t i = 0; i < count; ++i) {
    for (std::uint64_t zeros = zeros_in_column<S, kDegree>(rows, columns, marked[i]); zeros != 0;
         zeros &= zeros - 1) {
      const unsigned bit = std::countr_zero(zeros);
      at[found++] = static_cast<std::uint32_t>((bit / 16 * 4 + bit % 16) * columns + marked[i]);
    }
  }
  return found;
}

template <Simd S>
std::size_t find_roots(const NormalForm& form, std::uint32_t* at, std::size_t most) {
  if constexpr (ByteSimd<S>) {
    if (form.degree >= 2 && form.block_bits >= 2 * kRowBits) return find_roots_by_rows<S>(form, at, most);
  }
  expand<S>(form);
  return find_zeros<S>(form.values, S::kBytes / sizeof(Element) << form.block_bits, at, most);
}

}  // namespace alternant::detail
