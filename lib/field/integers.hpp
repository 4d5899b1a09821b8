// Small facts about integers.
#pragma once

#include <array>
#include <charconv>
#include <cstddef>
#include <cstdint>
#include <string>

namespace alternant::detail {

constexpr std::size_t divide_up(std::size_t a, std::size_t b) { return (a + b - 1) / b; }
constexpr std::size_t round_up(std::size_t a, std::size_t multiple) {
  return divide_up(a, multiple) * multiple;
}

// The least prime that divides n ≥ 2.
constexpr std::uint32_t least_factor(std::uint32_t n) {
  for (std::uint32_t factor = 2; factor <= n / factor; ++factor) {
    if (n % factor == 0) return factor;
  }
  return n;
}

// A polynomial over GF(p) as people write it: in hexadecimal for p = 2, else in decimal.
inline std::string format_digits(std::uint32_t p, std::uint32_t value) {
  if (p != 2) return std::to_string(value);
  std::array<char, 8> digits{};
  return "0x" + std::string(digits.data(),
                            std::to_chars(digits.data(), digits.data() + digits.size(), value, 16).ptr);
}

}  // namespace alternant::detail
