// Makes an instruction set's tables of kernels from its wrapper.
#pragma once

#include "lib/kernels/generic/bits.hpp"
#include "lib/kernels/generic/byte_runs.hpp"
#include "lib/kernels/generic/carryless.hpp"
#include "lib/kernels/generic/division.hpp"
#include "lib/kernels/generic/field_table.hpp"
#include "lib/kernels/generic/gather.hpp"
#include "lib/kernels/generic/markers.hpp"
#include "lib/kernels/generic/moebius.hpp"
#include "lib/kernels/generic/moebius_roots.hpp"
#include "lib/kernels/generic/ntt.hpp"
#include "lib/kernels/generic/patterns.hpp"
#include "lib/kernels/generic/quantise.hpp"
#include "lib/kernels/generic/signs.hpp"
#include "lib/kernels/generic/widths.hpp"
#include "lib/kernels/lanes/chase.hpp"
#include "lib/kernels/lanes/table.hpp"

namespace alternant::detail {

template <Simd S, Simd Divider, bool kCarryless>
constexpr Kernels basic_kernels(std::string_view name) {
  Kernels kernels{.name = name,
                  .vector_bytes = S::kBytes,
                  .byte_fields = {.for_field = byte_field_kernels<S>},
                  .find_zeros = find_zeros<S>,
                  .is_zero = is_zero<S>,
                  .add_rows = add_rows<S>,
                  .float_signs = hard_decisions<S, float>,
                  .byte_signs = hard_decisions<S, std::int8_t>,
                  .widen = change_width<S, std::uint8_t, Element>,
                  .narrow = change_width<S, Element, std::uint8_t>,
                  .runs = ByteRuns<S>::kernels()};
  if constexpr (ByteSimd<S>) {
    kernels.gather = gather<S>;
    kernels.to_planes = to_planes<S>;
    kernels.byte_fields.lanes_for_degree = byte_lane_kernels<S>;
  }
  if constexpr (kCarryless) {
    kernels.divide = divide<Divider>;
    kernels.reduce = reduce<Divider>;
  }
  return kernels;
}

template <Simd S>
constexpr WideKernels wide_kernels() {
  WideKernels kernels{.fields = {.for_field = wide_field_kernels<S>},
                      .moebius_transform = moebius_transform<S>,
                      .find_roots = find_roots<S>};
  if constexpr (ByteSimd<S>) kernels.fields.lanes_for_degree = wide_lane_kernels<S>;
  return kernels;
}

template <Simd S>
constexpr BatchKernels batch_kernels() {
  BatchKernels kernels{.patterns = {eliminate<S>, sift_singly<S>},
                       .turbo = {Quantiser<S>::quantise},
                       .spread_nibbles = spread_nibbles<S>,
                       .scan_for_marker = scan_for_marker<S>};
  if constexpr (ByteSimd<S>) {
    kernels.decoder_for_degree = lane_decoder<S>;
    kernels.patterns.sift = sift_in_lanes<S>;
    kernels.turbo = {Quantiser<S>::quantise, Transposer<S>::matrix, chase_in_lanes<S>, are_codewords<S>};
  }
  return kernels;
}

template <Simd S, bool kCarryless>
constexpr SequenceKernels sequence_kernels() {
  SequenceKernels kernels{.transform = Ntt<S>::transform, .interpolate = Ntt<S>::interpolate};
  if constexpr (kCarryless) {
    kernels.multiply_bits = multiply_bits<ByCarrylessMultiply<S>>;
    kernels.correlate_bits = ByCarrylessMultiply<S>::correlate_bits;
    kernels.apply_steps = ByCarrylessMultiply<S>::apply_steps;
  } else {
    kernels.multiply_bits = multiply_bits<ByNibbles<S>>;
    kernels.apply_steps = ByNibbles<S>::apply_steps;
  }
  return kernels;
}

// kCarryless is for processors that have the wrapper's carry-less multiply, which is an extension of its own.
// Long division may have a wrapper with a wider one.
template <Simd S, bool kCarryless, Simd Divider = S, std::default_initializable Parts = CompiledParts>
constexpr Parts make_kernels([[maybe_unused]] std::string_view name) {
  Parts parts{};
  if constexpr (std::derived_from<Parts, Kernels>)
    static_cast<Kernels&>(parts) = basic_kernels<S, Divider, kCarryless>(name);
  if constexpr (std::derived_from<Parts, WideKernels>) static_cast<WideKernels&>(parts) = wide_kernels<S>();
  if constexpr (std::derived_from<Parts, BatchKernels>)
    static_cast<BatchKernels&>(parts) = batch_kernels<S>();
  if constexpr (std::derived_from<Parts, SequenceKernels>)
    static_cast<SequenceKernels&>(parts) = sequence_kernels<S, kCarryless>();
  return parts;
}

}  // namespace alternant::detail
