#include "codes/layout_of_layers.hpp"

#include "codes/layout_syntax.hpp"
#include "lib/field/integers.hpp"
#include "lib/text/ascii.hpp"

namespace alternant::detail {
namespace {

std::uint64_t parse_crc_polynomial(std::string_view text) {
  const std::vector<std::uint32_t> terms = parse_polynomial(text, 2);
  if (terms.size() > 33) throw Error("a crc may have 32 bits at most");
  std::uint64_t poly = 0;
  for (const std::uint32_t term : terms) poly = poly << 1 | term;
  return poly;
}

std::string hex_number(std::uint64_t value) {
  std::string digits;
  for (; value != 0; value >>= 4) digits.insert(digits.begin(), "0123456789abcdef"[value & 15]);
  return "0x" + (digits.empty() ? "0" : digits);
}

std::optional<Ranges> parse_mark(std::string_view text) {
  return squeeze(text) == "none" ? Ranges{} : parse_ranges(text);
}

}  // namespace

Layers read_layers(KeyReader& keys) {
  const std::string* out = keys.find("out");
  const bool is_data = out != nullptr && squeeze(*out) == "data";
  return {.zeros = keys.value("zeros", parse_ranges),
          .out = is_data ? Ranges{} : keys.value("out", parse_ranges),
          .out_is_data = is_data,
          .swap = keys.value("swap", parse_ranges),
          .bad = keys.value("bad", parse_mark)};
}

Crc read_crc(const Spec& spec) {
  KeyReader keys(spec);
  Crc crc{.poly = keys.value("poly", parse_crc_polynomial),
          .init = keys.integer("init", 0, UINT32_MAX).value_or(0),
          .final = keys.integer("final", 0, UINT32_MAX).value_or(0),
          .bits = static_cast<BitOrder>(keys.choice("bits", {"msb", "lsb"})),
          .data = keys.value("data", parse_ranges),
          .ecc = keys.value("ecc", parse_ranges)};
  keys.refuse_other_keys();
  return crc;
}

std::vector<std::string> layers_settings(const Layers& layers) {
  std::vector<std::string> settings;
  const SettingWriter add{settings};
  add("zeros", format_ranges(layers.zeros));
  add("out", layers.out_is_data ? "data" : format_ranges(layers.out));
  add("swap", format_ranges(layers.swap));
  if (layers.bad) add("bad", layers.bad->empty() ? "none" : format_ranges(*layers.bad));
  return settings;
}

std::vector<std::string> crc_settings(const Crc& crc) {
  std::vector<std::string> settings;
  const SettingWriter add{settings};
  add("poly", hex_number(crc.poly));
  add("init", hex_number(crc.init), crc.init != 0);
  add("final", hex_number(crc.final), crc.final != 0);
  add("bits", "lsb", crc.bits == BitOrder::lsb);
  add("data", format_ranges(crc.data));
  add("ecc", format_ranges(crc.ecc));
  return settings;
}

std::optional<ProductText> split_product(std::string_view text) {
  text = trim(text, kSpaces);
  if (!consume(text, "product")) return std::nullopt;
  text = trim(text, kSpaces);
  std::size_t close = 0;
  for (std::size_t depth = 0;
       close < text.size() && (depth += (text[close] == '(') - (text[close] == ')')) > 0;)
    ++close;
  const std::string_view inner =
      text.starts_with('(') && close < text.size() ? text.substr(1, close - 1) : "";
  // A semicolon may also part the items of a list, or two keys. The one that is meant has a name after it.
  for (std::size_t at = inner.find(';'); at != inner.npos && inner.find("product") == inner.npos;
       at = inner.find(';', at + 1)) {
    const std::string_view second = trim(inner.substr(at + 1), kSpaces);
    const std::string_view name = second.substr(0, second.find_first_of(":,; \n"));
    if (name.size() > 1 && name[0] >= 'a' && name[1] != '^' && name.find_first_of("=+") == name.npos)
      return ProductText{inner.substr(0, at), second, text.substr(close + 1)};
  }
  throw Error(
      "a product is written product(ROWS;COLUMNS), with a bare code for each; in a shell, put it in quotes");
}

}  // namespace alternant::detail
