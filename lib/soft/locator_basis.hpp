// Solves the key equation past its radius, one guess at a time.
//
// Every locator L and evaluator V that solve it, of whatever degree, are a polynomial combination of two such
// pairs: the minimal solution, and the one that Algorithm L keeps beside it. Their degrees add up to r + 1. A
// guess about one symbol is a linear condition on (L, V), and Kötter's step imposes it on the two at the cost
// of one degree. So a trial updates its parent's locator in O(r), and the solver does not run again.
#pragma once

#include <alternant/synthesis/lee.hpp>

#include <array>

#include "lib/stages/key_equation.hpp"

namespace alternant::detail {

class LocatorBasis {
 public:
  LocatorBasis(const GaloisField& field, std::size_t capacity)
      : pair_{Solution(field, capacity), Solution(field, capacity)} {}

  void solve(LeeAlgorithmL<GaloisField>& solver, std::span<const Element> syndromes);
  // The symbol at point x is wrong, or may be: L(x) = 0.
  void erase(Element x);
  // After erase(x): its error times its multiplier is `weighted`, so by Forney V(x) + weighted·L′(x) = 0.
  void fix_error(Element x, Element weighted);

  // The least solution that meets the conditions, if no other is as low.
  const Solution<GaloisField>* candidate() const {
    return degrees_[0] < degrees_[1] ? pair_.data() : nullptr;
  }

 private:
  void impose(Element x, std::array<Element, 2> discrepancies);

  // The first is monic with deg V < deg L; the second is not. Their degrees are max(deg L, deg V + 1).
  std::array<Solution<GaloisField>, 2> pair_;
  std::array<std::size_t, 2> degrees_{};
};

}  // namespace alternant::detail
