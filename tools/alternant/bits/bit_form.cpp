#include "bits/bit_form.hpp"

#include <algorithm>

namespace alternant::tool {
namespace {

constexpr std::array<std::string_view, 4> kBitNames{"packed", "unpacked", "int8", "float"};  // As in Bits.

Bits chosen_bits(const Arguments& arguments, Format format, bool is_soft) {
  if (!arguments.has("--bits")) {
    if (is_soft && format != Format::raw)
      fail("the soft values of a stream cannot be text; give --bits float or int8");
    return is_soft ? Bits::floats : format == Format::raw ? Bits::packed : Bits::text;
  }
  const auto bits =
      static_cast<Bits>(std::ranges::find(kBitNames, arguments.text("--bits")) - kBitNames.begin());
  if (is_soft && bits != Bits::int8 && bits != Bits::floats)
    fail("--soft needs soft values; give --bits float or int8");
  return bits;
}

// A plain binary word is sent with no padding, unless it is in the form that raw always had.
Framing framing_of(const Arguments& arguments, const NamedSpec& named) {
  if (named.whole) return *named.whole;
  return arguments.has("--bits") ? Framing(named.code, named.layout, Packing::bits)
                                 : StreamForm(named, Format::raw).framing;
}

}  // namespace

BitForm::BitForm(const Arguments& arguments, const NamedSpec& named, bool is_soft)
    : framing(framing_of(arguments, named)),
      format(format_named(arguments.text("--format"))),
      bits(chosen_bits(arguments, format, is_soft)) {
  const StreamLayout rules = framing.alternatives().front().stream;
  ties_frames = !rules.delay.empty() || rules.block > 1 || rules.span > 1;
}

Option bits_option() {
  return {.name = "--bits",
          .help =
              "The frames are a stream of bits in the order of time: packed top bit first, one in each byte, "
              "or soft "
              "values that are positive for 0. --format is then for the messages alone",
          .choices = {kBitNames.begin(), kBitNames.end()}};
}

bool is_bit_stream(const Arguments& arguments, const NamedSpec& named,
                   std::initializer_list<std::string_view> options) {
  return (named.whole && named.whole->is_stream()) ||
         std::ranges::any_of(options, [&](std::string_view option) { return arguments.has(option); });
}

}  // namespace alternant::tool
