// A LinearCombination takes only so many inputs, and its coefficients are kept on the stack. So a matrix of
// any size is applied to buffers in submatrices, in this order:
//
//                     kMaxCombinedInputs
//                   │←────────────→│
//     kMaxOutputs   │      1       │      2       │  3  │     2 and 3 add to what 1 has written
//                   │      4       │      5       │  6  │
#pragma once

#include <algorithm>
#include <array>
#include <concepts>
#include <cstddef>

#include "lib/kernels/kernels.hpp"

namespace alternant::detail {

struct Submatrix {
  std::size_t first_input;
  std::size_t input_count;
  std::size_t first_output;
  std::size_t output_count;
  const Element* coefficients;  // As LinearCombination wants them.
};

// entry(i, o) is what input i is multiplied by in output o.
template <std::size_t kMaxOutputs, std::invocable<std::size_t, std::size_t> Entry,
          std::invocable<const Submatrix&> Apply>
void for_each_submatrix(std::size_t inputs, std::size_t outputs, Entry entry, Apply apply) {
  std::array<Element, kMaxCombinedInputs * kMaxOutputs> coefficients;
  for (std::size_t first_output = 0; first_output < outputs; first_output += kMaxOutputs) {
    const std::size_t output_count = std::min(kMaxOutputs, outputs - first_output);
    for (std::size_t first_input = 0; first_input < inputs; first_input += kMaxCombinedInputs) {
      const std::size_t input_count = std::min(kMaxCombinedInputs, inputs - first_input);
      for (std::size_t o = 0; o < output_count; ++o) {
        for (std::size_t i = 0; i < input_count; ++i)
          coefficients[i * output_count + o] = entry(first_input + i, first_output + o);
      }
      apply(Submatrix{first_input, input_count, first_output, output_count, coefficients.data()});
    }
  }
}

}  // namespace alternant::detail
