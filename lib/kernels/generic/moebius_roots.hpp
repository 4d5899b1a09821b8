// The zeros of a normal form, without storing its values. It is the Möbius transform of moebius.hpp, whose
// paper it follows, with a last pass of its own.
//
// The top four bits cut the field into 16 rows, and the transform sums over them last. Until then a row is
// constant if its number weighs as much as the form's degree, and zero if more, so those cost nothing. For a
// form of degree 2:
//
//     row        columns: a vector, a vector, ...
//     0000      │ quadratic │           │           │
//     0001      │ linear    │           │           │      and 0010, 0100, 1000
//     0011      │ constant  │                              and five more
//     0111        zero                                     and four more
//                     │  16 registers: the sums over the row bits, and then the least of them
//                     ▼
//               │ 9 4 0 7   │ 3 8 1 5   │ 0 2 6 0   │      a zero marks a column that has a root
//
// Each of the few marked columns is then summed again, this time with a row in each lane, to see which it is.
#pragma once

#include "lib/kernels/arithmetic/integer_lanes.hpp"
#include "lib/kernels/generic/bits.hpp"
#include "lib/kernels/generic/moebius.hpp"

namespace alternant::detail {

inline constexpr unsigned kRowBits = 4;
inline constexpr unsigned kRows = 1U << kRowBits;

// Rows after the sums over all the other bits, for a form of degree kDegree.
template <ByteSimd S, int kDegree>
struct FormRows {
  using Vector = typename S::Vector;
  static constexpr std::size_t kLanes = S::kBytes / sizeof(Element);

  const Element* values;
  std::size_t columns;

  // Bit 2·lane is set for each of the kLanes columns from `first` on that has a root.
  std::uint64_t columns_with_roots(std::size_t first) const {
    Vector points[kRows];
    ALTERNANT_UNROLL
    for (unsigned i = 0; i < kRows; ++i) points[i] = room(i) < 0 ? S::zero() : S::load(at(i, first));
    add_subsets<S, kRowBits>(points);
    ALTERNANT_UNROLL
    for (unsigned i = kRows - 1; i > 0; --i) points[i / 2] = S::least_elements(points[i / 2], points[i]);
    return zero_lanes(points[0]);
  }

  // Bit 2·row is set for each root in the column.
  std::uint32_t rows_with_roots(std::size_t column) const {
    // [i][row]: whether the row has all the bits of i. Lanes past the rows repeat them.
    static constexpr auto kSupersets = [] {
      std::array<std::array<Element, kMaxLanes / 2>, kRows> masks{};
      for (unsigned i = 0; i < kRows; ++i) {
        for (unsigned row = 0; row < masks[i].size(); ++row) masks[i][row] = (row & i) == i ? 0xffff : 0;
      }
      return masks;
    }();
    std::uint64_t zeros = 0;
    ALTERNANT_UNROLL
    for (std::size_t first = 0; first < kRows; first += kLanes) {
      const auto sum_rows = [&](bool constant) {
        Vector sum = S::zero();
        ALTERNANT_UNROLL
        for (unsigned row = 0; row < kRows; ++row) {
          if (constant ? room(row) == 0 : room(row) > 0)
            sum ^= S::repeat_element(*at(row, column)) & S::load(&kSupersets[row][first]);
        }
        return sum;
      };
      // Apart from the others, the constant rows' sum can be kept from one column to the next.
      const Vector sum = sum_rows(true) ^ sum_rows(false);
      zeros |= zero_lanes(sum) << 2 * first;
    }
    return static_cast<std::uint32_t>(zeros);
  }

 private:
  // The degree that is left for the other bits: 0 in a constant row, and negative in a row of zeros.
  static constexpr int room(unsigned row) { return kDegree - std::popcount(row); }
  const Element* at(unsigned row, std::size_t column) const {
    return values + row * columns + (room(row) > 0 ? column : 0);
  }
  // An element has two bytes and so two top bits, of which 0x55 = 0101'0101 keeps one.
  static std::uint64_t zero_lanes(Vector v) {
    return S::top_bits(reinterpret_cast<Vector>(reinterpret_cast<Integers<S, Element>>(v) == 0)) &
           0x5555'5555'5555'5555;
  }
};

// Recurses until kDegree is the form's degree, or so high that no row is constant.
template <ByteSimd S, int kDegree = 2>
std::size_t find_roots_by_rows(const NormalForm& form, std::uint32_t* at) {
  const auto degree = static_cast<int>(form.degree);
  if constexpr (kDegree <= static_cast<int>(kRowBits)) {
    if (degree > kDegree) return find_roots_by_rows<S, kDegree + 1>(form, at);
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

  // Roots fall at random, so no branch may depend on where. A mask is kept by moving on from it, or not.
  const FormRows<S, kDegree> summed{rows, columns};
  std::uint64_t masks[kMaxNormalFormZeros + 1];
  std::uint32_t starts[kMaxNormalFormZeros + 1];
  std::size_t marked = 0;
  for (std::size_t first = 0, kept = 0; first < columns; first += summed.kLanes) {
    const std::uint64_t mask = summed.columns_with_roots(first);
    masks[kept] = mask;
    starts[kept] = static_cast<std::uint32_t>(first);
    kept += mask != 0 ? 1 : 0;
    marked += std::popcount(mask);
  }

  std::uint32_t* next = at;
  for (std::size_t i = 0; marked > 0; --marked) {
    const std::size_t column = starts[i] + std::countr_zero(masks[i]) / 2;
    masks[i] &= masks[i] - 1;
    i += masks[i] == 0 ? 1 : 0;
    std::uint32_t zeros = summed.rows_with_roots(column);
    do {
      *next++ = static_cast<std::uint32_t>(std::countr_zero(zeros) / 2 * columns + column);
      zeros &= zeros - 1;
    } while (zeros != 0);
  }
  return next - at;
}

template <Simd S>
std::size_t find_roots(const NormalForm& form, std::uint32_t* at, std::size_t most) {
  ALTERNANT_EXPECT(most <= kMaxNormalFormZeros);
  if constexpr (ByteSimd<S>) {
    if (form.degree >= 2 && form.block_bits >= 2 * kRowBits) return find_roots_by_rows<S>(form, at);
  }
  moebius_transform<S>(form);
  return find_zeros<S>(form.values, S::kBytes / sizeof(Element) << form.block_bits, at, most);
}

}  // namespace alternant::detail
