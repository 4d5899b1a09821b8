// GF(2^m) with and without tables. An element is a polynomial in x modulo `poly`, with the coefficient of x^i
// in bit i, so addition is exclusive or. Since `poly` is primitive, every element but 0 is a power of α = x.
#pragma once

#include <alternant/field_concept.hpp>

#include <bit>
#include <concepts>
#include <cstdint>
#include <type_traits>

namespace alternant::embedded::detail {

// Exponents and positions outgrow an int of 16 bits.
using std::uint32_t;

constexpr uint32_t degree_of(uint32_t poly) { return static_cast<uint32_t>(std::bit_width(poly | 1)) - 1; }

// How many elements of GF(2^m) are not zero.
constexpr uint32_t order_of(uint32_t m) { return (uint32_t{1} << m) - 1; }

// Adding poly makes the shifted value smaller just when it cancels a term x^m.
constexpr uint32_t times_x(uint32_t a, uint32_t poly) {
  return (a << 1 ^ poly) < a << 1 ? a << 1 ^ poly : a << 1;
}

constexpr uint32_t product(uint32_t a, uint32_t b, uint32_t poly) {
  uint32_t sum = 0;
  for (; b != 0; b >>= 1, a = times_x(a, poly)) sum ^= (b & 1) * a;
  return sum;
}

constexpr uint32_t power(uint32_t a, uint32_t exponent, uint32_t poly) {
  uint32_t result = 1;
  for (; exponent != 0; exponent >>= 1, a = product(a, a, poly)) {
    if ((exponent & 1) != 0) result = product(a, result, poly);
  }
  return result;
}

// Whether x has order 2^m − 1: that power of it is 1, and no power at a proper divisor is.
constexpr bool is_primitive(uint32_t poly) {
  const uint32_t order = order_of(degree_of(poly));
  if (order < 3 || order > order_of(16) || power(2, order, poly) != 1) return false;
  for (uint32_t d = 3; d * d <= order; d += 2) {
    if (order % d == 0 && (power(2, d, poly) == 1 || power(2, order / d, poly) == 1)) return false;
  }
  return true;
}

// Or 0, if m is not from 2 to 16.
constexpr uint32_t least_primitive(uint32_t m) {
  if (m < 2 || m > 16) return 0;
  uint32_t poly = order_of(m) + 2;
  while (!is_primitive(poly)) poly += 2;
  return poly;
}

// The product of polynomials, unreduced: a shift for each term of the constant.
template <uint32_t kTerms>
constexpr uint32_t times(uint32_t a) {
  constexpr uint32_t kTop = degree_of(kTerms);
  return kTerms == 0 ? 0 : a << kTop ^ times<kTerms & order_of(kTop)>(a);
}

// A field with no state, in which scale(a, e) is a·α^e for e < 2^m.
template <class F>
concept BinaryField = Field<F> && std::is_empty_v<F> && requires(typename F::Element a, uint32_t e) {
  { F::scale(a, e) } -> std::same_as<typename F::Element>;
  { F::fold(e) } -> std::same_as<uint32_t>;
  { F::reduce(e) } -> std::same_as<uint32_t>;
};

// Multiplies by shifting and adding.
template <uint32_t kPoly>
struct ShiftField {
  static constexpr uint32_t kM = degree_of(kPoly);
  static constexpr uint32_t kOrder = order_of(kM);
  using Element = std::conditional_t<kM <= 8, std::uint8_t, std::uint16_t>;

  static constexpr Element zero() { return 0; }
  static constexpr Element one() { return 1; }
  static constexpr Element add(Element a, Element b) { return a ^ b; }
  static constexpr Element subtract(Element a, Element b) { return a ^ b; }
  static constexpr Element negate(Element a) { return a; }
  static constexpr Element multiply(Element a, Element b) {
    return static_cast<Element>(product(a, b, kPoly));
  }
  static constexpr Element inverse(Element a) { return static_cast<Element>(power(a, kOrder - 1, kPoly)); }

  static constexpr Element scale(Element a, uint32_t e) {
    // Squaring beats shifting only for a large exponent.
    if (e > 256) return multiply(a, static_cast<Element>(power(2, e, kPoly)));
    uint32_t result = a;
    while (e != 0) {
      const uint32_t shift = e < 16 ? e : 16;
      e -= shift;
      // This multiple of poly cancels the terms from x^m on, and puts only lower ones in their place.
      for (result <<= shift; result > kOrder;) result ^= times<kPoly>(result >> kM);
    }
    return static_cast<Element>(result);
  }

  // Exponents count modulo 2^m − 1, where 2^m ≡ 1. So they are reduced with no division, which small
  // processors lack. One fold brings the sum of two below 2^m.
  static constexpr uint32_t fold(uint32_t e) { return (e & kOrder) + (e >> kM); }
  static constexpr uint32_t reduce(uint32_t e) {
    while (e > kOrder) e = fold(e);
    return e;
  }
};

// Multiplies by adding logarithms.
template <uint32_t kPoly>
struct LogField : ShiftField<kPoly> {
  using typename ShiftField<kPoly>::Element;
  using ShiftField<kPoly>::kOrder;
  using ShiftField<kPoly>::fold;

  struct Table {
    Element log[kOrder + 1];
    Element exp[kOrder + 1];
  };
  static constexpr Table kTable = [] {
    Table table{};
    // Both 0 and kOrder are logarithms of 1, and fold() gives either.
    for (uint32_t e = 0, a = 1; e <= kOrder; ++e, a = times_x(a, kPoly)) {
      table.log[a] = static_cast<Element>(e);
      table.exp[e] = static_cast<Element>(a);
    }
    return table;
  }();

  static constexpr Element multiply(Element a, Element b) {
    return a == 0 || b == 0 ? 0 : kTable.exp[fold(uint32_t{kTable.log[a]} + kTable.log[b])];
  }
  static constexpr Element inverse(Element a) { return kTable.exp[kOrder - kTable.log[a]]; }
  static constexpr Element scale(Element a, uint32_t e) {
    return a == 0 ? 0 : kTable.exp[fold(kTable.log[a] + e)];
  }
};

}  // namespace alternant::embedded::detail
