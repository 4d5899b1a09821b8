#include "codes/layout_of_stream.hpp"

#include <alternant/spec.hpp>

#include <algorithm>
#include <array>

#include "codes/layout_syntax.hpp"
#include "support/strings.hpp"

namespace alternant::detail {
namespace {

std::optional<FrameSpec> parse_header(std::string_view text) {
  if (text.starts_with('(') && text.ends_with(')')) text = text.substr(1, text.size() - 2);
  for (const std::string_view part : split_at_word(text, "or")) {
    if (split_spec(part).settings.contains("header")) throw Error("a header cannot have a header");
  }
  return parse_frame_spec(text);
}

std::optional<Range> parse_field(std::string_view text) {
  const Ranges ranges = parse_ranges(text);
  if (ranges.size() != 1 || !ranges[0].start || ranges[0].count != 1 || ranges[0].word_step != 0)
    throw Error(quote_text(text) + " is not one place, such as 1@2 or 4bits@12bits");
  return ranges[0];
}

std::int32_t parse_signed(std::string_view text) {
  const int sign = consume(text, "-") ? -1 : 1;
  return sign * static_cast<std::int32_t>(parse_integer(text, 0, KeyReader::kMax));
}

std::uint8_t parse_byte(std::string_view text) {
  const std::vector<std::uint8_t> bytes = parse_bytes(text);
  if (bytes.size() != 1) throw Error(quote_text(text) + " is not one byte");
  return bytes[0];
}

std::uint32_t parse_delay(std::string_view text) {
  return static_cast<std::uint32_t>(parse_integer(text, 0, KeyReader::kMax));
}

}  // namespace

bool is_stream_key(std::string_view key) {
  constexpr std::array<std::string_view, 16> kKeys{
      "swap",         "bad",  "span", "out",   "zeros", "marker_bits", "header", "length",
      "length_extra", "tail", "pad",  "delay", "block", "scramble",    "match",  "flag"};
  return std::ranges::find(kKeys, key) != kKeys.end();
}

StreamLayout read_stream_layout(KeyReader& keys) {
  return {.marker_bits = keys.count("marker_bits"),
          .header = keys.value("header", parse_header),
          .length = keys.value("length", parse_field),
          .length_extra = keys.value("length_extra", parse_signed),
          .tail = keys.value("tail", parse_bytes),
          .pad = keys.value("pad", parse_byte),
          .delay = keys.list("delay", parse_delay),
          .span = keys.integer("span", 1, KeyReader::kMax).value_or(1),
          .block = keys.integer("block", 1, KeyReader::kMax).value_or(1),
          .scramble = keys.value("scramble", parse_constants),
          .match = keys.value("match", parse_constants),
          .flag = keys.value("flag", parse_field)};
}

std::vector<std::string> stream_settings(const StreamLayout& stream) {
  using std::to_string;
  std::vector<std::string> settings;
  const SettingWriter add{settings};
  add("marker_bits", to_string(stream.marker_bits), stream.marker_bits != 0);
  if (stream.header) add("header", "(" + format_frame_spec(*stream.header) + ")");
  if (stream.length) add("length", format_ranges({*stream.length}));
  add("length_extra", to_string(stream.length_extra), stream.length_extra != 0);
  add("tail", format_bytes(stream.tail));
  add("pad", format_bytes({stream.pad}), stream.pad != 0);
  std::string delays;
  for (const std::uint32_t frames : stream.delay) (delays += delays.empty() ? "" : ":") += to_string(frames);
  add("delay", delays);
  add("span", to_string(stream.span), stream.span != 1);
  add("block", to_string(stream.block), stream.block != 1);
  add("scramble", format_constants(stream.scramble));
  add("match", format_constants(stream.match));
  if (stream.flag) add("flag", format_ranges({*stream.flag}));
  return settings;
}

}  // namespace alternant::detail
