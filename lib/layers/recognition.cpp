// Which alternative a frame is, by its marker and its `match`.
#include <bit>

#include "lib/layers/stack.hpp"

namespace alternant::detail {

bool Stack::matches_as_sent(const std::uint8_t* frame) const {
  return std::ranges::all_of(matched_, [&](const Matched& byte) {
    return ((frame[byte.at] ^ (mask.empty() ? 0 : mask[byte.at])) & byte.bits) == byte.value;
  });
}

bool Stack::matches(const std::uint8_t* frame) const {
  return std::ranges::all_of(matched_,
                             [&](const Matched& byte) { return (frame[byte.at] & byte.bits) == byte.value; });
}

void Stack::write_match(std::uint8_t* frame) const {
  for (const auto& [at, bits, value] : matched_)
    frame[at] = static_cast<std::uint8_t>((frame[at] & ~bits) | value);
}

bool Stack::has_marker(const std::uint8_t* frame) const {
  const std::vector<std::uint8_t>& marker = spec.frame.layout.marker;
  if (std::equal(marker.begin(), marker.end(), frame)) return true;
  std::size_t wrong_zeros = 0;
  std::size_t wrong_ones = 0;
  for (std::size_t i = 0; i < marker.size(); ++i) {
    wrong_zeros += std::popcount(static_cast<std::uint8_t>(frame[i] & ~marker[i]));
    wrong_ones += std::popcount(static_cast<std::uint8_t>(~frame[i] & marker[i]));
  }
  // A marker that is nearly all ones, as a CD's is, is near to quiet sound. So its zeros are counted apart.
  const std::size_t ones = count_bits(marker);
  const std::size_t zero_bits = 8 * marker.size() - ones;
  return wrong_zeros + wrong_ones <= 2 * marker.size() && 2 * wrong_zeros < zero_bits + 1 &&
         2 * wrong_ones < ones + 1;
}

std::size_t LayeredTables::recognise(const std::uint8_t* frame) const {
  bool is_marked = false;
  for (std::size_t i = 0; i < stacks.size(); ++i) {
    const Stack& stack = stacks[i];
    const bool takes_any = stack.spec.frame.layout.marker.empty() && stack.spec.stream.match.empty();
    if (takes_any && is_marked) continue;
    if (!stack.has_marker(frame)) continue;
    if (stack.matches_as_sent(frame)) return i;
    is_marked |= !stack.spec.frame.layout.marker.empty();
  }
  return stacks.size();
}

}  // namespace alternant::detail
