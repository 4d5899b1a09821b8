// Parses and prints frames.
#include "stream/text.hpp"

#include "common/message.hpp"
#include "common/real.hpp"
#include "support/integers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstring>
#include <optional>

namespace alternant::tool {
namespace {

constexpr auto kIsSeparator = [] {
  std::array<bool, 256> table{};
  for (const unsigned char c : std::string_view(" \t,;:|[](){}<>\"'\\")) table[c] = true;
  return table;
}();

/// The value of each hex digit, and for any other character a bit above a byte's.
constexpr auto kHexValues = [] {
  std::array<std::uint16_t, 256> table{};
  table.fill(0x100);
  for (std::uint16_t value = 0; value < 16; ++value) {
    table[static_cast<unsigned char>("0123456789abcdef"[value])] = value;
    table[static_cast<unsigned char>("0123456789ABCDEF"[value])] = value;
  }
  return table;
}();

/// Each byte as it is printed with a blank after it, and last the length of that.
using PrintedBytes = std::array<std::array<char, 8>, 256>;
PrintedBytes printed_bytes(Format format) {
  PrintedBytes table{};
  for (Unit byte = 0; byte < table.size(); ++byte) {
    std::string text;
    append_unit(format, 256, byte, text);
    text += ' ';
    std::ranges::copy(text, table[byte].begin());
    table[byte].back() = static_cast<char>(text.size());
  }
  return table;
}

void append_line_of_bytes(Format format, std::span<const std::uint8_t> bytes, std::string& text) {
  static const std::array kTables{printed_bytes(Format::hex), printed_bytes(Format::dec)};
  const PrintedBytes& table = kTables[format == Format::hex ? 0 : 1];
  const std::size_t start = text.size();
  text.resize(start + 4 * bytes.size());
  char* next = &text[start];
  for (const std::uint8_t byte : bytes) {
    std::memcpy(next, table[byte].data(), 4);
    next += table[byte].back();
  }
  text.resize(static_cast<std::size_t>(next - text.data()));
  if (!bytes.empty()) text.back() = '\n';
}

/// The digits that a unit is printed with in hex: two a byte, and as many as it needs above.
std::size_t hex_width(std::uint32_t values) {
  return std::max<std::size_t>(2, (std::bit_width(values - 1) + 3) / 4);
}

/// A whole number as NumPy and spreadsheets write it, such as 189.0 or 1.89e+02. Empty if it is not, or if it
/// may not be what was meant: 1.02e+03 is rounded, and 1.000 is a thousand in much of the world.
std::optional<Unit> whole_real(std::string_view token) {
  const std::size_t point = token.find('.');
  if (point == std::string_view::npos) return std::nullopt;
  double value = 0;
  const char* end = token.data() + token.size();
  const auto parsed = read_real(token, value);
  const bool whole = value >= 0 && value < kErased && value == std::floor(value);
  if (parsed.ptr != end || parsed.ec != std::errc{} || !whole) return std::nullopt;

  const std::size_t digits = std::min(token.find_first_of("eE"), token.size()) - 1;
  const bool rounded = value >= std::pow(10, digits);
  const bool grouped = digits + 1 == token.size() && digits == point + 3;
  return rounded || grouped ? std::nullopt : std::optional(static_cast<Unit>(value));
}

/// What a line is to hold.
struct UnitRules {
  bool hex;
  std::uint32_t values;
  std::string_view noun;
  std::string_view if_erased;   ///< Why there may be no erasure, or empty.
  std::size_t most = SIZE_MAX;  ///< Further units are only counted.
};

class UnitParser {
 public:
  UnitParser(const UnitRules& rules, std::string_view line, std::vector<Unit>& units)
      : rules_(rules), units_(units) {
    units_.clear();
    // The separators since the last token. A line starts as if after a comma.
    std::size_t marks = 1;
    std::size_t tabs = 0;
    for (std::size_t at = 0; at < line.size();) {
      if (is_separator(line[at])) {
        marks += line[at] == ',' || line[at] == ';' ? 1 : 0;
        tabs += line[at++] == '\t' ? 1 : 0;
        continue;
      }
      if (empty_field_ == 0 && (marks > 1 || (marks == 0 && tabs > 1))) empty_field_ = count_ + 1;
      const std::size_t start = at;
      while (at < line.size() && !is_separator(line[at])) ++at;
      add_token(line.substr(start, at - start));
      marks = tabs = 0;
    }
  }

  std::size_t count() const { return count_; }
  /// The first, counting from 1, or 0.
  std::size_t empty_field() const { return empty_field_; }

 private:
  void add_token(std::string_view token) {
    const bool hex = rules_.hex;
    if (const auto real = hex ? std::nullopt : whole_real(token))
      return add_unit(fmt::to_string(*real), 10, token);
    std::string_view digits = token;
    // "\x1f" comes here without its backslash.
    const std::size_t prefix = token.substr(0, 2).find_first_of("xX") + 1;
    const bool prefixed = prefix == 1 || (prefix == 2 && token[0] == '0');
    if (prefixed) digits.remove_prefix(prefix);

    // Decimal numbers have no fixed width, but bits have.
    std::size_t width = digits.size();
    if (hex) width = std::min(width, hex_width(rules_.values));
    if (!hex && !prefixed && rules_.values == 2) width = 1;
    // Symbols of 9 to 12 bits are often written as the 16-bit integers that hold them.
    if (hex && width == 3 && digits.size() == 4) width = 4;

    const std::uint32_t base = hex || prefixed ? 16 : 10;
    if (digits.empty()) fail_on_token(token);
    for (; digits.size() >= width && !digits.empty(); digits.remove_prefix(width)) {
      add_unit(digits.substr(0, width), base, token);
    }
    if (digits.empty()) return;
    add_unit(digits, base, token);
    fail("{} is not a whole number of {}s of {} hex digits", quote_text(token), rules_.noun, width);
  }

  void add_unit(std::string_view digits, std::uint32_t base, std::string_view token) {
    Unit value = kErased;
    if (digits.find_first_not_of('?') != std::string_view::npos) {
      value = parse_digits<Unit>(digits, base).value_or(rules_.values);
      if (value >= rules_.values) {
        if (!is_digits(digits, base)) fail_on_token(token);
        fail("symbol {} is {}, but this code's symbols are 0 to {}{}; check the code and --format",
             count_ + 1, quote_text(digits), rules_.values - 1, base == 16 ? " in decimal" : "");
      }
    } else if (!rules_.if_erased.empty()) {
      fail("{} {} is an erasure, but {}", rules_.noun, count_ + 1, rules_.if_erased);
    }
    if (++count_ <= rules_.most) units_.push_back(value);
  }

  [[noreturn]] void fail_on_token(std::string_view token) const {
    const bool binary = std::ranges::any_of(token, [](unsigned char c) { return c < ' ' || c == 0x7f; });
    std::string_view remedy =
        rules_.if_erased.empty() ? "write a number, or ? for an erasure" : "write a number";
    if (is_digits(token, 16)) remedy = "use --format hex";
    if (binary) remedy = "for binary input use --format raw";
    fail("{} is not a {} number; {}", quote_text(token), rules_.hex ? "hex" : "decimal", remedy);
  }

  UnitRules rules_;
  std::vector<Unit>& units_;
  std::size_t count_ = 0;
  std::size_t empty_field_ = 0;
};

void parse_line_of_any_length(const UnitRules& rules, std::string_view line, std::vector<Unit>& units) {
  const UnitParser parsed(rules, line, units);
  if (parsed.empty_field() > 0) fail("field {} is empty", parsed.empty_field());
}

void check_count(const StreamForm& form, Content content, const UnitParser& units) {
  const std::size_t count = units.count();
  const std::size_t expected = form.units(content);
  const std::size_t parity = form.parity_units();
  const bool may_be_short = form.short_lines && count < expected && units.empty_field() == 0;
  if (count == expected || (may_be_short && count > parity)) return;

  const bool words = content == Content::words;
  const std::size_t bits = form.words() * (words ? form.code().n() : form.code().k());
  std::string remedy =
      words ? "write ? for each that is missing" : "pad it with leading zeros, or shorten the code";
  if (units.empty_field() > 0) {
    remedy = fmt::format("field {} is empty: {}", units.empty_field(), remedy);
  } else if (may_be_short) {
    remedy = fmt::format("a shortened one still has its {} of parity and a message", parity);
  } else if (words && form.framing.can_shorten()) {
    remedy += ", or decode a shortened word with --shortened";
  }
  if (count > expected) remedy = "put one on each line, and check the code and --interleave";
  if (form.code().q() == 2 && form.unit_bits > 1 && count == bits)
    remedy = "for single bits use --format dec";
  const std::string_view whole = words ? "word" : "message";
  fail("{}, but a {} has {}; {}", plural(count, unit_noun(form)),
       form.words() > 1 || (words && !form.plain) ? "frame" : whole, expected, remedy);
}

/// A ? stays for as long as any word's bit in its unit is unknown, or always if it is in no word.
bool is_unknown(const StreamForm& form, Content content, const std::uint8_t* erased, std::size_t unit) {
  const Unit flags = form.get(erased, content, unit);
  if (flags == 0) return false;
  const Framing& framing = form.framing;
  const Unit used =
      form.get((content == Content::messages ? framing.used_in_message() : framing.used_in_frame()).data(),
               content, unit);
  return used == 0 || (flags & used) != 0;
}

}  // namespace

void append_unit(Format format, std::uint32_t values, Unit unit, std::string& output) {
  if (format == Format::hex) {
    for (std::size_t i = hex_width(values); i-- > 0;)
      output += unit == kErased ? '?' : "0123456789abcdef"[unit >> 4 * i & 15];
  } else if (unit == kErased) {
    output += '?';
  } else {
    std::array<char, 8> digits;
    output.append(digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), unit).ptr);
  }
}

bool store_plain_hex(const StreamForm& form, Content content, std::string_view line,
                     std::vector<std::uint8_t>& bytes) {
  const std::size_t count = form.bytes(content);
  const std::size_t step = line.size() == 2 * count ? 2 : 3;
  if (form.format != Format::hex || form.unit_values != 256 || form.unit_bits != 8 ||
      (step == 3 && line.size() != 3 * count - 1))
    return false;
  const std::size_t start = bytes.size();
  bytes.resize(start + count);
  std::uint8_t* const frame = &bytes[start];
  const auto* digits = reinterpret_cast<const unsigned char*>(line.data());
  unsigned all = 0;
  for (std::size_t j = 0; j < count; ++j, digits += step) {
    const unsigned value = kHexValues[digits[0]] << 4 | kHexValues[digits[1]];
    frame[j] = static_cast<std::uint8_t>(value);
    all |= value;
  }
  bool is_plain = all < 256;
  for (std::size_t at = 2; step == 3 && at < line.size(); at += 3) is_plain &= line[at] == ' ';
  if (content == Content::messages) {
    const std::span<const std::uint8_t> used = form.framing.used_in_message();
    for (std::size_t j = 0; j < count; ++j) is_plain &= (frame[j] & ~used[j]) == 0;
  }
  if (!is_plain) bytes.resize(start);
  return is_plain;
}

void parse_frame(const StreamForm& form, Content content, std::string_view line, std::vector<Unit>& units) {
  const UnitRules rules{.hex = form.format == Format::hex,
                        .values = form.unit_values,
                        .noun = unit_noun(form),
                        .if_erased = content == Content::messages ? "a message to encode must be whole" : "",
                        .most = form.units(content)};
  check_count(form, content, UnitParser(rules, line, units));
  // Decoding ignores padding, but in a message it would be data that is silently lost.
  for (std::size_t j = 0; content == Content::messages && form.unit_bits == 8 && j < units.size(); ++j) {
    if (const std::string cause = unused_bits(form, j, units[j]); !cause.empty()) fail("{}", cause);
  }
}

void store_units(const StreamForm& form, Content content, std::span<const Unit> units,
                 std::vector<std::uint8_t>& bytes, std::vector<std::uint8_t>& erased) {
  const std::size_t start = bytes.size();
  bytes.resize(start + form.bytes(content));
  for (std::size_t j = 0; j < units.size(); ++j) {
    if (units[j] == kErased) erased.resize(bytes.size());
    form.set(&(units[j] == kErased ? erased : bytes)[start], content, j,
             units[j] == kErased ? ~Unit{0} : units[j]);
  }
}

std::string unused_bits(const StreamForm& form, std::size_t index, Unit byte) {
  const unsigned used = form.framing.used_in_message()[index];
  if ((byte & ~used) == 0) return {};
  const std::string spare = plural(8 - std::popcount(used), "bit");
  const std::string which = std::has_single_bit(used + 1)             ? "the top " + spare
                            : std::has_single_bit((~used & 0xff) + 1) ? "the low " + spare
                                                                      : spare;
  return fmt::format("a message has {}, so {} of its {} must be 0", plural(form.used_message_bits(), "bit"),
                     which, index == 0 ? "first byte" : fmt::format("byte {}", index + 1));
}

std::string_view unit_noun(const StreamForm& form) {
  return form.unit_bits == 1 || (form.plain && form.units_are_symbols()) ? "symbol" : "byte";
}

void parse_any_units(std::string_view line, Format format, std::uint32_t values, std::vector<Unit>& units) {
  parse_line_of_any_length(
      {.hex = format == Format::hex, .values = values, .noun = values == 256 ? "byte" : "symbol"}, line,
      units);
}

void parse_hex_bytes(std::string_view line, std::vector<Unit>& bytes) {
  parse_line_of_any_length(
      {.hex = true, .values = 256, .noun = "byte", .if_erased = "every bit must be known"}, line, bytes);
}

bool is_separator(char c) { return kIsSeparator[static_cast<unsigned char>(c)]; }

bool holds_no_frame(std::string_view line) { return std::ranges::all_of(line, is_separator); }

void append_frames(const StreamForm& form, Content content, std::span<const std::uint8_t> bytes,
                   std::span<const std::uint8_t> erased, std::string& output) {
  if (form.format == Format::raw) {
    output += as_text(bytes);
    return;
  }
  const std::size_t units = form.units(content);
  for (std::size_t start = 0; start < bytes.size(); start += form.bytes(content)) {
    if (form.unit_bits == 8 && erased.empty()) {
      append_line_of_bytes(form.format, bytes.subspan(start, units), output);
      continue;
    }
    for (std::size_t j = 0; j < units; ++j) {
      const bool unknown = !erased.empty() && is_unknown(form, content, &erased[start], j);
      append_unit(form.format, form.unit_values, unknown ? kErased : form.get(&bytes[start], content, j),
                  output);
      output += j + 1 < units ? ' ' : '\n';
    }
  }
}

void append_bytes(Format format, std::span<const std::uint8_t> bytes, std::span<const std::uint8_t> lost,
                  std::string& text) {
  if (format == Format::raw) {
    text += as_text(bytes);
    return;
  }
  if (lost.empty()) return append_line_of_bytes(format, bytes, text);
  for (const std::uint8_t& byte : bytes) {
    append_unit(format, 256, lost[static_cast<std::size_t>(&byte - bytes.data())] == 0 ? byte : kErased,
                text);
    text += &byte == &bytes.back() ? '\n' : ' ';
  }
}

}  // namespace alternant::tool
