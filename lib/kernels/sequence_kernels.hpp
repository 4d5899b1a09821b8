// The kernels of sequence synthesis, which are products of long polynomials.
#pragma once

#include <cstddef>
#include <cstdint>

namespace alternant::detail {

// A 2×2 matrix of polynomials over GF(2) with 128 coefficients each: column by column, and the low word
// first. A matrix of longer ones is an array of these, so that a vector works on all its entries at once.
struct alignas(64) BitDigit {
  std::uint64_t words[8];
};

// The most words that apply_steps takes.
inline constexpr std::size_t kMaxStepWords = 48;

// The shortest transform: two of the widest vectors.
inline constexpr std::size_t kMinNttSize = 32;

// A prime below 2^30, so that a value may grow to 4p before it is reduced. Roots are in Montgomery's form.
struct NttPrime {
  std::uint32_t p;
  std::uint32_t p_inverse;  // Modulo 2^32.
  // roots[2j] and roots[2j + 1] are square roots of roots[j] and of its negative, and roots[0] is 1. A
  // transform reads half as many as it has values.
  const std::uint32_t* roots;
  const std::uint32_t* inverse_roots;
};

struct SequenceKernels {
  // Sets all a_size + b_size digits of the matrix product, with scratch as for karatsuba().
  void (*multiply_bits)(const BitDigit* a, std::size_t a_size, const BitDigit* b, std::size_t b_size,
                        BitDigit* product, BitDigit* scratch);
  // The middle product, for the price of a balanced one. For i below `size`, it sets the two digits from
  // sums[2i] on to Σ_j a[j]·b[i + j], over j below `size`. Its scratch is as for a product of 2·size digits.
  // Null without a carry-less multiply.
  void (*correlate_bits)(const BitDigit* a, const BitDigit* b, std::size_t size, BitDigit* sums,
                         BitDigit* scratch);
  // Over GF(2), and dropping what overflows: (c, b) ← (m[0]·c + m[2]·b, x·(m[1]·c + m[3]·b)).
  void (*apply_steps)(const std::uint64_t* m, std::uint64_t* c, std::uint64_t* b, std::size_t words);

  // From coefficients below 4p to the values at all roots of x^size − 1, below 2p and in an order of its own.
  void (*transform)(const NttPrime&, std::uint32_t* data, std::size_t size);
  // From such values of four polynomials to the coefficients of (a·b + c·d)·size·scale / 2^64, below p.
  void (*interpolate)(const NttPrime&, const std::uint32_t* a, const std::uint32_t* b, const std::uint32_t* c,
                      const std::uint32_t* d, std::uint32_t scale, std::uint32_t* sum, std::size_t size);
};

}  // namespace alternant::detail
