// JSON's punctuation, strings and real numbers.
#include "common/json.hpp"

#include "support/utf8.hpp"

#include <fmt/core.h>

#include <cmath>
#include <cstring>

namespace alternant::tool {
namespace {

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
      text_ += fmt::format("\\u{:04x}", c);
    } else if (c < 0x80) {
      if (c == '"' || c == '\\') text_ += '\\';
      text_ += text[i];
    } else if (const std::size_t length = decode_utf8(text.substr(i)).bytes; length > 0) {
      text_ += text.substr(i, length);
      i += length - 1;
    } else {
      text_ += "\\ufffd";
    }
  }
  text_ += '"';
  return *this;
}

Json& Json::symbols(std::span<const std::uint16_t> values) {
  // Each with its comma, and last the length of that.
  static const auto kPrinted = [] {
    std::array<std::array<char, 8>, 1024> table{};
    for (std::size_t value = 0; value < table.size(); ++value)
      table[value].back() =
          static_cast<char>(fmt::format_to(table[value].data(), "{},", value) - table[value].data());
    return table;
  }();
  begin_array();
  const std::size_t start = text_.size();
  text_.resize(start + 6 * values.size() + 2);
  char* next = &text_[start];
  for (const std::uint16_t value : values) {
    if (value < kPrinted.size()) {
      std::memcpy(next, kPrinted[value].data(), 8);
      next += kPrinted[value].back();
    } else {
      next = std::to_chars(next, next + 5, value).ptr;
      *next++ = ',';
    }
  }
  text_.resize(static_cast<std::size_t>(next - text_.data()) - (values.empty() ? 0 : 1));
  return end_array();
}

Json& Json::value(double number) { return literal(shortest_digits(number)); }
Json& Json::value(float number) { return literal(shortest_digits(number)); }

}  // namespace alternant::tool
