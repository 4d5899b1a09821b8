// Fills in what a layout leaves unsaid: the widths of its symbols, its ranges and its frame's length.
#include <bit>

#include "lib/frames/resolved_layout.hpp"

namespace alternant::detail {
namespace {

using std::to_string;

void resolve_widths(const Code& code, Layout& layout) {
  const auto bits = static_cast<std::uint32_t>(std::countr_zero(code.q()));
  if (bits > 8 && (layout.data_width == 0 || layout.ecc_width == 0)) {
    throw Error("symbols of " + to_string(bits) + " bits need a width: " + to_string(bits) +
                " if they are packed, 16 for two bytes each, or 8:" + to_string(bits) +
                " if the data is bytes");
  }
  for (std::uint32_t* width : {&layout.data_width, &layout.ecc_width}) {
    if (*width == 0) *width = bits == 1 ? 1 : 8;
    if (*width > 16) throw Error("a width of " + to_string(*width) + " is beyond the limit of 16 bits");
  }
  if (layout.ecc_width < bits) {
    throw Error("a width of " + to_string(layout.ecc_width) + " cannot hold the parity's symbols of " +
                to_string(bits) + " bits; write width=" + to_string(layout.data_width) + ":" +
                to_string(bits));
  }
}

// Without ranges, the words follow the marker, interleaved symbol by symbol.
void resolve_ranges(const Code& code, Layout& layout, std::size_t missing) {
  if (!layout.data.empty() || !layout.ecc.empty() || !layout.data_of.empty() || !layout.ecc_of.empty()) {
    layout.reverse_parts = false;
    return;
  }
  const std::int64_t words = layout.words;
  const std::uint64_t bits = 8 * layout.marker.size() + words * (code.k() * layout.data_width +
                                                                 (code.n() - code.k()) * layout.ecc_width);
  if (layout.frame_bits != 0 && bits > layout.frame_bits) {
    throw Error("with n=" + to_string(code.n()) + " the words take " + length_text(bits) +
                ", which leaves the frame of " + length_text(layout.frame_bits) +
                "; shorten the code with k, or give data and ecc");
  }
  if (missing % layout.words != 0)
    throw Error("a frame of " + to_string(layout.words) + " words cannot lack " + to_string(missing) +
                " symbols: each lacks as many");
  if (missing / layout.words >= code.k()) throw Error("the shortened frame has no message");
  auto start = static_cast<std::int64_t>(8 * layout.marker.size());
  const auto next = [&](std::size_t symbols, std::uint32_t width) {
    const auto count = static_cast<std::uint32_t>(symbols);
    const Range range =
        words == 1 ? Range{count * width, start} : Range{width, start, width, count, words * width};
    start += words * count * width;
    return Ranges{range};
  };
  if (layout.reverse_parts) layout.ecc = next(code.n() - code.k(), layout.ecc_width);
  layout.data = next(code.k() - missing / layout.words, layout.data_width);
  if (!layout.reverse_parts) layout.ecc = next(code.n() - code.k(), layout.ecc_width);
  layout.reverse_parts = false;
}

}  // namespace

ResolvedLayout resolve_layout(const Code& code, Layout& layout, std::size_t missing) {
  if (!std::has_single_bit(code.q()))
    throw Error("a layout places bits, but the " + to_string(code.q()) +
                " symbols of this code are not made of bits");
  if (!code.message_positions().empty())
    throw Error("a layout needs a code whose message comes first; reorder its support");
  if (layout.bits == FrameBits::nibbles && word_order(code) == Order::lsb)
    throw Error("the code has bits=lsb, and the layout bits=nibbles");
  if (std::uint64_t{layout.words} * (code.n() - code.k() + 1) > kMaxFrameBits)
    throw Error(to_string(layout.words) + " words make a frame longer than the limit of 2 MiB");
  resolve_widths(code, layout);
  resolve_ranges(code, layout, missing);

  ResolvedLayout resolved = check_layout(code, layout);
  layout.frame_bits = static_cast<std::uint32_t>(resolved.frame_bits);
  resolved.order = layout.bits == FrameBits::msb   ? word_order(code)
                   : layout.bits == FrameBits::lsb ? Order::lsb
                                                   : Order::nibbles;
  resolved.symbols = layout.symbols;
  resolved.is_shortened = missing != 0;
  return resolved;
}

}  // namespace alternant::detail
