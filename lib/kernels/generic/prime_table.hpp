// The kernels of a prime field: matrices, the three solvers and Forney's formula. It has none for shards.
#pragma once

#include "lib/kernels/arithmetic/residue_pairs.hpp"
#include "lib/kernels/arithmetic/residues.hpp"
#include "lib/kernels/generic/key_equation.hpp"

namespace alternant::detail {

// Forney's formula with a root in each lane. Horner's rule gives V(x), and on L it gives L′(x) as well: the
// derivative of a step p ← p·x + c is p′ ← p′·x + p. Residues subtract faster than they add, so each step
// subtracts. `evaluator` and `locator` therefore come out negated, and `derivative`, negated twice, does not.
template <ByteSimd S>
void forney_modulo_p(const FieldTables& shared_tables, const ForneyJob& shared_job) {
  using A = Residues<S>;
  using Block = typename A::Block;
  const FieldTables tables = shared_tables;
  const ForneyJob job = shared_job;
  const GaloisField& field = *tables.field;
  for (std::size_t first = 0; first < job.degree; first += A::kLanes) {
    const typename A::Factor x = A::factor(tables, A::load_elements(tables, job.points + first));
    const auto step = [&](Block sum, Block term) { return A::subtract(tables, A::multiply(x, sum), term); };
    Block evaluator = A::zero();
    Block locator = A::zero();
    Block derivative = A::zero();
    for (std::size_t i = 0; i < job.degree; ++i) {
      evaluator = step(evaluator, A::zero() + job.evaluator[i]);
      locator = step(locator, A::zero() + job.locator[i]);
      derivative = step(derivative, locator);
    }
    const Block values = A::subtract(tables, A::zero(), evaluator);
    for (std::size_t i = 0; i < std::min(A::kLanes, job.degree - first); ++i) {
      job.errors[first + i] = field.divide(
          A::lane(values, i), field.multiply(A::lane(derivative, i), job.multipliers[first + i]));
    }
  }
}

// `Symbol` is how words store an element. Portable code has the matrices only.
template <Simd S, std::unsigned_integral Symbol>
inline constexpr FieldKernels kPrimeKernels = [] {
  FieldKernels kernels{.symbols = kChunkKernels<ResiduePairs<S>, Symbol>,
                       .elements = kChunkKernels<ResiduePairs<S>, Element>};
  if constexpr (ByteSimd<S>) {
    kernels.precompute = Residues<S>::precompute;
    kernels.register_lanes = Residues<S>::kLanes;
    kernels.register_block_bytes = S::kBytes;
    kernels.solve_key_equation = solve_key_equation<Residues<S>, 0>;
    kernels.forney = forney_modulo_p<S>;
    kernels.lane_products = LaneProducts::by_instruction;
  }
  return kernels;
}();

template <Simd S>
const FieldKernels* prime_kernels(std::uint32_t p) {
  return p < 256 ? &kPrimeKernels<S, std::uint8_t> : &kPrimeKernels<S, Element>;
}

}  // namespace alternant::detail
