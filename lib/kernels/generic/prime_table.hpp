// The kernels of a prime field: matrices, the three solvers and Forney's formula. It has no shards to mix.
#pragma once

#include "lib/kernels/arithmetic/residue_pairs.hpp"
#include "lib/kernels/arithmetic/residues.hpp"
#include "lib/kernels/generic/synthesize.hpp"

namespace alternant::detail {

// Forney's formula with a root in each lane. Horner's rule runs on V and L, and on the steps of L to give L′.
// Residues subtract faster than they add, so the first two come out negated.
template <ByteSimd S>
void divide_residues_at_roots(const Factors& shared_factors, const Roots& shared_roots) {
  using A = Residues<S>;
  using Block = typename A::Block;
  const Factors factors = shared_factors;
  const Roots roots = shared_roots;
  const GaloisField& field = *factors.field;
  for (std::size_t first = 0; first < roots.degree; first += A::kLanes) {
    const typename A::Factor x = A::factor(factors, A::load_elements(factors, roots.points + first));
    const auto step = [&](Block sum, Block term) { return A::subtract(factors, A::multiply(x, sum), term); };
    Block evaluator = A::zero();
    Block locator = A::zero();
    Block slope = A::zero();
    for (std::size_t i = 0; i < roots.degree; ++i) {
      evaluator = step(evaluator, A::zero() + roots.evaluator[i]);
      locator = step(locator, A::zero() + roots.locator[i]);
      slope = step(slope, locator);
    }
    const Block values = A::subtract(factors, A::zero(), evaluator);
    for (std::size_t i = 0; i < std::min(A::kLanes, roots.degree - first); ++i) {
      roots.errors[first + i] =
          field.divide(A::lane(values, i), field.multiply(A::lane(slope, i), roots.multipliers[first + i]));
    }
  }
}

// `Symbol` is how words store an element. Portable code has the matrices only.
template <Simd S, std::unsigned_integral Symbol>
inline constexpr FieldKernels kPrimeKernels = [] {
  FieldKernels kernels{.symbols = kChunkKernels<ResiduePairs<S>, Symbol>,
                       .elements = kChunkKernels<ResiduePairs<S>, Element>};
  if constexpr (ByteSimd<S>) {
    kernels.adapt = Residues<S>::adapt;
    kernels.register_lanes = Residues<S>::kLanes;
    kernels.register_block_bytes = S::kBytes;
    kernels.synthesize = synthesize<Residues<S>, 0, 1>;
    kernels.divide_at_roots = divide_residues_at_roots<S>;
    kernels.lane_products = LaneProducts::by_instruction;
  }
  return kernels;
}();

template <Simd S>
const FieldKernels* prime_kernels(std::uint32_t p) {
  return p < 256 ? &kPrimeKernels<S, std::uint8_t> : &kPrimeKernels<S, Element>;
}

}  // namespace alternant::detail
