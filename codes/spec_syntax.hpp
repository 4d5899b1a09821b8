// A spec taken apart into its name and settings, whose values are still text.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace alternant::detail {

using Settings = std::map<std::string, std::string, std::less<>>;

// All in lower case.
struct Spec {
  std::string name;
  Settings settings;
};

// In lower case, and without comments.
std::string plain_text(std::string_view bytes);
// The parts of such text between each `word` that stands alone, outside brackets.
std::vector<std::string_view> split_at_word(std::string_view text, std::string_view word);
// For one such part.
Spec split_spec(std::string_view text);

// The items of a list, which colons, commas, semicolons or spaces separate and brackets may enclose.
std::vector<std::string> split_list(std::string_view key, std::string_view value);

// "; did you mean NAME?", or nothing if no name is near.
std::string suggestion(std::string_view misspelt, std::span<const std::string_view> names);

}  // namespace alternant::detail
