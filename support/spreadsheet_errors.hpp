// A spreadsheet's error values, known by their shape since every language has its own.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <string_view>

#include "support/ascii.hpp"

namespace alternant {

inline bool has_small_letters(std::string_view name) {
  return std::ranges::any_of(name, [](char c) { return c >= 'a' && c <= 'z'; });
}

// It ends in ! or ?, as #WERT! and #ИМЯ? do, or is parted by a slash, as #N/A and #I/T are.
inline bool is_punctuated(std::string_view name) {
  if (name.size() < 2 || is_digit(name[0]) || name.find_first_of("!?/") == 0) return false;
  return name.ends_with('!') || name.ends_with('?') || name.find('/') != std::string_view::npos;
}

// Whether the # at `line[at]` starts such a value, as in #N/A, #WERT! or ####, and so no comment. Taking one
// for a comment would drop the data after it.
inline bool is_spreadsheet_error(std::string_view line, std::size_t at) {
  constexpr std::size_t kNone = std::string_view::npos;
  if (at >= line.size() || line[at] != '#') return false;
  const std::size_t end = std::min(line.find_first_of(" \t,;:|\"')]}", at), line.size());
  const std::string_view name = line.substr(at + 1, end - at - 1);
  const std::string_view rest = line.substr(end);
  constexpr std::array<std::string_view, 9> kShapeless{
      "NV", "NA", "YOK", "SAKNAS", "PUUTTUU", "HIÁNYZIK", "NENÍ_K_DISPOZICI", "NEDOSTUPNÝ", "GETTING_DATA"};
  if (std::ranges::find(kShapeless, name) != kShapeless.end()) return true;
  if (is_punctuated(name) && !has_small_letters(name)) return true;

  // Less sure signs count only where no prose follows.
  if (rest.find_first_not_of("0123456789abcdefABCDEFx?+-./# \t\r,;:|\"')]}") != kNone) return false;
  if (is_punctuated(name) && (name.size() == 3 || name.find('/') == kNone)) return true;

  // Whatever fills a cell between two others, or a quoted one, is no comment either.
  const auto is_edge = [](char c) { return c == ',' || c == ';' || c == '"'; };
  const bool edge_before = at > 0 && is_edge(line[at - 1]);
  const bool edge_after = !rest.empty() && is_edge(rest[0]);
  const bool between_tabs = at > 0 && line[at - 1] == '\t' && !name.empty() && rest.starts_with('\t') &&
                            rest.find_first_of("0123456789") != kNone;
  if ((edge_before && edge_after) || between_tabs) return true;

  // A number too wide for its column is shown as a row of #, which a heading may start with too.
  return name.find_first_not_of('#') == kNone && name.size() >= (edge_before || edge_after ? 1 : 2);
}

}  // namespace alternant
