// Reads as much of an input as a search needs.
#pragma once

#include "common/input.hpp"
#include "stream/form.hpp"

#include <alternant/identify.hpp>

namespace alternant::tool {

struct Gathered {
  /// It points into `bytes`.
  Capture capture() const {
    return {bytes, frame_bits, unit_bits, packing, total_bytes, block, padded_lines};
  }

  std::vector<std::uint8_t> bytes;
  std::size_t frame_bits = 0;
  std::size_t unit_bits = 8;
  Packing packing = Packing::padded;
  std::uint64_t total_bytes = 0;
  std::size_t block = 1;
  bool padded_lines = false;      ///< Lines of many lengths were filled up on the left.
  std::size_t other_lengths = 0;  ///< Lines that were left out for their length.
};

/// Blocks of frames of `size` from all over a file, or the start of a stream if that is 0.
Gathered gather_raw(Input& input, std::size_t size, std::size_t block);
/// One frame a line. Throws Error, with the place, at a line that is not numbers.
Gathered gather_lines(Input& input, Format format);

}  // namespace alternant::tool
