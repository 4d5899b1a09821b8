// One alternative of a stream, checked and worked out once for all its transmitters and receivers.
//
//     │ marker │ header │ body ... │ tail │
//     └───── lead ──────┘                       a marker that is the layout's own lies in the body instead
#pragma once

#include "lib/frames/frame_tables.hpp"
#include "lib/interface/access.hpp"

namespace alternant::detail {

struct FrameKind {
  // Both throw Error if the keys do not suit each other or the code.
  FrameKind(const Alternative& spec, std::string_view isa);
  explicit FrameKind(const Framing& aligned);

  const FrameTables& tables() const { return *Access::tables(body); }
  Order order() const { return tables().resolved.order; }
  Alternative spec() const;

  bool is_fixed() const { return !rules.length && rules.tail.empty(); }
  bool is_delayed() const { return latest > 0; }
  // Where the length is fixed.
  std::size_t frame_bits() const { return lead_bits + body.frame_bits(); }
  // How far its bits reach past the start of the next frame.
  std::size_t delayed_bits() const { return latest * body.frame_bits(); }
  std::size_t longest_span() const {
    return lead_bits + most_bodies * body.frame_bits() + 8 * rules.tail.size() + delayed_bits();
  }
  std::size_t longest_message() const { return most_bodies * body.message_bytes(); }
  std::size_t parity_bytes() const { return body.frame_bytes() - body.message_bytes(); }
  std::size_t bits_checked_by_layers() const;

  // Adds the scrambler of this frame of a block, or takes it off.
  void scramble(std::span<std::uint8_t> message, std::uint32_t number) const {
    if (!scrambler.empty()) add_bytes(&scrambler[number * longest_message()], message.data(), message.size());
  }
  // Whether a body, as it is sent, holds what `match` asks.
  bool matches(std::span<const std::uint8_t> sent, std::uint32_t number) const;
  // Writes those bits into a message that is not scrambled.
  void write_match(std::span<std::uint8_t> message) const;

  // A body of fewer bytes is coded as a whole one with zeros in front. These move it between the start of a
  // buffer and its end, and change its mask, which always starts at its first byte.
  void lengthen(std::uint8_t* frame, std::size_t bytes) const;
  // False if the zeros are gone.
  bool shorten(std::uint8_t* frame, std::size_t bytes) const;

  Framing body;
  StreamLayout rules;
  std::optional<Framing> header;
  std::vector<std::uint8_t> marker;  // In the order of time, as is the tail.
  std::vector<std::uint8_t> tail;
  std::size_t marker_bits = 0;
  std::size_t header_bits = 0;
  std::size_t lead_bits = 0;
  std::size_t most_bodies = 1;
  std::size_t latest = 0;              // The longest delay, in frames.
  std::vector<std::uint32_t> sent_at;  // With delays, each byte's distance from the start of its frame.

  std::vector<std::uint8_t> scrambler;  // For each number, of the longest message. Empty if there is none.
  // Of the start of a body: the bits that `match` fixes, and for each number their values as they are sent.
  std::vector<std::uint8_t> matched;
  std::vector<std::uint8_t> match_values;

 private:
  void check_lead(const Layout& layout, std::string_view isa);
  void check_length() const;
  void plan_delays();
  void lay_scrambler();
  void lay_match();

  std::vector<std::uint8_t> matched_in_message_;
  std::vector<std::uint8_t> message_match_;
};

struct FrameKinds : std::vector<FrameKind> {};

// A stream's own, or else the one kind of an aligned frame. Throws Error if that is not made of bits.
std::shared_ptr<const FrameKinds> kinds_of(const Framing& framing);

// A field's bits as a number, whose top bit is the first where the frame's is.
std::uint32_t read_field(Bits frame, const Range& field);
void write_field(Bits frame, const Range& field, std::uint32_t value);

}  // namespace alternant::detail
