// GF(p) for any prime below 2^64.
#pragma once

#include <alternant/error.hpp>

#include <cstdint>

namespace alternant {

/// Exact for every n.
ALTERNANT_API bool is_prime(std::uint64_t n) noexcept;

namespace detail {

struct WideProduct {
  std::uint64_t high;
  std::uint64_t low;
};

inline WideProduct multiply_wide(std::uint64_t a, std::uint64_t b) noexcept {
#ifdef __SIZEOF_INT128__
  const auto product = static_cast<__uint128_t>(a) * b;
  return {static_cast<std::uint64_t>(product >> 64), static_cast<std::uint64_t>(product)};
#else
  constexpr std::uint64_t kLow = 0xffffffff;
  const std::uint64_t inner = (a >> 32) * (b & kLow) + ((a & kLow) * (b & kLow) >> 32);
  const std::uint64_t outer = (a & kLow) * (b >> 32) + (inner & kLow);
  return {(a >> 32) * (b >> 32) + (inner >> 32) + (outer >> 32), a * b};
#endif
}

// Arithmetic modulo any n ≥ 2, with a reciprocal in place of division: Barrett's method for one word, and
// that of Möller and Granlund for two.
class ALTERNANT_API Modulus {
 public:
  explicit Modulus(std::uint64_t n) noexcept;

  std::uint64_t value() const noexcept { return n_; }
  std::uint64_t reduce(std::uint64_t a) const noexcept {
    const std::uint64_t rest = a - multiply_wide(a, reciprocal_).high * n_;
    return rest >= n_ ? rest - n_ : rest;
  }
  std::uint64_t multiply(std::uint64_t a, std::uint64_t b) const noexcept {
    if (shift_ >= 32) return reduce(a * b);
    const std::uint64_t divisor = n_ << shift_;
    const WideProduct product = multiply_wide(a << shift_, b);
    WideProduct quotient = multiply_wide(product.high, wide_reciprocal_);
    quotient.low += product.low;
    quotient.high += product.high + 1 + static_cast<std::uint64_t>(quotient.low < product.low);
    std::uint64_t rest = product.low - quotient.high * divisor;
    rest += divisor & -static_cast<std::uint64_t>(rest > quotient.low);
    return (rest >= divisor ? rest - divisor : rest) >> shift_;
  }
  std::uint64_t power(std::uint64_t a, std::uint64_t exponent) const noexcept;

 private:
  std::uint64_t n_;
  int shift_;                          // Leading zeros of n.
  std::uint64_t reciprocal_;           // (2^64 − 1) / n
  std::uint64_t wide_reciprocal_ = 0;  // (2^128 − 1) / (n << shift) − 2^64
};

}  // namespace detail

/// Immutable, safe to share between threads, and cheap to copy. Arguments must be below p.
class ALTERNANT_API PrimeField {
 public:
  using Element = std::uint64_t;

  /// Throws Error if p is not a prime.
  explicit PrimeField(std::uint64_t p);

  std::uint64_t p() const noexcept { return modulus_.value(); }
  /// Any integer, modulo p.
  Element reduce(std::uint64_t a) const noexcept { return modulus_.reduce(a); }

  static Element zero() noexcept { return 0; }
  static Element one() noexcept { return 1; }
  Element add(Element a, Element b) const noexcept { return subtract(a, p() - b); }
  // A mask, since a branch here is taken at random.
  Element subtract(Element a, Element b) const noexcept {
    return a - b + (p() & -static_cast<Element>(a < b));
  }
  Element negate(Element a) const noexcept { return subtract(0, a); }
  Element multiply(Element a, Element b) const noexcept { return modulus_.multiply(a, b); }
  /// a is not zero.
  Element inverse(Element a) const noexcept;
  /// 0^0 is 1.
  Element power(Element a, std::uint64_t exponent) const noexcept { return modulus_.power(a, exponent); }

 private:
  detail::Modulus modulus_;
};

}  // namespace alternant
