// Which terms of a polynomial set the size of its normal form. stages/normal_form.hpp says what that is.
#pragma once

#include <bit>

#include "lib/kernels/kernels.hpp"

namespace alternant::detail {

inline constexpr std::size_t kMaxNormalFormDegree = kMaxNormalFormZeros - 1;

// The most ones in any exponent up to `degree`.
inline unsigned most_ones(std::size_t degree) {
  return static_cast<unsigned>(std::bit_width(degree + 1)) - 1;
}

inline unsigned ones(std::size_t value) { return static_cast<unsigned>(std::popcount(value)); }

// Up to degree 26 only the exponents 15 = 01111 and 23 = 10111 have four ones, and they bring two thirds of
// the monomials. A factor with a free coefficient for each cancels their terms, for the price of as many more
// roots:
//
//     (x + a)·L          has   L_14 + a·L_15            at x^15
//     (x² + a·x + b)·L   has   L_13 + a·L_14 + b·L_15   at x^15,   and   L_21 + a·L_22 + b·L_23   at x^23
inline constexpr std::size_t kMaxCancelled = 2;

// The i-th exponent with `weight` ones, for i ≤ weight: its one zero moves down from the top.
inline std::size_t heavy_exponent(unsigned weight, std::size_t i) {
  return (std::size_t{2} << weight) - 1 - (std::size_t{1} << (weight - i));
}

// The degree of the least such factor that does not reach another heavy exponent, or 0 if none is worthwhile.
inline std::size_t cancelling_degree(std::size_t degree) {
  const unsigned weight = most_ones(degree);
  for (std::size_t count = 1; count <= kMaxCancelled && count + 2 <= weight; ++count) {
    if (degree + count < heavy_exponent(weight, count)) return count;
  }
  return 0;
}

}  // namespace alternant::detail
