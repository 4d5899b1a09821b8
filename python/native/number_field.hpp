// Python's own numbers as a Field: the rationals, or the integers modulo a prime of any size. So the package
// needs no library of big integers, and converts none. It holds the interpreter's lock throughout.
#pragma once

#include <span>

#include "bindings.hpp"

namespace alternant::python {

// An int, or a Fraction that is not whole.
struct Number {
  bool operator==(const Number& other) const { return value.equal(other.value); }

  py::object value = py::int_(0);
};

class NumberField {
 public:
  using Element = Number;

  // The modulus is None for the rationals.
  explicit NumberField(py::object modulus) : modulus_(std::move(modulus)) {}

  static Number zero() { return {}; }
  static Number one() { return {py::int_(1)}; }
  Number add(const Number& a, const Number& b) const { return reduced(a.value + b.value); }
  Number subtract(const Number& a, const Number& b) const { return reduced(a.value - b.value); }
  Number negate(const Number& a) const { return reduced(-a.value); }
  Number multiply(const Number& a, const Number& b) const {
    if (PyErr_CheckSignals() != 0) throw py::error_already_set();
    return reduced(a.value * b.value);
  }
  Number inverse(const Number& a) const {
    return reduced(modulus_.is_none() ? fraction_(1, a.value)
                                      : py::module_::import("builtins").attr("pow")(a.value, -1, modulus_));
  }

  // As FractionField asks. Residues do not grow, so they have nothing to cancel.
  Number content(std::span<const Number> numbers) const {
    if (!modulus_.is_none()) return one();
    py::list numerators;
    py::list denominators;
    for (const Number& number : numbers) {
      numerators.append(number.value.attr("numerator"));
      denominators.append(number.value.attr("denominator"));
    }
    const py::object common = math_.attr("gcd")(*numerators);
    return common.equal(zero().value) ? one() : reduced(fraction_(common, math_.attr("lcm")(*denominators)));
  }

 private:
  Number reduced(py::object value) const {
    if (!modulus_.is_none()) return {value.attr("__mod__")(modulus_)};
    const bool is_whole = !py::isinstance<py::int_>(value) && one().value.equal(value.attr("denominator"));
    return {is_whole ? value.attr("numerator") : std::move(value)};
  }

  py::object modulus_;
  py::object fraction_ = py::module_::import("fractions").attr("Fraction");
  py::object math_ = py::module_::import("math");
};

}  // namespace alternant::python
