// Chooses the kernel for a key equation: by its solver, the length of its registers and the number of words.
#pragma once

#include "lib/kernels/generic/euclid.hpp"
#include "lib/kernels/generic/lee.hpp"
#include "lib/kernels/generic/massey.hpp"

namespace alternant::detail {

// Registers of up to kBlocks blocks stay out of memory.
template <Arithmetic A, std::size_t kBlocks, std::size_t kWords>
void solve_key_equation(const FieldTables& tables, const KeyEquationShape& shape, KeyEquationRun* runs) {
  if constexpr (kBlocks > 0) {
    if (shape.blocks != kBlocks) return solve_key_equation<A, kBlocks - 1, kWords>(tables, shape, runs);
  }
  ALTERNANT_EXPECT(kWords == 1 || shape.solver == Solver::bm);
  ALTERNANT_EXPECT(shape.erasures <= shape.max_degree && 2 * shape.max_degree <= shape.r + shape.erasures);
  ALTERNANT_EXPECT(shape.evaluator || shape.erasures == 0);
  ALTERNANT_EXPECT(shape.blocks * A::kLanes >= shape.least_lanes());
  constexpr std::make_index_sequence<kWords> kEach;
  // Code for several words is large, so only the default solver has it.
  if constexpr (kWords == 1) {
    if (shape.solver == Solver::lee) return solve_together<VectorLee<A, kBlocks>>(tables, shape, runs, kEach);
    if (shape.solver == Solver::euclid)
      return solve_together<VectorEuclid<A, kBlocks>>(tables, shape, runs, kEach);
  }
  solve_together<VectorMassey<A, kBlocks>>(tables, shape, runs, kEach);
}

}  // namespace alternant::detail
