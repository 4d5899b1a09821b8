// Runs of powers, and polynomials at many points: the two loops that the plain stages are made of.
#pragma once

#include <alternant/galois_field.hpp>

#include <algorithm>
#include <span>

namespace alternant::detail {

// Adds first·ratio^i to sums[i]. Stepping the logarithm keeps the table lookups independent of each other.
inline void add_powers(const GaloisField& field, Element first, Element ratio, std::span<Element> sums) {
  if (first == 0 || sums.empty()) return;
  const std::uint32_t units = field.size() - 1;
  const std::uint32_t step = field.log(ratio);
  std::uint32_t logarithm = field.log(first);
  for (Element& sum : ratio == 0 ? sums.first(1) : sums) {
    sum = field.add(sum, field.exp(logarithm));
    logarithm += step;
    if (logarithm >= units) logarithm -= units;
  }
}

// Horner's rule at all the points in step, for coefficients from the highest degree down.
inline void evaluate_at(const GaloisField& field, std::span<const Element> coefficients,
                        std::span<const Element> points, Element* values) {
  std::fill_n(values, points.size(), coefficients.empty() ? 0 : coefficients.front());
  for (std::size_t i = 1; i < coefficients.size(); ++i) {
    const Element coefficient = coefficients[i];
    for (std::size_t j = 0; j < points.size(); ++j)
      values[j] = field.add(field.multiply(values[j], points[j]), coefficient);
  }
}

// In characteristic 2, where every element has exactly one.
inline Element square_root(const GaloisField& field, Element a) {
  const std::uint32_t logarithm = field.log(a);
  return a == 0 ? 0 : field.exp((logarithm + logarithm % 2 * (field.size() - 1)) / 2);
}

}  // namespace alternant::detail
