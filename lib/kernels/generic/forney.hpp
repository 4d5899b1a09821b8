// Forney's formula with a root in each lane, after G. D. Forney, "On Decoding BCH Codes", 1965.
//
// In characteristic 2 the derivative L′ keeps only L's odd terms. So V's even terms, its odd terms and L′ are
// three polynomials in x², which share one row of powers after another:
//
//                    root 0   root 1   root 2   ...       even   odd   derivative
//     x^0          |   1    |   1    |   1    |     |  ·  V_0    V_1   L_1
//     x^2          |   X0²  |   X1²  |   X2²  |     |  ·  V_2    V_3   L_3
//     x^4          |   X0⁴  |   X1⁴  |   X2⁴  |     |  ·  V_4    V_5   L_5
//
//     error = (even + x·odd) / (multiplier·derivative)
//
// Each row times a coefficient is a constant times a vector. Only the step to the next row and the
// formula for the error need products lane by lane.
#pragma once

#include "lib/kernels/arithmetic/lane_factor.hpp"

namespace alternant::detail {

// The division in the formula above, for `count` roots.
template <Arithmetic A>
void divide_lanes(const FieldTables& tables, const typename A::Block& value,
                  const typename A::Block& derivative, const Element* multipliers, Element* errors,
                  std::size_t count) {
  if constexpr (LaneWiseArithmetic<A>) {
    const typename A::Block divisor = A::multiply(derivative, A::load_elements(tables, multipliers));
    A::store_elements(tables, errors, A::multiply(value, A::inverse(tables, divisor)));
  } else {
    const GaloisField& field = *tables.field;
    for (std::size_t i = 0; i < count; ++i)
      errors[i] = field.divide(A::lane(value, i), field.multiply(A::lane(derivative, i), multipliers[i]));
  }
}

template <Arithmetic A>
[[gnu::flatten]] void forney(const FieldTables& shared_tables, const ForneyJob& shared_job) {
  using Block = typename A::Block;
  const FieldTables tables = shared_tables;
  const ForneyJob job = shared_job;
  ALTERNANT_EXPECT(job.degree > 2 && job.locator[0] == 1);
  static constexpr auto kOnes = [] {
    std::array<Element, A::kLanes> ones{};
    ones.fill(1);
    return ones;
  }();
  for (std::size_t first = 0; first < job.degree; first += A::kLanes) {
    Block even = A::zero();
    Block odd = A::zero();
    Block derivative = A::zero();
    // Coefficients come highest degree first, so the terms that are left are the first `left`.
    const auto add_row = [&](const Block& powers, std::size_t left) {
      const typename A::Prepared row = A::prepare(tables, powers);
      const auto add_term = [&](Block& sum, Element c) {
        sum = A::add(sum, A::multiply(A::factor(tables, A::to_lane(tables, c)), row));
      };
      add_term(even, job.evaluator[left - 1]);
      add_term(derivative, job.locator[left - 1]);
      if (left > 1) add_term(odd, job.evaluator[left - 2]);
    };
    add_row(A::load_elements(tables, kOnes.data()), job.degree);

    const std::size_t count = std::min(A::kLanes, job.degree - first);
    const Block points = A::load_elements(tables, job.points + first);
    LaneFactor<A> x(tables, points, count);
    Block powers = x.next_power();
    LaneFactor<A> square(tables, powers, count);
    for (std::size_t left = job.degree - 2;; left -= 2, powers = square.next_power()) {
      add_row(powers, left);
      if (left <= 2) break;
    }
    divide_lanes<A>(tables, A::add(even, x.times(odd)), derivative, job.multipliers + first,
                    job.errors + first, count);
  }
}

}  // namespace alternant::detail
