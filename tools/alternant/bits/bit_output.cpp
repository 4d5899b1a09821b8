#include "bits/bit_output.hpp"

#include "stream/text.hpp"

namespace alternant::tool {

void BitOutput::write(std::span<const std::uint8_t> packed, std::size_t spare_bits) {
  if (form_.bits == Bits::packed) return output_.write(packed);
  if (form_.bits == Bits::text) {
    for (const std::uint8_t byte : packed) {
      line_.push_back(byte);
      if (form_.ties_frames && line_.size() == form_.framing.frame_bytes()) end_stream();
    }
    return;
  }
  // What 0 and 1 become: themselves, ±100, or ±1 with the low byte first.
  using Pair = std::array<std::string_view, 2>;
  using namespace std::string_view_literals;
  const Pair values = form_.bits == Bits::unpacked ? Pair{"\0"sv, "\1"sv}
                      : form_.bits == Bits::int8   ? Pair{"\x64"sv, "\x9c"sv}
                                                   : Pair{"\0\0\x80\x3f"sv, "\0\0\x80\xbf"sv};
  text_.clear();
  for (std::size_t bit = 0; bit + spare_bits < 8 * packed.size(); ++bit)
    text_ += values[packed[bit / 8] >> (7 - bit % 8) & 1];
  output_.write(text_);
}

void BitOutput::end_stream() {
  text_.clear();
  append_bytes(form_.format, line_, {}, text_);
  line_.clear();
  output_.write(text_);
}

}  // namespace alternant::tool
