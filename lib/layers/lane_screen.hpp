// Finds the damaged words of a vector's worth of frames, with a frame in each lane. Once the frames are
// transposed, every byte is a row, and a word is a list of rows however its places wind through the frame.
#pragma once

#include "lib/layers/stack.hpp"

namespace alternant::detail {

class LaneScreen {
 public:
  // Whether the frames are small enough for the cache, and their words are plain bytes that the lanes take.
  static bool suits(const Stack& stack);
  // The stack must outlive this.
  explicit LaneScreen(const Stack& stack);

  std::size_t lanes() const { return kernels_->lanes; }
  // Returns the lanes that have any.
  LaneMask find_damage(const std::uint8_t* frames, std::size_t count);
  bool is_damaged(std::size_t word, std::size_t lane) const { return (damaged_[word] >> lane & 1) != 0; }

 private:
  const Stack* stack_;
  const LaneKernels* kernels_;
  Aligned<std::uint8_t> rows_;
  Aligned<std::uint8_t> tile_;
  Aligned<std::uint8_t> sums_;
  std::vector<LaneMask> damaged_;
};

}  // namespace alternant::detail
