// Reading whole numbers. Each caller words its own refusal, and says which prefixes it allows.
#pragma once

#include <algorithm>
#include <charconv>
#include <concepts>
#include <cstdint>
#include <optional>
#include <string_view>

#include "support/ascii.hpp"
#include "support/strings.hpp"

namespace alternant {

// Of a digit in a radix up to 16, in either case. Any other character gives 16.
constexpr std::uint32_t digit_value(char c) {
  if (is_digit(c)) return c - '0';
  return to_lower(c) >= 'a' && to_lower(c) <= 'f' ? to_lower(c) - 'a' + 10 : 16;
}

// Whether the text is one or more digits of this radix, and nothing else.
constexpr bool is_digits(std::string_view text, std::uint32_t radix = 10) {
  return !text.empty() && std::ranges::all_of(text, [radix](char c) { return digit_value(c) < radix; });
}

// Removes the decimal digits that `rest` starts with, and returns them.
constexpr std::string_view consume_digits(std::string_view& rest) {
  const std::string_view digits = rest.substr(0, rest.find_first_not_of("0123456789"));
  rest.remove_prefix(digits.size());
  return digits;
}

// Empty unless all of the text is one number that fits. Only a signed type takes a minus sign.
template <std::integral Integer = std::uint64_t>
std::optional<Integer> parse_digits(std::string_view text, std::uint32_t radix = 10) {
  const char* end = text.data() + text.size();
  Integer number = 0;
  const auto parsed = std::from_chars(text.data(), end, number, static_cast<int>(radix));
  return parsed.ec == std::errc{} && parsed.ptr == end ? std::optional(number) : std::nullopt;
}

// Decimal, or hexadecimal after 0x. A leading 0 does not make it octal.
inline std::optional<std::uint64_t> parse_unsigned(std::string_view text) {
  const bool hex = consume(text, "0x") || consume(text, "0X");
  return parse_digits(text, hex ? 16 : 10);
}

// Whether a space or a line break stands between two digits, so that squeeze() would join two numbers. The
// letters a to f count if the text starts with 0x.
inline bool has_split_digits(std::string_view text) {
  const std::uint32_t radix = squeeze(text).find("0x") <= 1 ? 16 : 10;
  bool after_digit = false;
  bool after_space = false;
  for (const char c : text) {
    const bool digit = digit_value(c) < radix;
    if (digit && after_digit && after_space) return true;
    after_space = is_space(c);
    if (!after_space) after_digit = digit;
  }
  return false;
}

}  // namespace alternant
