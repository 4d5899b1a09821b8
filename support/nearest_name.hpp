// The name that a misspelt one was meant to be.
#pragma once

#include <algorithm>
#include <cstdint>
#include <numeric>
#include <span>
#include <utility>
#include <vector>

#include "support/ascii.hpp"

namespace alternant {

// The fewest insertions, deletions, changes and swaps of neighbours that turn a into b.
inline std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> above = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    const std::vector<std::size_t> two_above = std::exchange(above, row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({above[j] + 1, row[j - 1] + 1, above[j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      const bool swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
      if (swapped) row[j] = std::min(row[j], two_above[j - 2] + 1);
    }
  }
  return row.back();
}

// Case is ignored. Empty if no name is near.
inline std::string_view nearest_name(std::string_view misspelt, std::span<const std::string_view> names) {
  constexpr std::size_t kLongestCompared = 100;
  const std::string typed = squeeze(misspelt.substr(0, kLongestCompared));
  std::string_view nearest;
  std::size_t least_cost = SIZE_MAX;
  for (const std::string_view name : names) {
    const std::string known = squeeze(name);
    const std::size_t edits = edit_distance(typed, known);
    // Stopping early, as in "ccsds", is a slip of its own: it costs one and a half edits.
    const bool begun = typed.size() >= 3 && known.starts_with(typed);
    if (!begun && 2 * edits > std::max(typed.size(), known.size())) continue;
    const std::size_t cost = begun ? std::min<std::size_t>(2 * edits, 3) : 2 * edits;
    if (cost < least_cost) {
      least_cost = cost;
      nearest = name;
    }
  }
  return nearest;
}

}  // namespace alternant
