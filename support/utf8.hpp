// UTF-8. A character is a lead byte that gives its length, and up to three continuation bytes:
//
//   0xxxxxxx    110xxxxx 10xxxxxx    1110xxxx 10xxxxxx 10xxxxxx    11110xxx 10xxxxxx 10xxxxxx 10xxxxxx
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <string_view>

namespace alternant {

// UTF-16's surrogates are no characters.
constexpr bool is_unicode_scalar(char32_t c) { return c <= 0x10FFFF && (c < 0xD800 || c > 0xDFFF); }
constexpr bool is_utf8_continuation(char byte) { return (byte & 0xC0) == 0x80; }

struct Utf8Character {
  char32_t value = 0;
  std::size_t bytes = 0;   // 0 if it is not well formed.
  bool cut_short = false;  // The text ends within it.
};

// The first character of a text that is not empty.
constexpr Utf8Character decode_utf8(std::string_view text) {
  const auto lead = static_cast<std::uint8_t>(text[0]);
  if (lead < 0x80) return {lead, 1};
  if (lead < 0xC2 || lead > 0xF4) return {};
  const std::size_t length = lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  char32_t value = lead & (0x7F >> length);
  for (std::size_t i = 1; i < length; ++i) {
    if (i == text.size()) return {.cut_short = true};
    if (!is_utf8_continuation(text[i])) return {};
    value = value << 6 | (text[i] & 0x3F);
  }
  // A character has only its shortest form.
  constexpr std::array<char32_t, 5> kLeast{0, 0, 0x80, 0x800, 0x10000};
  return value >= kLeast[length] && is_unicode_scalar(value) ? Utf8Character{value, length} : Utf8Character{};
}

// At most `bytes` of the text, and no part of a character.
constexpr std::string_view utf8_prefix(std::string_view text, std::size_t bytes) {
  if (bytes >= text.size()) return text;
  for (int back = 0; back < 3 && bytes > 0 && is_utf8_continuation(text[bytes]); ++back) --bytes;
  return text.substr(0, bytes);
}

}  // namespace alternant
