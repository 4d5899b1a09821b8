// Hard decisions from ratios. The loop is plain: the compiler vectorises it with the wrapper's instructions.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

template <Simd S, std::totally_ordered Ratio>
std::size_t hard_decisions(const Ratio* ratios, std::size_t count, std::uint8_t* signs) {
  unsigned signless = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const bool negative = ratios[i] < 0;
    const bool positive = ratios[i] > 0;
    signs[i] = negative ? 1 : 0;
    signless += negative == positive ? 1 : 0;
  }
  return signless;
}

}  // namespace alternant::detail
