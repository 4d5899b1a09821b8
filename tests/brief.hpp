// Under emulation a test takes ten to a hundred times as long. With ALTERNANT_BRIEF_TESTS set, the longest
// ones run a part of their cases.
#pragma once

#include <cstddef>
#include <cstdlib>
#include <ranges>
#include <vector>

namespace alternant::test {

inline bool is_brief() { return std::getenv("ALTERNANT_BRIEF_TESTS") != nullptr; }

// All of them, or an eighth.
inline int rounds(int all) { return is_brief() ? (all + 7) / 8 : all; }

// All of them, or the first and every `step`-th after it.
template <std::ranges::sized_range Cases>
auto some_of(const Cases& all, std::size_t step) {
  std::vector<std::ranges::range_value_t<Cases>> some;
  std::size_t index = 0;
  for (const auto& each : all) {
    if (!is_brief() || index++ % step == 0) some.push_back(each);
  }
  return some;
}

}  // namespace alternant::test
