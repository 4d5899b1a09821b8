// Karatsuba's product of polynomials: three half-size products in place of four, so n^1.58 steps in all.
// The vector kernels compile it for their own instructions, so it holds only templates and includes little.
#pragma once

#include <algorithm>
#include <concepts>
#include <cstddef>

namespace alternant::detail {

// Arithmetic on digits, whose products need not commute. multiply_short() takes factors of up to kCutoff
// digits and sets as many digits as both have together.
template <class D>
concept Digits = requires(const D& digits, typename D::Digit* out, const typename D::Digit* in,
                          std::size_t n) {
  { D::kCutoff } -> std::convertible_to<std::size_t>;
  { digits.add(*in, *in) } -> std::same_as<typename D::Digit>;
  { digits.subtract(*in, *in) } -> std::same_as<typename D::Digit>;
  digits.multiply_short(in, n, in, n, out);
};

// Digits of scratch for a product of so many: each level takes no more than its longer factor has, and those
// halve.
template <std::unsigned_integral Size>
constexpr Size karatsuba_scratch(Size product_size) {
  return 2 * product_size + 128;
}

// Sets all a_size + b_size digits of the product. Neither factor is empty.
template <Digits D, std::same_as<typename D::Digit> Digit>
void karatsuba(const D& digits, const Digit* a, std::size_t a_size, const Digit* b, std::size_t b_size,
               Digit* product, Digit* scratch) {
  const std::size_t longer = std::max(a_size, b_size);
  if (longer <= D::kCutoff) return digits.multiply_short(a, a_size, b, b_size, product);
  const std::size_t half = (longer + 1) / 2;
  const std::size_t size = a_size + b_size;

  if (const std::size_t shorter = size - longer; shorter <= half) {
    // Only one factor is long enough to split.
    const std::size_t a_split = a_size == longer ? half : 0;
    const std::size_t b_split = half - a_split;
    karatsuba(digits, a, std::min(a_size, half), b, std::min(b_size, half), product, scratch);
    karatsuba(digits, a + a_split, a_size - a_split, b + b_split, b_size - b_split, scratch,
              scratch + size - half);
    for (std::size_t i = 0; i < shorter; ++i) product[half + i] = digits.add(product[half + i], scratch[i]);
    for (std::size_t i = shorter; i < size - half; ++i) product[half + i] = scratch[i];
    return;
  }

  // a0·b1 + a1·b0 = (a0 + a1)·(b0 + b1) − a0·b0 − a1·b1. The sums borrow the product's room.
  Digit* const middle = scratch;
  Digit* const high = product + 2 * half;
  scratch += 2 * half;
  for (std::size_t i = 0; i < half; ++i) {
    product[i] = half + i < a_size ? digits.add(a[i], a[half + i]) : a[i];
    product[half + i] = half + i < b_size ? digits.add(b[i], b[half + i]) : b[i];
  }
  karatsuba(digits, product, half, product + half, half, middle, scratch);
  karatsuba(digits, a, half, b, half, product, scratch);
  karatsuba(digits, a + half, a_size - half, b + half, b_size - half, high, scratch);
  // In halves, the three overlap as (l0, l1, h0, h1) + (0, m0 − l0 − h0, m1 − l1 − h1, 0), where h1 may be
  // short.
  for (std::size_t i = 0; i < half; ++i) {
    const Digit shared = digits.subtract(product[half + i], high[i]);
    product[half + i] = digits.add(digits.subtract(middle[i], product[i]), shared);
    high[i] =
        digits.subtract(middle[half + i], 3 * half + i < size ? digits.add(shared, high[half + i]) : shared);
  }
}

}  // namespace alternant::detail
