#include "codes/family_parts.hpp"

#include <algorithm>
#include <bit>

namespace alternant::detail {

GaloisField make_field(FieldParameters& parameters, std::uint32_t least_m, std::uint64_t least_size) {
  const std::uint32_t p = parameters.p;
  // A poly that was written without its leading term must not choose m, so that the field's error can say so.
  // It shows by its even number of terms, which no irreducible binary polynomial above degree 1 has.
  const bool cut_short = p == 2 && std::popcount(parameters.poly) % 2 == 0 && parameters.poly < least_size;
  const std::uint32_t poly = cut_short ? 0 : parameters.poly;
  if (parameters.m == 0 && p >= 2) {
    parameters.m = 1;
    for (std::uint64_t size = p; poly != 0 ? size * p <= poly : parameters.m < least_m || size < least_size;
         size *= p) {
      if (poly == 0 && size * p > GaloisField::kMaxSize) break;
      ++parameters.m;
    }
  }
  GaloisField field(p, parameters.m, parameters.poly);
  parameters.poly = field.poly();
  if (parameters.alpha >= field.size()) {
    throw Error(keyed("alpha", parameters.alpha) + " is not in GF(" + std::to_string(field.size()) +
                "); try " + keyed("alpha", field.primitive()));
  }
  return field;
}

std::uint32_t size_to_hold(std::span<const Element> values) {
  return values.empty() ? 0 : std::ranges::max(values) + 1U;
}

Element choose_alpha(FieldParameters& parameters, const GaloisField& field) {
  if (parameters.alpha == 0) {
    if (field.m() > 1 && field.primitive() != field.p()) {
      throw Error("x is not primitive modulo this poly (its order is " +
                  std::to_string(field.order(static_cast<Element>(field.p()))) +
                  "), so a cyclic code needs alpha; try " + keyed("alpha", field.primitive()));
    }
    parameters.alpha = field.primitive();
  }
  return static_cast<Element>(parameters.alpha);
}

void make_cyclic(Description& code, std::size_t n, Element beta, std::uint32_t fcr) {
  // Position 0 is the coefficient of x^(n−1).
  for (std::size_t degree = n; degree-- > 0;) {
    code.support.push_back(code.field.power(beta, degree));
    code.multipliers.push_back(code.field.power(code.support.back(), fcr));
  }
}

void require_elements(const GaloisField& field, std::span<const Element> values, const char* key) {
  for (const Element value : values) {
    if (value >= field.size()) {
      throw Error(std::string(key) + " holds " + std::to_string(value) + ", which is not in GF(" +
                  std::to_string(field.size()) + ")");
    }
  }
}

void require_support(const GaloisField& field, std::span<const Element> support) {
  if (support.empty()) throw Error("support is missing: give distinct field elements, as in support=0:1:2:3");
  require_elements(field, support, "support");
  std::vector<bool> seen(field.size());
  for (std::size_t j = 0; j < support.size(); ++j) {
    if (seen[support[j]]) {
      throw Error("support repeats " + std::to_string(support[j]) + " at position " + std::to_string(j) +
                  "; its elements must be distinct");
    }
    seen[support[j]] = true;
  }
}

}  // namespace alternant::detail
