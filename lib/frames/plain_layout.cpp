// The plain layout. A unit is a symbol, or a byte of a packed binary word, and the frame deals its units to
// the words in turn. A short frame lacks leading units, so it may start in the middle of a round:
//
//     depth 3, 4 missing     · · · · 1 2 0 1 2 │ 0 1 2 0 1 2
//                                    messages  │ parity
#include <algorithm>

#include "lib/frames/resolved_layout.hpp"

namespace alternant::detail {
namespace {

// Shortening drops a word's first message positions, and the other symbols close up. Where the message does
// not come first, that leaves holes within the word, and each symbol needs a range of its own.
void leave_holes(const Code& code, std::size_t omitted, WordGroup& group) {
  const std::span<const std::uint32_t> message = code.message_positions();
  if (message.empty() || omitted == 0 || message[omitted - 1] == omitted - 1) return;
  const auto width = static_cast<std::uint32_t>(group.data.width);
  Ranges symbols;
  for (const Part* part : {&group.data, &group.ecc}) {
    for (const Range& range : part->ranges) {
      for (std::size_t piece = 0; piece < range.count; ++piece) {
        for (std::uint32_t bit = 0; bit < range.bits; bit += width)
          symbols.push_back({width, piece_start(range, 0, piece) + bit, range.word_step});
      }
    }
  }
  group.data.ranges.clear();
  group.ecc.ranges.clear();
  for (std::size_t j = 0, holes = 0; j < code.n(); ++j) {
    const bool is_hole = holes < omitted && message[holes] == j;
    (j < code.k() ? group.data : group.ecc).ranges.push_back(is_hole ? Range{width} : symbols[j - holes]);
    holes += is_hole ? 1 : 0;
  }
}

class PlainFrame {
 public:
  PlainFrame(const Code& code, std::size_t depth, Packing packing)
      : code_(code),
        depth_(static_cast<std::int64_t>(depth)),
        width_(code.q() == 2 ? 1 : 8 * static_cast<std::int64_t>(code.symbol_bytes())),
        unit_(code.q() == 2 && packing != Packing::bits ? 8 : width_),
        message_units_(static_cast<std::int64_t>(code.k())),
        parity_units_(static_cast<std::int64_t>(code.n() - code.k())) {
    if (unit_ == width_) return;
    message_units_ = (message_units_ + (packing == Packing::padded ? 7 : 0)) / 8;
    parity_units_ = static_cast<std::int64_t>(code.parity_bytes());
    if (message_units_ == 0) throw Error("a message of " + length_text(code.k()) + " holds no whole byte");
  }

  ResolvedLayout resolve(std::int64_t missing) const {
    if (depth_ * (message_units_ + parity_units_) * unit_ > kMaxFrameBits)
      throw Error(std::to_string(depth_) + " words make a frame longer than the limit of 2 MiB");
    if (missing < 0 || missing >= depth_ * message_units_) throw Error("the shortened frame has no message");
    const std::int64_t message_bits = (depth_ * message_units_ - missing) * unit_;
    ResolvedLayout resolved{
        .frame_bits = static_cast<std::size_t>(message_bits + depth_ * parity_units_ * unit_),
        .order = width_ == 16 ? Order::lsb : word_order(code_),
        .symbols = width_ == 16 ? BitOrder::lsb : BitOrder::msb,
        .message = {{static_cast<std::uint32_t>(message_bits), 0}}};
    // So many words lack one unit more than the others.
    const std::int64_t shorter = missing % depth_;
    const std::int64_t units = message_units_ - missing / depth_;
    if (shorter > 0) resolved.groups.push_back(group(0, shorter, depth_ - shorter, units - 1));
    resolved.groups.push_back(group(shorter, depth_, -shorter, units));
    return resolved;
  }

 private:
  // Bits `from` to `to` of the units of the words, where word i has its first at unit `start` + i.
  Part part(std::int64_t start, std::int64_t from, std::int64_t to) const {
    Part part{.width = static_cast<std::size_t>(width_)};
    while (from < to) {
      const std::int64_t whole = from % unit_ == 0 ? (to - from) / unit_ : 0;
      const std::int64_t bits = whole > 0 ? unit_ : std::min(to - from, unit_ - from % unit_);
      part.ranges.push_back({.bits = static_cast<std::uint32_t>(bits),
                             .start = (start + from / unit_ * depth_) * unit_ + from % unit_,
                             .word_step = unit_,
                             .count = static_cast<std::uint32_t>(std::max<std::int64_t>(whole, 1)),
                             .step = depth_ * unit_});
      from += bits * part.ranges.back().count;
    }
    return part;
  }

  // The words from `first` to `end`, which each have `units` of message. `start` is as for part().
  WordGroup group(std::int64_t first, std::int64_t end, std::int64_t start, std::int64_t units) const {
    const auto k = static_cast<std::int64_t>(code_.k());
    const auto parity = static_cast<std::int64_t>(code_.n()) - k;
    const std::int64_t room = units * unit_;
    const std::int64_t stored = std::min(room / width_, k);
    WordGroup group{.first = static_cast<std::size_t>(first),
                    .count = static_cast<std::size_t>(end - first),
                    .data = part(start, room - stored * width_, room),
                    .ecc = part(start, room, room + parity * width_)};
    leave_holes(code_, static_cast<std::size_t>(k - stored), group);
    return group;
  }

  const Code& code_;
  std::int64_t depth_;
  std::int64_t width_;  // The bits of a symbol.
  std::int64_t unit_;   // The bits of a unit.
  std::int64_t message_units_;
  std::int64_t parity_units_;
};

}  // namespace

ResolvedLayout resolve_plain_layout(const Code& code, std::size_t depth, Packing packing,
                                    std::size_t missing) {
  return PlainFrame(code, depth, packing).resolve(static_cast<std::int64_t>(missing));
}

}  // namespace alternant::detail
