// Adds the kernels of sequence synthesis to an instruction set's table.
#pragma once

#include "lib/kernels/generic/carryless.hpp"
#include "lib/kernels/generic/transform.hpp"

namespace alternant::detail {

template <Simd S, bool kCarryless>
constexpr Kernels with_sequences(Kernels kernels) {
  if constexpr (kCarryless) {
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
