// Hard decisions from LLRs. The loop is plain: the compiler vectorises it with the wrapper's instructions.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

template <Simd S, std::totally_ordered Llr>
std::size_t hard_decisions(const Llr* llrs, std::size_t count, std::uint8_t* signs) {
  unsigned signless = 0;
  for (std::size_t i = 0; i < count; ++i) {
    const bool negative = llrs[i] < 0;
    const bool positive = llrs[i] > 0;
    signs[i] = negative ? 1 : 0;
    signless += negative == positive ? 1 : 0;
  }
  return signless;
}

}  // namespace alternant::detail
