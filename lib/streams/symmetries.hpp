// What a code cannot see. A cyclic word of full length is still a codeword when it is shifted, and most are
// when they are inverted. A mask hides that only if it is no codeword itself.
#pragma once

#include "lib/streams/frame_kind.hpp"

namespace alternant::detail {

struct Symmetries {
  // Finds out by trying.
  explicit Symmetries(const FrameKind& kind);

  std::size_t symbol_bits;  // In the frame: the least shift that may decode.
  bool hides_shifts = false;
  bool hides_inversion = false;
};

}  // namespace alternant::detail
