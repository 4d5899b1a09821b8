#include "codes/irreducible.hpp"

#include <algorithm>
#include <functional>
#include <utility>

namespace alternant::detail {
namespace {

// to += c·from modulo a prime, by Shoup's method, which compilers vectorise: c/p as a 16-bit fraction gives
// each quotient to within 1.
void add_multiple_modulo(std::uint32_t prime, Element c, std::span<const Element> from, Element* to) {
  const auto fraction = static_cast<Element>((std::uint32_t{c} << 16) / prime);
  const auto p = static_cast<std::int32_t>(prime);
  const auto reduced = [p](std::int32_t a) { return a < p ? a : a - p; };
  for (std::size_t i = 0; i < from.size(); ++i) {
    const auto quotient = static_cast<Element>(std::uint32_t{fraction} * from[i] >> 16);
    const std::uint32_t product =
        std::uint32_t{c} * from[i] - std::uint32_t{static_cast<Element>(prime)} * quotient;
    to[i] = static_cast<Element>(reduced(reduced(static_cast<std::int32_t>(product)) + to[i]));
  }
}

}  // namespace

IrreducibilityTest::IrreducibilityTest(const GaloisField& field) : field_(&field) {
  if (field.p() == 2) vector_field_.emplace(field, available_kernels().front().for_all_fields());
}

void IrreducibilityTest::add_multiple(Element c, std::span<const Element> from, Element* to) {
  if (c == 0) return;
  if (field_->m() == 1 && !vector_field_) return add_multiple_modulo(field_->p(), c, from, to);
  if (!vector_field_) {
    for (const Element term : from) {
      *to = field_->add(*to, field_->multiply(c, term));
      ++to;
    }
    return;
  }
  // In a field of bytes, the kernel takes an element's empty upper half for another element, which stays 0.
  scaled_.resize(std::max(scaled_.size(), from.size()));
  vector_field_->scale(c, reinterpret_cast<const std::uint8_t*>(from.data()),
                       reinterpret_cast<std::uint8_t*>(scaled_.data()), from.size_bytes());
  std::transform(to, to + from.size(), scaled_.begin(), to, std::bit_xor<Element>());
}

IrreducibilityTest::Coefficients IrreducibilityTest::remainder(Coefficients a, const Coefficients& divisor) {
  const std::span<const Element> lower(divisor.data(), divisor.size() - 1);
  const Element scale = field_->negate(field_->inverse(divisor.back()));
  for (; a.size() >= divisor.size(); a.pop_back())
    add_multiple(field_->multiply(a.back(), scale), lower, &a[a.size() - divisor.size()]);
  while (!a.empty() && a.back() == 0) a.pop_back();
  return a;
}

IrreducibilityTest::Coefficients IrreducibilityTest::product(const Coefficients& a, const Coefficients& b) {
  Coefficients sum(a.size() + b.size());
  for (std::size_t i = 0; i < a.size(); ++i) add_multiple(a[i], b, &sum[i]);
  return remainder(std::move(sum), g_);
}

IrreducibilityTest::Coefficients IrreducibilityTest::power(const Coefficients& a, std::uint32_t exponent) {
  if (exponent == 1) return a;
  // (Σ a_i·x^i)^p is Σ a_i^p·x^(p·i). For a small p, reducing that is cheaper than multiplying.
  if (const std::uint32_t p = field_->p(); p <= 7 && exponent % p == 0) {
    Coefficients spread(p * a.size());
    for (std::size_t i = 0; i < a.size(); ++i) spread[p * i] = field_->power(a[i], p);
    return power(remainder(std::move(spread), g_), exponent / p);
  }
  const Coefficients half = power(a, exponent / 2);
  const Coefficients square = product(half, half);
  return exponent % 2 == 0 ? square : product(a, square);
}

bool IrreducibilityTest::shares_factor(Coefficients a) {
  Coefficients b = g_;
  while (!a.empty()) b = std::exchange(a, remainder(b, a));
  return b.size() > 1;
}

bool IrreducibilityTest::passes(std::span<const Element> g) {
  g_.assign(g.rbegin(), g.rend());
  Coefficients x_to_the_q{0, 1};
  for (std::size_t i = 1; 2 * i < g_.size(); ++i) {
    x_to_the_q = power(x_to_the_q, field_->size());
    Coefficients difference = x_to_the_q;
    difference.resize(g_.size() - 1);
    difference[1] = field_->subtract(difference[1], 1);
    if (shares_factor(remainder(std::move(difference), g_))) return false;
  }
  return true;
}

}  // namespace alternant::detail
