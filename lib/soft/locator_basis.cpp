#include "lib/soft/locator_basis.hpp"

namespace alternant::detail {
namespace {

// Horner's rule for a polynomial and its derivative together.
Element derivative_at(const Polynomial<GaloisField>& polynomial, Element x) {
  const GaloisField& field = polynomial.field();
  Element value = 0;
  Element derivative = 0;
  for (std::size_t i = polynomial.coefficients().size(); i-- > 0;) {
    derivative = field.add(field.multiply(derivative, x), value);
    value = field.add(field.multiply(value, x), polynomial[i]);
  }
  return derivative;
}

}  // namespace

void LocatorBasis::solve(LeeAlgorithmL<GaloisField>& solver, std::span<const Element> syndromes) {
  pair_[0] = solver.solve(syndromes, [&](const LeeAlgorithmL<GaloisField>::Step& step) {
    if (step.n == syndromes.size()) pair_[1] = step.previous;
  });
  degrees_[0] = pair_[0].minimal.degree();
  degrees_[1] = syndromes.size() + 1 - degrees_[0];
}

void LocatorBasis::erase(Element x) { impose(x, {pair_[0].minimal(x), pair_[1].minimal(x)}); }

void LocatorBasis::fix_error(Element x, Element weighted) {
  const GaloisField& field = pair_[0].minimal.field();
  const auto discrepancy = [&](const Solution<GaloisField>& s) {
    return field.add(s.evaluator(x), field.multiply(weighted, derivative_at(s.minimal, x)));
  };
  impose(x, {discrepancy(pair_[0]), discrepancy(pair_[1])});
}

// Kötter's step. A discrepancy is how far a solution is from meeting the condition. Of those that miss it,
// the lower is the pivot. A multiple of it cancels the other's discrepancy, and it then gains a root at x,
// which meets the condition too.
void LocatorBasis::impose(Element x, std::array<Element, 2> discrepancies) {
  const GaloisField& field = pair_[0].minimal.field();
  const std::size_t pivot =
      discrepancies[1] == 0 || (discrepancies[0] != 0 && degrees_[0] < degrees_[1]) ? 0 : 1;
  if (discrepancies[pivot] == 0) return;
  const Element ratio = field.negate(field.divide(discrepancies[1 - pivot], discrepancies[pivot]));
  for (const auto part : {&Solution<GaloisField>::minimal, &Solution<GaloisField>::evaluator}) {
    (pair_[1 - pivot].*part).add_multiple(ratio, pair_[pivot].*part);
    (pair_[pivot].*part).add_root(x);
  }
  ++degrees_[pivot];
}

}  // namespace alternant::detail
