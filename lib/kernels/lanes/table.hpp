// Makes an instruction set's tables of lane kernels.
#pragma once

#include "lib/kernels/generic/field_table.hpp"
#include "lib/kernels/lanes/decode.hpp"
#include "lib/kernels/lanes/row_product.hpp"

namespace alternant::detail {

// The linear kernels need no products, so arithmetics of one width share them.
template <LaneArithmetic A, RowArithmetic R = typename A::Linear, ByteSimd S = typename A::Wrapper>
inline constexpr LaneKernels kLaneKernels{
    .lanes = A::kLanes,
    .planes = A::kPlanes,
    .in_aes_field = A::kInAesField,
    .map_bytes = R::Planar::kMapBytes,
    .write_map = R::kWriteMap,
    .to_rows = Transposer<S>::to_rows,
    .to_words = Transposer<S>::to_words,
    .to_elements = Transposer<S>::template to_elements<A::kPlanes>,
    .split = Transposer<S>::template convert_planes<false>,
    .join = Transposer<S>::template convert_planes<true>,
    .any_bits = any_bits<typename R::Planar>,
    .multiply = multiply_rows<typename R::Planar>,
    .add_transposed_fft = R::kHasFft ? LaneFft<R>::add_transposed_fft : nullptr,
    .to_syndromes = R::kHasFft ? LaneFft<R>::to_syndromes : nullptr,
};

template <ByteSimd S, unsigned kMostBits>
using LongLanes = LongMultiplication<S, typename Arithmetics<S>::Narrow, kMostBits>;
template <GfniSimd S>
using AesLanes = AesMultiplication<S, NarrowAffine<S>>;

template <ByteSimd S>
const LaneKernels* byte_lane_kernels([[maybe_unused]] unsigned m) {
  if constexpr (GfniSimd<S>) {
    if (m == 8) return &kLaneKernels<AesLanes<S>>;
  }
  return &kLaneKernels<LongLanes<S, 8>>;
}

template <ByteSimd S>
const LaneKernels* wide_lane_kernels(unsigned m) {
  return m <= 12 ? &kLaneKernels<LongLanes<S, 12>> : &kLaneKernels<LongLanes<S, 16>>;
}

// With the same arithmetic as those two choose.
template <ByteSimd S>
DecodeLanes* lane_decoder(unsigned m) {
  if constexpr (GfniSimd<S>) {
    if (m == 8) return LaneDecoder<AesLanes<S>>::decode;
  }
  if (m <= 8) return LaneDecoder<LongLanes<S, 8>>::decode;
  return m <= 12 ? LaneDecoder<LongLanes<S, 12>>::decode : LaneDecoder<LongLanes<S, 16>>::decode;
}

}  // namespace alternant::detail
