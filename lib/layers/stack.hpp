// All that lies over one kind of frame, checked and worked out once: its codes, its CRCs, what it must hold,
// and which of its bits are the message. Every layer sees the frame with no mask on.
#pragma once

#include "lib/layers/crc.hpp"
#include "lib/layers/crossing.hpp"
#include "lib/layers/page_tables.hpp"

namespace alternant::detail {

struct Stack {
  // Throws Error if the layers do not fit the frame. With `span`, its frame is that many of the stream's.
  Stack(const Alternative& alternative, std::string_view isa);

  std::size_t frame_bytes() const { return fill.size(); }
  std::size_t message_bytes() const { return used_in_message.size(); }
  bool has_checks() const { return !codes.empty() || !crcs.empty(); }

  void toggle_mask(std::uint8_t* frame) const { kernels->runs.add(mask.data(), frame, mask.size()); }
  // The same for a frame with this number in its call, which on flash may have a key of its own.
  void toggle_mask(std::uint8_t* frame, std::size_t number) const {
    toggle_mask(frame);
    if (pages) pages->keys.add_to(frame, number);
  }
  void read_message(const std::uint8_t* frame, std::uint8_t* message) const {
    move_message<true>(frame, message);
  }
  void write_message(const std::uint8_t* message, std::uint8_t* frame) const {
    move_message<false>(message, frame);
  }
  // The first of these is for a frame that still has its mask on.
  bool matches_as_sent(const std::uint8_t* frame) const;
  bool matches(const std::uint8_t* frame) const;
  void write_match(std::uint8_t* frame) const;
  bool crcs_hold(const std::uint8_t* frame, std::uint8_t* scratch) const {
    return std::ranges::all_of(crcs, [&](const CrcLayer& crc) { return crc.holds(frame, scratch); });
  }
  bool has_message_where(const Stack& other) const { return out_ == other.out_ && order == other.order; }
  // Up to a quarter of its bits may be wrong.
  bool has_marker(const std::uint8_t* frame) const;

  Alternative spec;  // With the codes' defaults filled in.
  const Kernels* kernels;
  std::size_t frame_bits = 0;
  Order order = Order::msb;
  CodeLayers codes;
  std::vector<CrcLayer> crcs;
  std::vector<std::size_t> encoding_order;  // The codes' numbers, and then those of the CRCs.
  std::optional<Crossing> crossing;         // Unless there is no code.
  std::optional<PageTables> pages;          // On flash, under one code.

  std::vector<std::uint8_t> fill;  // With the marker and what `match` asks.
  std::vector<std::uint8_t> mask;  // Empty if there is none.
  std::vector<std::uint32_t> zeros;
  std::vector<std::uint8_t> used_in_frame;
  std::vector<std::uint8_t> used_in_message;
  std::size_t message_bits = 0;
  std::size_t check_bits = 0;  // That are parity in some layer.
  std::size_t crc_bits = 0;
  bool crcs_cover_message = false;
  bool has_checks_in_message = false;
  bool has_unused_bits = false;    // In the message.
  bool message_closes_up = false;  // It is runs of whole bytes, in the frame's order.

 private:
  struct Matched {
    std::uint32_t at;
    std::uint8_t bits;
    std::uint8_t value;
  };
  using BitMap = std::vector<std::uint8_t>;

  template <bool kFromFrame>
  void move_message(const std::uint8_t* from, std::uint8_t* to) const {
    const std::uint32_t* const places = out_bytes_.data();
    const std::size_t count = out_bytes_.size();
    for (std::size_t i = 0; i < count; ++i) to[kFromFrame ? i : places[i]] = from[kFromFrame ? places[i] : i];
    if (count > 0) return;
    std::size_t at = -message_bits % 8;
    for (const Range& range : out_) {
      const auto start = static_cast<std::size_t>(range.start.value_or(0));
      copy_bits({from, order}, kFromFrame ? start : at, {to, order}, kFromFrame ? at : start, range.bits,
                kernels);
      at += range.bits;
    }
  }
  void build_codes(std::string_view isa);
  void check_span() const;
  void lay_out_frame();
  void order_encoding(const std::vector<BitMap>& data, const std::vector<BitMap>& parity);
  void find_message(const std::vector<BitMap>& data, const std::vector<BitMap>& parity);

  Ranges out_;                            // Of one piece each.
  std::vector<std::uint32_t> out_bytes_;  // The same, if they are single bytes.
  std::vector<Matched> matched_;
};

// What a Framing shares, where it is more than one code in a layout. The alternatives have one length.
struct LayeredTables {
  const Stack& first() const { return stacks.front(); }
  std::size_t span() const { return first().spec.stream.span; }
  std::size_t frame_bits() const { return first().frame_bits / span(); }
  std::size_t frame_bytes() const { return first().frame_bytes() / span(); }
  // Whether a frame is reported as one word.
  bool is_layered() const {
    return stacks.size() > 1 || first().codes.size() > 1 || !first().zeros.empty() || span() > 1;
  }
  std::size_t block() const { return first().spec.stream.block; }
  bool needs_page_judge() const {
    const std::optional<PageTables>& pages = first().pages;
    return pages && (stacks.size() > 1 || pages->mark || block() > 1) &&
           std::ranges::all_of(stacks, [](const Stack& stack) { return stack.pages.has_value(); });
  }
  std::size_t words() const { return is_layered() ? 1 : first().codes[0]->layout.words; }
  std::size_t symbol_bits() const { return first().codes[0]->code.q() == 2 ? 1 : 8; }
  // The first whose marker and `match` the frame has, or else stacks.size().
  std::size_t recognise(const std::uint8_t* frame) const;

  std::vector<Stack> stacks;
};

}  // namespace alternant::detail
