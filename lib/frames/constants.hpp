// A layout's masks, marker and filler, each as the bytes of a whole frame.
#pragma once

#include <algorithm>

#include "lib/frames/resolved_layout.hpp"

namespace alternant::detail {

// Both throw Error, with the place, if a constant does not fit. The mask is empty if the layout has none.
std::vector<std::uint8_t> frame_mask(const Layout& layout, const ResolvedLayout& resolved);
// Whether the mask differs between the pages of a block, and if so those of each in turn.
bool varies_by_page(const Layout& layout, std::size_t page_bytes);
std::vector<std::uint8_t> page_masks(const Layout& layout, const ResolvedLayout& resolved, std::size_t block);
// The frame before its words are written. `padding` is the bit that follows their parity.
std::vector<std::uint8_t> frame_fill(const Layout& layout, const ResolvedLayout& resolved, bool padding);

struct LaidConstants {
  std::vector<std::uint8_t> covered;
  std::vector<std::uint8_t> values;
};
// Over any bytes, which hold no words. Where two overlap, the later counts.
LaidConstants lay_constants(const std::vector<Constant>& constants, const char* key, std::size_t bytes,
                            Order order);
// What is added to each message of a block in turn, before it is encoded.
std::vector<std::uint8_t> block_scrambler(const StreamLayout& rules, std::size_t message_bytes, Order order);

// Whether a constant whose `size` bytes have each value so often is a scrambler, which no real data equals.
inline bool is_varied(std::span<const std::size_t, 256> counts, std::size_t size) {
  return std::ranges::count(counts, 0) <= 256 - 8 && 2 * std::ranges::max(counts) <= size;
}

}  // namespace alternant::detail
