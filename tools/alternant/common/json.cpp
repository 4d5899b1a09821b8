// JSON's punctuation, strings and real numbers.
#include "common/json.hpp"

#include <bit>
#include <cmath>
#include <cstdio>

namespace alternant::tool {
namespace {

/// The length of the well-formed multi-byte UTF-8 character that `text` starts with, or 0.
std::size_t character_bytes(std::string_view text) {
  const auto lead = static_cast<std::uint8_t>(text[0]);
  const std::size_t length = std::countl_one(lead);
  if (length < 2 || length > 4 || length > text.size()) return 0;
  std::uint32_t point = lead & (0x7f >> length);
  for (const char c : text.substr(1, length - 1)) {
    if ((c & 0xc0) != 0x80) return 0;
    point = point << 6 | (c & 0x3f);
  }
  constexpr std::array<std::uint32_t, 3> kLeast{0x80, 0x800, 0x10000};
  const bool surrogate = point >= 0xd800 && point <= 0xdfff;
  return point >= kLeast[length - 2] && point <= 0x10ffff && !surrogate ? length : 0;
}

template <std::floating_point Real>
std::string shortest_digits(Real number) {
  if (!std::isfinite(number)) return "null";
  std::array<char, 32> buffer;
  return {buffer.data(), std::to_chars(buffer.data(), buffer.data() + buffer.size(), number).ptr};
}

}  // namespace

Json& Json::literal(std::string_view json) {
  if (after_value_) text_ += ',';
  text_ += json;
  after_value_ = true;
  return *this;
}

Json& Json::open(char bracket) {
  literal({&bracket, 1});
  after_value_ = false;
  return *this;
}

Json& Json::close(char bracket) {
  text_ += bracket;
  after_value_ = true;
  return *this;
}

Json& Json::key(std::string_view name) {
  value(name);
  text_ += ':';
  after_value_ = false;
  return *this;
}

Json& Json::value(std::string_view text) {
  literal("\"");
  for (std::size_t i = 0; i < text.size(); ++i) {
    const auto c = static_cast<std::uint8_t>(text[i]);
    if (c < ' ') {
      std::array<char, 8> escape{};
      std::snprintf(escape.data(), escape.size(), "\\u%04x", c);
      text_ += escape.data();
    } else if (c < 0x80) {
      if (c == '"' || c == '\\') text_ += '\\';
      text_ += text[i];
    } else if (const std::size_t length = character_bytes(text.substr(i)); length > 0) {
      text_ += text.substr(i, length);
      i += length - 1;
    } else {
      text_ += "\\ufffd";
    }
  }
  text_ += '"';
  return *this;
}

Json& Json::value(double number) { return literal(shortest_digits(number)); }
Json& Json::value(float number) { return literal(shortest_digits(number)); }

}  // namespace alternant::tool
