// How a stream writes its frames, as docs/formats.md gives it. The library says what a frame's bytes hold.
//
// A unit is what the stream writes as one number: a symbol of a plain word, a bit of a binary code in dec,
// and otherwise a byte.
#pragma once

#include "command.hpp"
#include "common/named_code.hpp"

#include <alternant/frames.hpp>

#include <bit>
#include <cstddef>
#include <cstdint>
#include <vector>

namespace alternant::tool {

enum class Format { raw, hex, dec };
/// From a value of --format.
Format format_named(std::string_view name);

/// What the frames of a stream hold. LLRs stand for the bits of words.
enum class Content { messages, words, llrs };

/// A unit's value, or kErased for a `?`.
using Unit = std::uint32_t;
inline constexpr Unit kErased = 1U << 16;

struct StreamForm {
  /// Throws Error if the format cannot carry the code, or a frame would be too long.
  StreamForm(const NamedSpec& named, Format written);
  /// For frames that are packed as the format needs.
  StreamForm(const Framing& frames, Format written);

  /// The plain frame that has only so many units.
  StreamForm shortened_to(Content content, std::size_t count) const;

  const Code& code() const { return framing.code(); }
  std::size_t words() const { return framing.words(); }
  std::size_t units(Content content) const;
  std::size_t parity_units() const { return units(Content::words) - units(Content::messages); }
  /// A frame's length in a raw stream. Except for LLRs, that is also its length in memory.
  std::size_t bytes(Content content) const;
  /// The bits of a unit's value.
  std::size_t value_bits() const { return std::bit_width(unit_values - 1); }
  /// Those of a frame's message that are no padding.
  std::size_t used_message_bits() const;
  bool units_are_symbols() const;

  Unit get(const std::uint8_t* frame, Content content, std::size_t unit) const {
    if (unit_bits == 8) return frame[unit];
    if (unit_bits == 16) return frame[2 * unit] | frame[2 * unit + 1] << 8;
    const std::size_t bit = first_bit(content) + unit;
    return (frame[bit / 8] & framing.bit_in_byte(bit)) != 0 ? 1 : 0;
  }
  /// It drops what the unit has no room for.
  void set(std::uint8_t* frame, Content content, std::size_t unit, Unit value) const;

  Framing framing;
  Format format;
  bool plain;                 ///< The spec has no layout.
  std::size_t unit_bits;      ///< In memory: 1, 8 or 16.
  std::uint32_t unit_values;  ///< Units are 0 to this − 1.
  bool short_lines = false;   ///< A line of text may be a shortened frame.

 private:
  std::size_t first_bit(Content content) const {
    return content == Content::messages ? -framing.message_bits() % 8 : 0;
  }
};

/// What the library reports an outcome for: "word", "frame" or "page".
std::string_view outcome_noun(const Framing& framing);

Option code_option();
/// The input, the output, and what a StreamForm is made from.
std::vector<Option> stream_options(Option code = code_option());

}  // namespace alternant::tool
