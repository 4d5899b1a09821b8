// Sugiyama's method, as Algorithm F of K. Lee, "Minimal Polynomial Synthesis of Finite Sequences", 2008:
// Euclid's algorithm on x^N and S*, stopped once the remainder's degree is below its cofactor's.
// Names and step numbers are the paper's.
#pragma once

#include <alternant/synthesis/solution.hpp>

#include <cstddef>
#include <span>
#include <utility>

namespace alternant {

/// The field must outlive it. It allocates nothing for up to `capacity` terms.
template <Field F>
class SugiyamaEuclid {
 public:
  using Element = typename F::Element;

  explicit SugiyamaEuclid(const F& field, std::size_t capacity = 0)
      : field_(&field),
        current_(field, capacity),
        previous_(field, capacity),
        divisor_(field),
        dividend_(field),
        quotient_(field) {
    for (Polynomial<F>* polynomial : {&divisor_, &dividend_, &quotient_}) polynomial->reserve(capacity + 1);
  }

  /// The result is valid until the next call.
  const Solution<F>& solve(std::span<const Element> sequence) {
    const F& field = *field_;
    auto& [G, H] = current_;
    auto& [G_before, H_before] = previous_;

    // F1, initialisation.
    dividend_.set_monomial(field.one(), sequence.size());
    divisor_.assign_reversed(sequence);
    G.set_monomial(field.one());
    G_before.set_zero();
    H.set_zero();
    H_before.set_monomial(field.one());

    // F3, the stop condition, comes first so that it covers the zero sequence too.
    while (divisor_.degree() >= G.degree()) {
      // F2, division.
      dividend_.divide(divisor_, quotient_);
      G_before.add_product(quotient_, G);
      H_before.add_product(quotient_, H);
      std::swap(current_, previous_);
      std::swap(dividend_, divisor_);
    }

    // G·S* − H·x^N = ±R, so V is −H. The paper prints +H, which only characteristic 2 forgives.
    const Element c = field.inverse(G.leading());
    G.scale(c);
    H.scale(field.negate(c));
    return current_;
  }

 private:
  const F* field_;
  Solution<F> current_;
  Solution<F> previous_;
  Polynomial<F> divisor_;
  Polynomial<F> dividend_;
  Polynomial<F> quotient_;
};

}  // namespace alternant
