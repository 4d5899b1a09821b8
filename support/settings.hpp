// The grammar of NAME[:key=value,...], in which users give codes and the simulator's decoders.
#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "support/ascii.hpp"
#include "support/strings.hpp"

namespace alternant {

// Several times the longest code's two lists, saved as UTF-16.
inline constexpr std::size_t kMaxSpecBytes = std::size_t{16} << 20;

inline constexpr std::string_view kSettingSeparators = ":,; \t\n\v\f\r";

struct Setting {
  std::string_view key;
  std::string_view value;
};

struct NamedSettings {
  std::string_view name;
  std::vector<Setting> settings;  // In the order written.
};

// Removes the last word of the text, and returns it.
constexpr std::string_view consume_last_word(std::string_view& text) {
  text = text.substr(0, text.find_last_not_of(kSpaces) + 1);
  const std::string_view word = text.substr(text.find_last_of(kSettingSeparators) + 1);
  text.remove_suffix(word.size());
  return word;
}

// A key is the word before an equals sign, and its value runs to the next key. So a value may be a list with
// commas, and a space or a line break may stand for the comma between two settings. Any part may be empty.
inline NamedSettings split_settings(std::string_view text) {
  std::vector<Setting> settings;
  for (std::size_t equals = text.rfind('='); equals != std::string_view::npos; equals = text.rfind('=')) {
    const std::string_view value = trim(text.substr(equals + 1), kSettingSeparators);
    text = text.substr(0, equals);
    settings.push_back({consume_last_word(text), value});
  }
  std::ranges::reverse(settings);
  return {trim(text, kSettingSeparators), std::move(settings)};
}

}  // namespace alternant
