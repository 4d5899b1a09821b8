// Works out a stream's form from the options.
#include "stream/form.hpp"

#include "common/message.hpp"
#include "common/options.hpp"

namespace alternant::tool {
namespace {

std::size_t bits_of_unit(const Code& code, const Layout& layout, Format format) {
  if (code.q() == 2 && format == Format::dec) return 1;
  return layout.is_plain() ? 8 * code.symbol_bytes() : 8;
}

Framing checked_framing(const Code& code, const Layout& layout, Format format) {
  const std::size_t longest = format == Format::raw ? kMaxFrameUnits : kMaxFrameUnits / 2;
  if (!layout.is_plain()) {
    const Framing framing(code, layout);
    if (format != Format::raw && framing.frame_bits() > longest * bits_of_unit(code, layout, format))
      fail("a line of text may hold at most {} numbers, and the frame has more; use --format raw", longest);
    return framing;
  }
  // A raw message is any bytes at all, so it has no room for padding.
  const Packing packing = format == Format::raw   ? Packing::whole_bytes
                          : format == Format::hex ? Packing::padded
                                                  : Packing::bits;
  if (code.q() == 2 && format == Format::raw && code.k() < 8)
    fail("a message of {} cannot carry a raw byte; use --format dec or hex", plural(code.k(), "bit"));
  const std::size_t deepest =
      longest / (Framing(code, {}, packing).frame_bits() / bits_of_unit(code, layout, format));
  if (layout.words > deepest) {
    fail("--interleave {} makes a frame longer than the limit of {} symbols; this code allows up to {}",
         layout.words, longest, deepest);
  }
  return Framing(code, layout, packing);
}

}  // namespace

Format format_named(std::string_view name) {
  if (name == "raw") return Format::raw;
  return name == "hex" ? Format::hex : Format::dec;
}

StreamForm::StreamForm(const NamedSpec& named, Format written)
    : StreamForm(named.whole ? named.whole->body(0) : checked_framing(named.code, named.layout, written),
                 written) {}

StreamForm::StreamForm(const Framing& frames, Format written)
    : framing(frames),
      format(written),
      plain(frames.layout().is_plain()),
      unit_bits(bits_of_unit(code(), frames.layout(), format)),
      unit_values(plain && code().q() != 2 ? code().q() : 1U << unit_bits) {}

StreamForm StreamForm::shortened_to(Content content, std::size_t count) const {
  StreamForm shorter = *this;
  shorter.framing = framing.shortened(units(content) - count);
  return shorter;
}

std::size_t StreamForm::units(Content content) const {
  const std::size_t bits = content == Content::messages ? framing.message_bits() : framing.frame_bits();
  return (bits + unit_bits - 1) / unit_bits;
}

std::size_t StreamForm::bytes(Content content) const {
  if (content == Content::llrs) return units(content) * value_bits() * sizeof(float);
  return content == Content::messages ? framing.message_bytes() : framing.frame_bytes();
}

std::size_t StreamForm::used_message_bits() const {
  std::size_t bits = 0;
  for (const std::uint8_t used : framing.used_in_message()) bits += std::popcount(used);
  return bits;
}

bool StreamForm::units_are_symbols() const {
  if (plain) return unit_values == code().q();
  return framing.layout().data_width == unit_bits && framing.layout().ecc_width == unit_bits;
}

void StreamForm::set(std::uint8_t* frame, Content content, std::size_t unit, Unit value) const {
  if (unit_bits > 1) {
    for (std::size_t i = 0; i < unit_bits / 8; ++i)
      frame[unit * unit_bits / 8 + i] = static_cast<std::uint8_t>(value >> 8 * i);
    return;
  }
  const std::size_t bit = first_bit(content) + unit;
  if (get(frame, content, unit) != (value & 1)) frame[bit / 8] ^= framing.bit_in_byte(bit);
}

std::string_view outcome_noun(const Framing& framing) {
  if (!framing.is_layered()) return "word";
  return framing.is_flash() ? "page" : "frame";
}

Option code_option() {
  return {.name = "--code",
          .letter = 'c',
          .value = "CODE",
          .help = "A standard's name, a spec such as rs:n=255,k=223, or @FILE; see 'alternant codes'",
          .completion = Completion::code,
          .required = true};
}

std::vector<Option> stream_options(Option code) {
  code.help =
      "A standard's name, a spec such as rs:n=255,k=223, or @FILE; see 'alternant codes'. Several are "
      "alternatives for each frame";
  code.repeated = true;
  return {std::move(code),
          input_option(),
          output_option(),
          force_option(),
          {.name = "--format",
           .help = "A stream of bytes, or text with one word or frame a line",
           .choices = {"raw", "hex", "dec"},
           .default_value = "raw"},
          {.name = "--interleave",
           .value = "I",
           .help = "Spread bursts of errors over I words, by mixing them in one frame: its symbol j belongs "
                   "to word j mod I",
           .default_value = "1"},
          threads_option("1"),
          quiet_option()};
}

}  // namespace alternant::tool
