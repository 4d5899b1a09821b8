// A binary field in the order of a basis: point u is the sum of the basis elements that u's bits choose. The
// first 2^i points are then a subspace, and each later run of 2^i is a shifted copy of it.
#pragma once

#include <alternant/galois_field.hpp>

#include <concepts>
#include <vector>

namespace alternant::detail {

// `prefer` names the next basis element, given the points so far, and any will do in place of one that is
// among them.
template <std::invocable<const std::vector<Element>&> Prefer>
std::vector<Element> span_field(const GaloisField& field, Prefer prefer) {
  std::vector<Element> points{0};
  std::vector<bool> is_spanned(field.size());
  is_spanned[0] = true;
  while (points.size() < field.size()) {
    Element next = prefer(points);
    for (Element other = 1; is_spanned[next]; ++other) next = other;
    for (std::size_t u = 0, count = points.size(); u < count; ++u) {
      points.push_back(points[u] ^ next);
      is_spanned[points.back()] = true;
    }
  }
  return points;
}

// By Cantor's basis, for as long as the field has one: 1, and then the lesser root of x² + x = the element
// before. The polynomials that vanish on its subspaces have coefficients of 0 and 1 only. Stored `fft` shards
// depend on this order.
inline std::vector<Element> cantor_order(const GaloisField& field) {
  return span_field(field, [&](const std::vector<Element>& so_far) -> Element {
    const Element last = so_far[so_far.size() / 2];
    for (std::uint32_t value = 1; value < field.size(); ++value) {
      const auto x = static_cast<Element>(value);
      if ((field.multiply(x, x) ^ x) == last) return x;
    }
    return 0;
  });
}

inline std::vector<Element> inverse_order(const std::vector<Element>& points) {
  std::vector<Element> places(points.size());
  for (std::size_t u = 0; u < points.size(); ++u) places[points[u]] = static_cast<Element>(u);
  return places;
}

}  // namespace alternant::detail
