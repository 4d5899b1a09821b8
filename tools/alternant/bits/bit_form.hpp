// How a file holds a stream of bits.
#pragma once

#include "command.hpp"
#include "common/named_code.hpp"
#include "stream/form.hpp"

namespace alternant::tool {

enum class Bits { packed, unpacked, int8, floats, text };

struct BitForm {
  /// From the values of stream_options() and bits_option(), and a command's --soft if it has one.
  BitForm(const Arguments& arguments, const NamedSpec& named, bool is_soft = false);

  /// The bytes that a bit takes, or that 8 do when they are packed.
  std::size_t item_bytes() const { return bits == Bits::floats ? 4 : 1; }
  bool is_soft() const { return bits == Bits::int8 || bits == Bits::floats; }
  /// In text, a frame that does not depend on others is a stream of its own, and starts a line.
  bool has_frame_in_each_line() const { return bits == Bits::text && !ties_frames; }

  Framing framing;
  Format format;  ///< Of the messages, and of the bits if they are text.
  Bits bits;
  bool ties_frames;
};

Option bits_option();
/// Whether a Transmitter or a Receiver must do the work: for such a code, or for any of these options.
bool is_bit_stream(const Arguments& arguments, const NamedSpec& named,
                   std::initializer_list<std::string_view> options);

}  // namespace alternant::tool
