// A user's text made fit for a message or a label, whatever bytes it holds.
#pragma once

#include <string>
#include <string_view>

#include "support/utf8.hpp"

namespace alternant {

// Valid UTF-8 on one line: control characters and stray bytes are written as \xNN.
inline std::string escape_text(std::string_view text) {
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string escaped;
  while (!text.empty()) {
    const Utf8Character c = decode_utf8(text);
    if (c.bytes == 0 || c.value < ' ' || (c.value >= 0x7F && c.value <= 0x9F)) {
      escaped += {'\\', 'x', kHex[text[0] >> 4 & 15], kHex[text[0] & 15]};
      text.remove_prefix(1);
    } else {
      escaped += text.substr(0, c.bytes);
      text.remove_prefix(c.bytes);
    }
  }
  return escaped;
}

// The same in quotes, and cut short if it is long.
inline std::string quote_text(std::string_view text) {
  const std::string_view shown = utf8_prefix(text, 60);
  std::string quoted = "'";
  return quoted.append(escape_text(shown)).append(shown.size() == text.size() ? "'" : "...'");
}

}  // namespace alternant
