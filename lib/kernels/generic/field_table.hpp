// The arithmetic that an instruction set has for each size of field, and the kernels that are made of it.
#pragma once

#include "lib/kernels/arithmetic/bit_planes.hpp"
#include "lib/kernels/arithmetic/gfni_matrix.hpp"
#include "lib/kernels/arithmetic/lookups.hpp"
#include "lib/kernels/arithmetic/nibbles.hpp"
#include "lib/kernels/generic/forney.hpp"
#include "lib/kernels/generic/key_equation.hpp"
#include "lib/kernels/generic/matrix.hpp"
#include "lib/kernels/generic/nested_combination.hpp"
#include "lib/kernels/generic/prime_table.hpp"
#include "lib/kernels/generic/row_butterflies.hpp"

namespace alternant::detail {

// Up to this m, a table with an entry for every element still fits in a near cache.
inline constexpr unsigned kMediumBits = 10;

// Narrow is for m ≤ 8, Medium up to kMediumBits, and Wide for the rest. Tall uses Narrow's table of factors,
// in a way that suits the tall matrices that words multiply.
template <Simd S>
struct Arithmetics {
  using Narrow = Lookups<S, std::uint8_t>;
  using Tall = Narrow;
  using Medium = Lookups<S, Element>;
  using Wide = Medium;
};
template <ByteSimd S>
struct Arithmetics<S> {
  using Narrow = NarrowNibbles<S>;
  using Tall = std::conditional_t<S::kBytes == 32, HalvedNibbles<S>, Narrow>;
  using Medium = WideNibbles<S, kMediumBits>;
  using Wide = WideNibbles<S, 16>;
};
template <GfniSimd S>
struct Arithmetics<S> {
  using Narrow = NarrowAffine<S>;
  using Tall = Narrow;
  using Medium = WideAffine<S, kMediumBits>;
  using Wide = WideAffine<S, 16>;
};

// How many blocks of a key equation stay out of memory. Only blocks that are one long vector gain by that.
template <Arithmetic A>
inline constexpr std::size_t kBlocksInRegisters = (A::kLanes >= 32 &&
                                                   sizeof(typename A::Block) == A::Wrapper::kBytes)
                                                      ? 2
                                                      : 0;

template <TableArithmetic A>
constexpr decltype(FieldKernels::combine_nested) nested_kernel() {
  if constexpr (sizeof(typename A::Symbol) == 1) return combine_nested<A>;
  return nullptr;
}

template <TableArithmetic A, TableArithmetic ForSymbols = A>
inline constexpr FieldKernels kFieldKernels{
    .factor_bytes = A::kFactorBytes,
    .factor_bits = A::kFactorBits,
    .write_factor = A::write_factor,
    .precompute = nullptr,
    .symbols = kSymbolKernels<ForSymbols>,
    .elements = kMatrixKernels<PreparedRows<A, Element>>,
    .multiply_ragged = multiply_ragged<A>,
    .register_lanes = A::kLanes,
    .register_block_bytes = sizeof(typename A::Block),
    .solve_key_equation = solve_key_equation<A, kBlocksInRegisters<A>>,
    .forney = forney<A>,
    .lane_products = LaneFactor<A>::kMethod,
    .combine = combine_buffers<A>,
    .combine_nested = nested_kernel<A>(),
    .rows = RowButterflies<A>::kTable,
};

// GF(256) alone has the instruction that multiplies lane by lane.
template <GfniSimd S>
inline constexpr FieldKernels kAesFieldKernels = [] {
  FieldKernels kernels = kFieldKernels<NarrowAffine<S>>;
  kernels.precompute = AesField<S>::precompute;
  kernels.symbols = kMatrixKernels<TallAesMatrix<S>>;
  kernels.solve_key_equation = solve_key_equation<AesField<S>, 2>;
  kernels.forney = forney<AesField<S>>;
  kernels.lane_products = LaneFactor<AesField<S>>::kMethod;
  return kernels;
}();

template <Simd S>
const FieldKernels* byte_field_kernels([[maybe_unused]] const GaloisField& field) {
  if constexpr (GfniSimd<S>) {
    if (field.m() == 8) return &kAesFieldKernels<S>;
  }
  return &kFieldKernels<typename Arithmetics<S>::Narrow, typename Arithmetics<S>::Tall>;
}

template <Simd S>
const FieldKernels* wide_field_kernels(const GaloisField& field) {
  if (field.p() != 2) return prime_kernels<S>(field.p());
  return field.m() <= kMediumBits ? &kFieldKernels<typename Arithmetics<S>::Medium>
                                  : &kFieldKernels<typename Arithmetics<S>::Wide>;
}

}  // namespace alternant::detail
