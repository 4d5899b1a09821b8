// Carries a frame's LLRs to the turbo decoder of a product code, and its decisions back.
#pragma once

#include "lib/frames/turbo.hpp"
#include "lib/layers/stack.hpp"

namespace alternant::detail {

class SoftProduct {
 public:
  // The stack must outlive this. Throws Error if the options do not suit.
  SoftProduct(const Stack& stack, const SoftOptions& options);

  // Writes the words' bits into the frame, with no mask on, and returns whether they are a codeword.
  bool decode(const float* llrs, std::uint8_t* frame);

 private:
  const Stack* stack_;
  TurboDecoder turbo_;
  std::size_t count_;
  std::vector<std::uint32_t> places_;  // Of each bit in the frame. Empty where it starts with them, unmasked.
  std::vector<float> llrs_;
  std::vector<std::uint8_t> bits_;
};

}  // namespace alternant::detail
