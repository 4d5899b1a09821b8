// GF(p^m) digit by digit. With m ≥ 2 a digit is below 2^32, so a product of two plus a third fits a word.
#include <alternant/extension_field.hpp>
#include <alternant/polynomial.hpp>

#include <algorithm>
#include <array>
#include <string>
#include <utility>

#include "lib/field/integers.hpp"

namespace alternant {
namespace {

constexpr std::uint32_t kMaxDegree = 64;

std::vector<std::uint64_t> digits_of(std::uint64_t a, std::uint64_t p, std::uint32_t count) {
  std::vector<std::uint64_t> digits(count);
  for (std::uint64_t& digit : digits) digit = std::exchange(a, a / p) % p;
  return digits;
}

}  // namespace

ExtensionField::ExtensionField(std::uint64_t p, std::uint32_t m, std::vector<std::uint64_t> poly)
    : base_(p), m_(m) {
  const std::string name = "GF(" + std::to_string(p) + "^" + std::to_string(m) + ")";
  if (m == 0) throw Error("m=0 is no field: m is at least 1");
  for (std::uint32_t i = 0; i < m; ++i) {
    if (largest_ > (~Element{0} - (p - 1)) / p)
      throw Error(name + " is too large: it has more than 2^64 elements");
    largest_ = largest_ * p + (p - 1);
  }

  if (poly.empty()) {
    // Where no x^m + c is irreducible, trying every c of a large p would take too long.
    for (Element tail = 1;; tail = tail == 1000 && p > tail ? p : tail + 1) {
      std::vector<std::uint64_t> candidate = digits_of(tail, p, m);
      candidate.push_back(1);
      set_poly(std::move(candidate));
      if (is_field()) return;
    }
  }
  if (poly.size() != m + 1 || poly.back() != 1 || std::ranges::max(poly) >= p) {
    throw Error("the polynomial of " + name + " must be monic, of degree m, and have coefficients below p");
  }
  set_poly(std::move(poly));
  if (!is_field()) throw Error("the polynomial given for " + name + " is reducible, so it makes no field");
}

void ExtensionField::set_poly(std::vector<std::uint64_t> poly) {
  poly_tail_ = 0;
  for (std::uint32_t i = m_; i-- > 0;) poly_tail_ = poly_tail_ * p() + poly[i];
  poly_ = std::make_shared<const std::vector<std::uint64_t>>(std::move(poly));
}

// Every irreducible polynomial of degree i divides x^(p^i) − x.
bool ExtensionField::is_field() const {
  const Element x = p();
  Element frobenius = x;
  for (std::uint32_t i = 1; 2 * i <= m_; ++i) {
    frobenius = power(frobenius, p());
    const Polynomial difference(base_, digits_of(subtract(frobenius, x), p(), m_));
    if (gcd(Polynomial(base_, *poly_), difference).degree() != 0) return false;
  }
  return true;
}

ExtensionField::Element ExtensionField::add_multiple(Element a, std::uint64_t digit,
                                                     Element b) const noexcept {
  Element sum = 0;
  for (Element place = 1; a != 0 || b != 0; place *= p(), a /= p(), b /= p()) {
    sum += base_.reduce(a % p() + digit * (b % p())) * place;
  }
  return sum;
}

ExtensionField::Element ExtensionField::multiply_bits(Element a, Element b) const noexcept {
  Element product = 0;
  for (; b != 0; b >>= 1) {
    product ^= a & -(b & 1);
    a = (a << 1 & largest_) ^ (poly_tail_ & -(a >> (m_ - 1)));
  }
  return product;
}

ExtensionField::Element ExtensionField::multiply_digits(Element a, Element b) const noexcept {
  std::array<std::uint64_t, kMaxDegree> factor{};
  std::array<std::uint64_t, 2 * kMaxDegree> digits{};
  const auto add_row = [&](std::uint64_t scalar, const std::uint64_t* row, std::uint32_t place) {
    if (scalar == 0) return;
    for (std::uint32_t j = 0; j < m_; ++j)
      digits[place + j] = base_.reduce(digits[place + j] + scalar * row[j]);
  };
  for (std::uint32_t i = 0; b != 0; ++i, b /= p()) factor[i] = b % p();
  for (std::uint32_t i = 0; a != 0; ++i, a /= p()) add_row(a % p(), factor.data(), i);
  for (std::uint32_t i = m_ - 1; i-- > 0;) add_row(base_.negate(digits[m_ + i]), poly_->data(), i);
  Element product = 0;
  for (std::uint32_t i = m_; i-- > 0;) product = product * p() + digits[i];
  return product;
}

ExtensionField::Element ExtensionField::power(Element a, std::uint64_t exponent) const noexcept {
  return detail::power_by_squaring(a, exponent, [this](Element x, Element y) { return multiply(x, y); });
}

}  // namespace alternant
