// What the algorithms ask of a field.
#pragma once

#include <concepts>

namespace alternant {

/// A field is an object that does arithmetic on plain values, so that an element carries no modulus or
/// table. Equal elements must compare equal. inverse() is never called on zero.
template <class F>
concept Field = std::regular<typename F::Element> && requires(const F& field, const typename F::Element& a) {
  { field.zero() } -> std::same_as<typename F::Element>;
  { field.one() } -> std::same_as<typename F::Element>;
  { field.add(a, a) } -> std::same_as<typename F::Element>;
  { field.subtract(a, a) } -> std::same_as<typename F::Element>;
  { field.negate(a) } -> std::same_as<typename F::Element>;
  { field.multiply(a, a) } -> std::same_as<typename F::Element>;
  { field.inverse(a) } -> std::same_as<typename F::Element>;
};

}  // namespace alternant
