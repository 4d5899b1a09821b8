// A guess at how a frame's bits make a row of symbols. Those of a binary word are single bits.
#pragma once

#include <alternant/layout.hpp>

#include <algorithm>
#include <array>

#include "lib/frames/bit_copy.hpp"
#include "lib/identify/sample.hpp"

namespace alternant::detail {

struct View {
  unsigned m = 0;  // Of the field.
  bool binary = false;
  FrameBits order = FrameBits::msb;
  unsigned width = 1;      // The bits of the unit that holds a symbol.
  bool low_first = false;  // Within the unit.
  unsigned depth = 1;      // Words that take turns, `piece` symbols at a time.
  unsigned piece = 1;
  std::int64_t offset = 0;  // The bit where symbol 0 starts.

  unsigned symbol_bits() const { return binary ? 1 : m; }
  Order bit_order() const {
    return std::array{Order::msb, Order::lsb, Order::nibbles}[static_cast<int>(order)];
  }
  std::int64_t first_bit(std::size_t symbol) const {
    const std::size_t units = depth == 1 ? symbol : symbol / piece * piece * depth + symbol % piece;
    return offset + static_cast<std::int64_t>(units * width);
  }
  bool holds(std::size_t symbol, std::size_t frame_bits) const {
    return first_bit(symbol) >= 0 && first_bit(symbol) + width <= static_cast<std::int64_t>(frame_bits);
  }
  // How many fit in a frame.
  std::size_t symbols(std::size_t frame_bits) const {
    std::size_t count =
        static_cast<std::size_t>(std::max<std::int64_t>(static_cast<std::int64_t>(frame_bits) - offset, 0)) /
        (width * depth * piece) * piece;
    while (holds(count, frame_bits)) ++count;
    return count;
  }

  // All the bits of the unit, of which a symbol is the lowest.
  unsigned unit(FramePointer frame, std::size_t symbol) const {
    const auto start = static_cast<std::size_t>(first_bit(symbol));
    if (width == 8 && start % 8 == 0 && order == FrameBits::msb && !low_first) return frame[start / 8];
    const Bits bits(frame, bit_order());
    unsigned value = 0;
    for (unsigned b = 0; b < width; ++b)
      value |= (bits.get(start + b) ? 1U : 0U) << (low_first ? b : width - 1 - b);
    return value;
  }
  Element read(FramePointer frame, std::size_t symbol) const {
    return static_cast<Element>(unit(frame, symbol) & ((1U << symbol_bits()) - 1));
  }
};

// Consecutive symbols of a word. Symbol i of the view has the position i + shift in the word, so that at a
// root β of the code
//
//     Σ symbol_i · β^−(i + shift) = 0
//
// over all its segments. This is the word's polynomial at β, times a power of β. So it holds wherever the
// word starts and whatever zeros end it, and a shift matters only modulo β's order.
struct Segment {
  std::size_t first = 0;
  std::size_t end = 0;
  std::uint32_t shift = 0;

  std::size_t size() const { return end - first; }
};

}  // namespace alternant::detail
