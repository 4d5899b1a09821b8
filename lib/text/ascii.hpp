// What the library's readers of specs and polynomials add to the shared ones.
#pragma once

#include <cstdint>
#include <string_view>

#include "support/ascii.hpp"
#include "support/integers.hpp"

namespace alternant::detail {

inline constexpr const char* kSplitDigits = "a space or a line break splits its digits";

// Removes a leading 0x, 0o or 0b that has digits after it, and returns the radix. A bare 0 is not octal.
constexpr std::uint32_t consume_radix(std::string_view& number) {
  if (number.size() < 3) return 10;
  return consume(number, "0x") ? 16 : consume(number, "0o") ? 8 : consume(number, "0b") ? 2 : 10;
}

}  // namespace alternant::detail
