// Finds frames that start at any bit, in either polarity and with gaps, by the marker that they share.
#pragma once

#include "lib/identify/explanation.hpp"
#include "lib/identify/sample.hpp"

namespace alternant::detail {

// Frames that were copied out of a stream, upright and one after another.
struct Cut {
  ByteString bytes;
  std::size_t frame_bytes = 0;
  std::vector<std::uint64_t> offsets{};  // Of each in the stream, in bits.
  double rarity = 1;
};

// A cut for each guess at the marker, and at where its bytes start. A marker has at least `window` bits.
std::vector<Cut> cuts_at_markers(std::span<const std::uint8_t> stream, unsigned window);
// Whole bytes from any bit on, as far as the stream goes.
ByteString bytes_from(std::span<const std::uint8_t> stream, std::uint64_t bit, std::size_t count);

// What an explanation of frames that were cut out becomes, if a search is to find them.
Explanation as_search(Explanation explanation, bool has_gaps);

}  // namespace alternant::detail
