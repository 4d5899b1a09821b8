// Forney's formula with a root in each lane, for arithmetic that can multiply lane by lane.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

template <class A>
concept LaneWiseArithmetic = Arithmetic<A> && requires(const Factors& factors, typename A::Block block) {
  A::multiply(block, A::inverse(factors, block));
};

template <LaneWiseArithmetic A>
void divide_at_roots(const Factors& shared_factors, const Roots& roots) {
  using Block = typename A::Block;
  const Factors factors = shared_factors;
  for (std::size_t first = 0; first < roots.degree; first += A::kLanes) {
    const Block x = A::load_elements(factors, roots.points + first);
    const Block square = A::multiply(x, x);
    const auto step = [&](Block sum, Element c) {
      return A::add(A::multiply(sum, square), A::to_lane(factors, c));
    };
    // Horner's rule in x², on V's even and odd terms and on L's odd ones, which are all that L′ keeps.
    Block even = A::zero();
    Block odd = A::zero();
    Block slope = A::zero();
    std::size_t i = roots.degree % 2;
    if (i == 1) {
      even = A::to_lane(factors, roots.evaluator[0]);
      slope = A::to_lane(factors, roots.locator[0]);
    }
    for (; i < roots.degree; i += 2) {
      odd = step(odd, roots.evaluator[i]);
      even = step(even, roots.evaluator[i + 1]);
      slope = step(slope, roots.locator[i + 1]);
    }
    const Block divisor = A::multiply(slope, A::load_elements(factors, roots.multipliers + first));
    A::store_elements(factors, roots.errors + first,
                      A::multiply(A::add(even, A::multiply(odd, x)), A::inverse(factors, divisor)));
  }
}

}  // namespace alternant::detail
