#include "lib/words/cyclic_roots.hpp"

#include <alternant/polynomial.hpp>

namespace alternant::detail {

CyclicRoots::CyclicRoots(const Description& code, std::size_t most) {
  const GaloisField& field = code.field;
  const Element step = field.divide(code.support[0], code.support[1]);
  std::vector<bool> is_root(field.size());
  for (Element root = field.divide(code.multipliers[0], code.multipliers[1]); syndromes < code.r;
       ++syndromes, root = field.multiply(root, step)) {
    const std::size_t before = roots.size();
    for (Element square = root; !is_root[square]; square = field.multiply(square, square)) {
      is_root[square] = true;
      roots.push_back(square);
    }
    if (roots.size() <= most) continue;
    roots.resize(before);
    break;
  }
}

std::vector<Element> CyclicRoots::binary_polynomial(const GaloisField& field) const {
  Polynomial<GaloisField> product(field, {1});
  for (const Element root : roots) product.add_root(root);
  return {product.coefficients().begin(), product.coefficients().end() - 1};
}

void add_cyclic_column(const Description& code, std::size_t j, std::span<Element> syndromes) {
  const GaloisField& field = code.field;
  const auto term = [&](const std::vector<Element>& terms) {
    return field.multiply(terms[0], field.power(field.divide(terms[1], terms[0]), j));
  };
  add_powers(field, term(code.multipliers), term(code.support), syndromes);
}

}  // namespace alternant::detail
