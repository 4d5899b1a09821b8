#include "codes/layout_keys.hpp"

#include <algorithm>
#include <array>

#include "codes/layout_syntax.hpp"
#include "lib/text/ascii.hpp"

namespace alternant::detail {
namespace {

std::map<std::uint32_t, Ranges> read_numbered(KeyReader& keys, const std::string& key) {
  std::map<std::uint32_t, Ranges> own;
  for (const auto& entry : keys.numbered(key))
    own[entry.first] = at(key + std::to_string(entry.first), [&] { return parse_ranges(entry.second); });
  return own;
}

void read_widths(KeyReader& keys, Layout& layout) {
  const std::vector<std::uint32_t> widths = keys.list(
      "width", [](std::string_view item) { return static_cast<std::uint32_t>(parse_integer(item, 1, 16)); });
  if (widths.size() > 2) throw Error("width is one number, or two: that of the data, then that of the ecc");
  if (widths.empty()) return;
  layout.data_width = widths.front();
  layout.ecc_width = widths.back();
}

void read_reversals(KeyReader& keys, Layout& layout) {
  for (const std::string& item :
       keys.list("reverse", [](std::string_view text) { return std::string(text); })) {
    if (item != "data" && item != "ecc" && item != "parts" && item != "word")
      throw Error("reverse takes data, ecc, parts or word, not " + quote_text(item));
    layout.reverse_data |= item == "data" || item == "word";
    layout.reverse_ecc |= item == "ecc" || item == "word";
    layout.reverse_parts |= item == "parts" || item == "word";
  }
}

}  // namespace

bool is_layout_key(std::string_view key) {
  constexpr std::array<std::string_view, 14> kKeys{"bytes", "frame", "words",   "data",    "ecc",
                                                   "width", "bits",  "symbols", "reverse", "marker",
                                                   "xor",   "fill",  "erased",  "encoding"};
  return std::ranges::find(kKeys, key.substr(0, key.find_first_of("0123456789"))) != kKeys.end();
}

Layout read_layout(KeyReader& keys) {
  Layout layout{.frame_bits = keys.value("frame", parse_length),
                .words = keys.integer("words", 1, 1 << 24).value_or(1),
                .data = keys.value("data", parse_ranges),
                .ecc = keys.value("ecc", parse_ranges),
                .data_of = read_numbered(keys, "data"),
                .ecc_of = read_numbered(keys, "ecc")};
  read_widths(keys, layout);
  layout.bits = static_cast<FrameBits>(keys.choice("bits", {"msb", "lsb", "nibbles"}));
  layout.symbols = static_cast<BitOrder>(keys.choice("symbols", {"msb", "lsb"}));
  layout.integer_bytes = 1U << keys.choice("bytes", {"single", "le16", "le32"});
  read_reversals(keys, layout);
  layout.marker = keys.value("marker", parse_bytes);
  layout.masks = keys.value("xor", parse_constants);
  layout.fills = keys.value("fill", parse_constants);
  layout.erased_ones = keys.choice("erased", {"none", "ones"}) == 1;
  layout.product = keys.choice("encoding", {"systematic", "product"}) == 1;
  return layout;
}

std::vector<std::string> layout_settings(const Layout& layout) {
  using std::to_string;
  std::vector<std::string> settings;
  const SettingWriter add{settings};
  add("frame", format_length(layout.frame_bits), layout.frame_bits != 0);
  add("words", to_string(layout.words), layout.words != 1);
  add("marker", format_bytes(layout.marker));
  add("data", format_ranges(layout.data));
  for (const auto& [word, ranges] : layout.data_of) add("data" + to_string(word), format_ranges(ranges));
  add("ecc", format_ranges(layout.ecc));
  for (const auto& [word, ranges] : layout.ecc_of) add("ecc" + to_string(word), format_ranges(ranges));
  const std::string second = layout.ecc_width == layout.data_width ? "" : ":" + to_string(layout.ecc_width);
  add("width", to_string(layout.data_width) + second, layout.data_width != 0 || layout.ecc_width != 0);
  add("bits", layout.bits == FrameBits::lsb ? "lsb" : "nibbles", layout.bits != FrameBits::msb);
  add("symbols", "lsb", layout.symbols == BitOrder::lsb);
  add("bytes", "le" + to_string(8 * layout.integer_bytes), layout.integer_bytes != 1);
  const std::string reversed = std::string(layout.reverse_data ? ":data" : "") +
                               (layout.reverse_ecc ? ":ecc" : "") + (layout.reverse_parts ? ":parts" : "");
  add("reverse", reversed == ":data:ecc:parts" ? "word" : reversed.substr(reversed.empty() ? 0 : 1));
  add("xor", format_constants(layout.masks));
  add("fill", format_constants(layout.fills));
  add("erased", "ones", layout.erased_ones);
  add("encoding", "product", layout.product);
  return settings;
}

}  // namespace alternant::detail
