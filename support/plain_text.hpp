// Takes the typography out of UTF-8 text. Every line break becomes \n, every typographic space ' ' and every
// minus or dash '-'. Full-width forms become ASCII; marks and zero-width characters are dropped.
#pragma once

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>

#include "support/utf8.hpp"

namespace alternant {

// For a text that comes in pieces.
class PlainText {
 public:
  // Appends to `text` and returns the rest of `bytes`, which starts at what is no whole character. Nor is a
  // zero, which only binary data and wider encodings have.
  std::string_view append(std::string_view bytes, std::string& text) {
    while (!bytes.empty()) {
      // Nearly all input is ASCII, which is copied a run at a time.
      const std::size_t run = after_return_ ? 0 : plain_run(bytes);
      text += bytes.substr(0, run);
      bytes.remove_prefix(run);
      if (bytes.empty()) break;

      const Utf8Character c = decode_utf8(bytes);
      if (c.value == 0) break;
      const bool ends_crlf = std::exchange(after_return_, c.value == '\r') && c.value == '\n';
      if (const char ascii = ascii_form(c.value); ascii != 0) {
        text += ascii;
      } else if (!ends_crlf && !is_invisible(c.value)) {
        text += bytes.substr(0, c.bytes);
      }
      bytes.remove_prefix(c.bytes);
    }
    return bytes;
  }

 private:
  static std::size_t plain_run(std::string_view bytes) {
    const auto is_other = [](char c) { return static_cast<signed char>(c) <= 0 || c == '\r'; };
    constexpr std::size_t kPiece = 32;
    std::size_t at = 0;
    // Whole pieces, which the compiler takes as vectors.
    for (unsigned char others = 0; at + kPiece <= bytes.size(); at += kPiece) {
      for (std::size_t i = 0; i < kPiece; ++i) others |= static_cast<unsigned char>(is_other(bytes[at + i]));
      if (others != 0) break;
    }
    while (at < bytes.size() && !is_other(bytes[at])) ++at;
    return at;
  }

  static constexpr bool within(char32_t c, char32_t first, char32_t last) { return c >= first && c <= last; }

  static constexpr bool is_invisible(char32_t c) {
    return c == 0xFEFF || c == 0xAD || c == 0x2060 || within(c, 0x200B, 0x200F) || within(c, 0x202A, 0x202E);
  }

  // Or 0, for a character that stays as it is.
  static constexpr char ascii_form(char32_t c) {
    if (c == '\r' || c == 0x85 || within(c, 0x2028, 0x2029)) return '\n';
    if (c == 0xA0 || within(c, 0x2000, 0x200A) || c == 0x202F || c == 0x205F || c == 0x3000) return ' ';
    if (c == 0x2212 || within(c, 0x2010, 0x2015)) return '-';
    return within(c, 0xFF01, 0xFF5E) ? static_cast<char>(c - 0xFF01 + '!') : '\0';
  }

  bool after_return_ = false;
};

}  // namespace alternant
