// Cutting text into pieces. Every piece is a view of the text that was given.
#pragma once

#include <algorithm>
#include <string_view>
#include <utility>
#include <vector>

namespace alternant {

// Without any of these characters at either end.
constexpr std::string_view trim(std::string_view text, std::string_view unwanted) {
  text.remove_prefix(std::min(text.find_first_not_of(unwanted), text.size()));
  return text.substr(0, text.find_last_not_of(unwanted) + 1);
}

// Removes `prefix` if `rest` starts with it, and says whether it did.
constexpr bool consume(std::string_view& rest, std::string_view prefix) {
  if (!rest.starts_with(prefix)) return false;
  rest.remove_prefix(prefix.size());
  return true;
}

// The same for any one of these characters.
constexpr bool consume_any(std::string_view& rest, std::string_view choices) {
  return !rest.empty() && choices.find(rest[0]) != std::string_view::npos && consume(rest, rest.substr(0, 1));
}

// What stands before the first separator, and after it. Without one, the second is empty.
constexpr std::pair<std::string_view, std::string_view> split_once(std::string_view text, char separator) {
  const std::size_t length = std::min(text.find(separator), text.size());
  return {text.substr(0, length), text.substr(std::min(length + 1, text.size()))};
}

// The pieces between separators, less the empty ones.
inline std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  while (!text.empty()) {
    const auto [piece, rest] = split_once(text, separator);
    if (!piece.empty()) pieces.push_back(piece);
    text = rest;
  }
  return pieces;
}

}  // namespace alternant
