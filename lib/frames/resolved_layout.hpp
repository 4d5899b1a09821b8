// A layout worked out for one code: the ranges of each word, checked and with no defaults left.
#pragma once

#include <alternant/frames.hpp>

#include "lib/frames/bit_copy.hpp"
#include "lib/frames/ranges.hpp"

namespace alternant::detail {

// A word's data, which is its first k positions less those that shorten it; or its parity, the last n − k.
struct Part {
  enum class Kind { data, parity };

  Ranges ranges;
  std::size_t width = 0;  // The bits that a symbol takes in the frame.
  bool reversed = false;  // The lowest degree comes first.
};

// Consecutive words that differ only by their ranges' word_step.
struct WordGroup {
  std::size_t first = 0;
  std::size_t count = 0;
  Part data;
  Part ecc;
  Ranges padding{};  // What a layout gives to the parity beyond its need.
};

struct ResolvedLayout {
  std::size_t frame_bits = 0;
  Order order = Order::msb;  // Of the frame's bits.
  BitOrder symbols = BitOrder::msb;
  std::vector<WordGroup> groups{};
  Ranges message{};  // The frame's data, ascending.
  bool is_shortened = false;
};

// Frames of Code::encode_interleaved(), which lack `missing` leading units.
ResolvedLayout resolve_plain_layout(const Code& code, std::size_t depth, Packing packing,
                                    std::size_t missing);
// Fills in the layout's defaults. Throws Error, with the place, if it is wrong. One with no places may lack
// `missing` leading symbols.
ResolvedLayout resolve_layout(const Code& code, Layout& layout, std::size_t missing);
// The second half of that, for a layout that has its widths and ranges.
ResolvedLayout check_layout(const Code& code, const Layout& layout);

// The order that the library keeps a binary word's bits in.
inline Order word_order(const Code& code) {
  const auto* bch = std::get_if<Bch>(&code.parameters());
  return bch != nullptr && bch->bits == BitOrder::lsb ? Order::lsb : Order::msb;
}

}  // namespace alternant::detail
