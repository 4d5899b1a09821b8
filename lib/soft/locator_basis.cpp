#include "lib/soft/locator_basis.hpp"

namespace alternant::detail {
namespace {

// Horner's rule for a polynomial and its derivative together.
Element slope_at(const Polynomial<GaloisField>& polynomial, Element x) {
  const GaloisField& field = polynomial.field();
  Element value = 0;
  Element slope = 0;
  for (std::size_t i = polynomial.coefficients().size(); i-- > 0;) {
    slope = field.add(field.multiply(slope, x), value);
    value = field.add(field.multiply(value, x), polynomial[i]);
  }
  return slope;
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
    return field.add(s.evaluator(x), field.multiply(weighted, slope_at(s.minimal, x)));
  };
  impose(x, {discrepancy(pair_[0]), discrepancy(pair_[1])});
}

// The lower of those that fail cancels the other's failure, and then meets the condition itself as a multiple
// of x − X.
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
