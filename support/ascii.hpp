// Classes of ASCII characters that, unlike <cctype>, do not depend on the program's locale.
#pragma once

#include <string>
#include <string_view>

namespace alternant {

inline constexpr std::string_view kSpaces = " \t\n\v\f\r";

constexpr bool is_space(char c) { return c == ' ' || (c >= '\t' && c <= '\r'); }
constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr char to_lower(char c) { return c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c; }

// Lower case, without spaces.
inline std::string squeeze(std::string_view text) {
  std::string result;
  for (const char c : text) {
    if (!is_space(c)) result += to_lower(c);
  }
  return result;
}

}  // namespace alternant
