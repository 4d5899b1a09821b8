// A layout's masks, marker and filler, each as the bytes of a whole frame.
#pragma once

#include "lib/frames/resolved_layout.hpp"

namespace alternant::detail {

// Both throw Error, with the place, if a constant does not fit. The mask is empty if the layout has none.
std::vector<std::uint8_t> frame_mask(const Layout& layout, const ResolvedLayout& resolved);
// The frame before its words are written. `padding` is the bit that follows their parity.
std::vector<std::uint8_t> frame_fill(const Layout& layout, const ResolvedLayout& resolved, bool padding);

struct LaidConstants {
  std::vector<std::uint8_t> covered;
  std::vector<std::uint8_t> values;
};
// Over any bytes, which hold no words. Where two overlap, the later counts.
LaidConstants lay_constants(const std::vector<Constant>& constants, const char* key, std::size_t bytes,
                            Order order);

}  // namespace alternant::detail
