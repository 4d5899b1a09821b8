#include "codes/extension.hpp"

#include <algorithm>
#include <string>

#include "lib/encoding/information_set.hpp"

namespace alternant::detail {
namespace {

// The code in GF(q²), where its field is a subfield and so leaves points to spare.
void move_to_larger_field(Description& code) {
  const GaloisField small = code.field;
  const std::uint32_t p = small.p();
  if (small.size() > 256 || code.alphabet.is_mapped()) {
    throw Error("n=" + std::to_string(small.size() + 1) + ", the longest doubly extended code, needs a " +
                "field of at most 256 elements in the polynomial basis; shorten it by one");
  }
  const GaloisField large(p, 2 * small.m());
  const auto modulus_at = [&](Element x) {
    Element value = 0;
    Element power = 1;
    for (std::uint32_t digits = small.poly(); digits != 0; digits /= p, power = large.multiply(power, x))
      value = large.add(value, large.multiply(power, static_cast<Element>(digits % p)));
    return value;
  };
  // A root of the small field's modulus stands for its x.
  Element x = 0;
  while (small.m() > 1 && modulus_at(x) != 0) ++x;
  code.field = large;
  code.alphabet = Alphabet(large, small.size(), x);
  for (std::vector<Element>* values : {&code.support, &code.multipliers}) {
    for (Element& value : *values) value = code.alphabet.to_element(value);
  }
}

}  // namespace

// Take a point a outside the support. The map x → 1/(x − a) takes ∞ to 0, and a polynomial of degree below r
// in the new points is h(x)/(x − a)^(r−1), where h is such a polynomial in the old. So the checks span the
// same space once each multiplier has gained the factor (x − a)^(r−1).
void add_infinity(Description& code) {
  if (code.n() == code.field.size()) move_to_larger_field(code);
  const GaloisField& field = code.field;
  std::vector<bool> taken(field.size());
  for (const Element point : code.support) taken[point] = true;
  const auto a = static_cast<Element>(std::find(taken.begin(), taken.end(), false) - taken.begin());
  for (std::size_t j = 0; j < code.n(); ++j) {
    const Element moved = field.subtract(code.support[j], a);
    code.support[j] = field.divide(1, moved);
    code.multipliers[j] = field.multiply(code.multipliers[j], field.power(moved, code.r - 1));
  }
  code.support.push_back(0);
  code.multipliers.push_back(1);
}

void extend(Description& code, Extension extension) {
  if (extension == Extension::low || extension == Extension::both) {
    // The run of roots now starts one lower.
    for (std::size_t j = 0; j < code.n(); ++j)
      code.multipliers[j] = code.field.divide(code.multipliers[j], code.support[j]);
    code.support.push_back(0);
    code.multipliers.push_back(1);
    ++code.r;
  }
  if (extension == Extension::high || extension == Extension::both) {
    ++code.r;
    add_infinity(code);
  }
  if (code.fills_field()) return;
  code.generator.clear();
  find_information_set(code);
}

}  // namespace alternant::detail
