// Chooses the kernel for a key equation: by its solver, and the length of its registers.
#pragma once

#include "lib/kernels/generic/euclid.hpp"
#include "lib/kernels/generic/lee.hpp"
#include "lib/kernels/generic/massey.hpp"

namespace alternant::detail {

// Registers of up to kBlocks blocks stay out of memory.
template <Arithmetic A, std::size_t kBlocks>
std::size_t solve_key_equation(const FieldTables& tables, const KeyEquation& equation) {
  if constexpr (kBlocks > 0) {
    if (equation.blocks != kBlocks) return solve_key_equation<A, kBlocks - 1>(tables, equation);
  }
  ALTERNANT_EXPECT(equation.erasures <= equation.max_degree);
  ALTERNANT_EXPECT(2 * equation.max_degree <= equation.r + equation.erasures);
  ALTERNANT_EXPECT(equation.evaluator || equation.erasures == 0);
  ALTERNANT_EXPECT(equation.blocks * A::kLanes >= equation.least_lanes());
  if (equation.solver == Solver::lee) return solve_with<VectorLee<A, kBlocks>>(tables, equation);
  if (equation.solver == Solver::euclid) return solve_with<VectorEuclid<A, kBlocks>>(tables, equation);
  return solve_with<VectorMassey<A, kBlocks>>(tables, equation);
}

}  // namespace alternant::detail
