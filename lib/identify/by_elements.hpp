// The order of sets and maps whose keys are vectors of integers.
#pragma once

#include <algorithm>
#include <ranges>

namespace alternant::detail {

// A vector's own operator< will not do. On a big-endian machine, GCC 12's library compares as many bytes as
// the vector has elements, and so takes different ones for the same.
struct ByElements {
  template <std::ranges::input_range List>
  bool operator()(const List& a, const List& b) const {
    return std::ranges::lexicographical_compare(a, b);
  }
};

}  // namespace alternant::detail
