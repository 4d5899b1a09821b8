// GF(p): the reciprocals, inversion and the test that p is a prime.
#include <alternant/prime_field.hpp>

#include <algorithm>
#include <array>
#include <bit>
#include <string>
#include <utility>

#include "lib/field/integers.hpp"

namespace alternant {
namespace {

std::uint64_t checked_prime(std::uint64_t p) {
  if (!is_prime(p)) throw Error("p=" + std::to_string(p) + " is not a prime");
  return p;
}

}  // namespace

detail::Modulus::Modulus(std::uint64_t n) noexcept
    : n_(n), shift_(std::countl_zero(n)), reciprocal_(~std::uint64_t{0} / n) {
  // Long division, a bit at a time, of 2^128 − 1 − 2^64·divisor.
  const std::uint64_t divisor = n << shift_;
  std::uint64_t rest = ~divisor;
  for (int i = 0; i < 64; ++i) {
    const bool carry = rest >> 63 != 0;
    rest = 2 * rest + 1;
    const bool fits = carry || rest >= divisor;
    if (fits) rest -= divisor;
    wide_reciprocal_ = 2 * wide_reciprocal_ + (fits ? 1 : 0);
  }
}

std::uint64_t detail::Modulus::power(std::uint64_t a, std::uint64_t exponent) const noexcept {
  return power_by_squaring(a, exponent, [this](std::uint64_t x, std::uint64_t y) { return multiply(x, y); });
}

bool is_prime(std::uint64_t n) noexcept {
  // No composite below 2^64 passes the Miller-Rabin test to all of these bases.
  constexpr std::array<std::uint64_t, 12> kBases{2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37};
  if (n <= kBases.back()) return std::ranges::binary_search(kBases, n);
  if (n % 2 == 0) return false;
  const detail::Modulus modulus(n);
  const int twos = std::countr_zero(n - 1);
  return std::ranges::all_of(kBases, [&](std::uint64_t base) {
    std::uint64_t x = modulus.power(base, (n - 1) >> twos);
    if (x == 1) return true;
    for (int i = 1; i < twos && x != n - 1; ++i) x = modulus.multiply(x, x);
    return x == n - 1;
  });
}

PrimeField::PrimeField(std::uint64_t p) : modulus_(checked_prime(p)) {}

PrimeField::Element PrimeField::inverse(Element a) const noexcept {
  // Euclid's cofactors alternate in sign, so their sizes add and stay below p.
  std::uint64_t before = p();
  std::uint64_t cofactor = 1;
  std::uint64_t cofactor_before = 0;
  bool negative = false;
  for (; a > 1; negative = !negative) {
    cofactor_before = std::exchange(cofactor, cofactor_before + before / a * cofactor);
    before = std::exchange(a, before % a);
  }
  return negative ? p() - cofactor : cofactor;
}

}  // namespace alternant
