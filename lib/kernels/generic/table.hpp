// Makes an instruction set's table of kernels from its wrapper and its arithmetic.
#pragma once

#include "lib/kernels/arithmetic/bit_planes.hpp"
#include "lib/kernels/arithmetic/nibbles.hpp"
#include "lib/kernels/generic/bits.hpp"
#include "lib/kernels/generic/carryless.hpp"
#include "lib/kernels/generic/division.hpp"
#include "lib/kernels/generic/forney.hpp"
#include "lib/kernels/generic/gather.hpp"
#include "lib/kernels/generic/matrix.hpp"
#include "lib/kernels/generic/mix.hpp"
#include "lib/kernels/generic/moebius.hpp"
#include "lib/kernels/generic/prime_table.hpp"
#include "lib/kernels/generic/roots.hpp"
#include "lib/kernels/generic/row_butterflies.hpp"
#include "lib/kernels/generic/signs.hpp"
#include "lib/kernels/generic/synthesize.hpp"
#include "lib/kernels/generic/transform.hpp"
#include "lib/kernels/generic/widths.hpp"
#include "lib/kernels/lanes/table.hpp"

namespace alternant::detail {

// `ForSymbols` may use the same table of factors in a way that suits the tall matrices that words multiply.
template <TableArithmetic A, TableArithmetic ForSymbols = A>
inline constexpr FieldKernels kFieldKernels{
    .factor_bytes = A::kFactorBytes,
    .factor_bits = A::kFactorBits,
    .write_factor = A::write_factor,
    .adapt = nullptr,
    .symbols = kSymbolKernels<ForSymbols>,
    .elements = kMatrixKernels<PreparedRows<A, Element>>,
    .multiply_ragged = multiply_ragged<A>,
    .register_lanes = A::kLanes,
    .register_block_bytes = sizeof(typename A::Block),
    // Only blocks that are one long vector gain by staying out of memory.
    .synthesize = synthesize<A, sizeof(typename A::Block) == A::Wrapper::kBytes && A::kLanes >= 32 ? 2 : 0>,
    .divide_at_roots = divide_at_roots<A>,
    .lane_products = LaneFactor<A>::kMethod,
    .mix = mix_buffers<A>,
    .rows = RowTransformKernels<A>::kTable,
};

// Up to this m, a table with an entry for every element still fits in a near cache.
inline constexpr unsigned kMediumBits = 10;

template <TableArithmetic Narrow, TableArithmetic Medium, TableArithmetic Wide,
          TableArithmetic NarrowForSymbols = Narrow>
const FieldKernels* field_kernels(unsigned m) {
  if (m <= 8) return &kFieldKernels<Narrow, NarrowForSymbols>;
  return m <= kMediumBits ? &kFieldKernels<Medium> : &kFieldKernels<Wide>;
}

template <ByteSimd S>
const FieldKernels* nibble_kernels(unsigned m) {
  using ForSymbols = std::conditional_t<S::kBytes == 32, HalvedNibbles<S>, NarrowNibbles<S>>;
  return field_kernels<NarrowNibbles<S>, WideNibbles<S, kMediumBits>, WideNibbles<S, 16>, ForSymbols>(m);
}

// kCarryless is for processors that have the wrapper's carry-less multiply, which is an extension of its own.
template <Simd S, bool kCarryless>
constexpr Kernels make_kernels(std::string_view name, const FieldKernels* (*for_degree)(unsigned)) {
  Kernels kernels{.name = name,
                  .vector_bytes = S::kBytes,
                  .for_degree = for_degree,
                  .for_prime = prime_kernels<S>,
                  .find_zeros = find_zeros<S>,
                  .is_zero = is_zero<S>,
                  .add_rows = add_rows<S>,
                  .expand = expand<S>,
                  .find_roots = find_roots<S>,
                  .float_signs = take_signs<S, float>,
                  .byte_signs = take_signs<S, std::int8_t>,
                  .widen = change_width<S, std::uint8_t, Element>,
                  .narrow = change_width<S, Element, std::uint8_t>,
                  .are_bytes = are_bytes<S>};
  if constexpr (ByteSimd<S>) {
    kernels.gather = gather<S>;
    kernels.lanes_for_degree = lane_kernels<S>;
  }
  if constexpr (kCarryless) {
    kernels.divide = divide<S>;
    kernels.sequences.multiply_bits = multiply_bits<ByCarrylessMultiply<S>>;
    kernels.sequences.correlate_bits = ByCarrylessMultiply<S>::correlate_bits;
    kernels.sequences.apply_steps = ByCarrylessMultiply<S>::apply_steps;
  } else {
    kernels.sequences.multiply_bits = multiply_bits<ByNibbles<S>>;
    kernels.sequences.apply_steps = ByNibbles<S>::apply_steps;
  }
  kernels.sequences.transform = Transform<S>::transform;
  kernels.sequences.interpolate = Transform<S>::interpolate;
  return kernels;
}

}  // namespace alternant::detail
