// Small facts about integers.
#pragma once

#include <array>
#include <charconv>
#include <concepts>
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

// Newton's iteration doubles the bits that are right, and an odd number is its own inverse to three.
constexpr std::uint32_t inverse_modulo_2_to_32(std::uint32_t odd) {
  std::uint32_t inverse = odd;
  for (unsigned bits = 3; bits < 32; bits *= 2) inverse *= 2 - odd * inverse;
  return inverse;
}

// Square and multiply, in any ring whose elements are written as integers and whose unit is 1.
template <std::unsigned_integral Value, std::invocable<Value, Value> Multiply>
constexpr Value power_by_squaring(Value a, std::uint64_t exponent, Multiply multiply) {
  Value result = 1;
  for (; exponent != 0; exponent >>= 1, a = multiply(a, a)) {
    if ((exponent & 1) != 0) result = multiply(result, a);
  }
  return result;
}

// Each byte 76543210 becomes 01234567: its nibbles change places, then their pairs, then single bits.
constexpr std::uint64_t reverse_bits_in_bytes(std::uint64_t v) {
  v = (v & 0x0f0f0f0f0f0f0f0f) << 4 | (v >> 4 & 0x0f0f0f0f0f0f0f0f);     // 0000'1111
  v = (v & 0x3333333333333333) << 2 | (v >> 2 & 0x3333333333333333);     // 0011'0011
  return (v & 0x5555555555555555) << 1 | (v >> 1 & 0x5555555555555555);  // 0101'0101
}

// A polynomial over GF(p) as people write it: in hexadecimal for p = 2, else in decimal.
inline std::string format_digits(std::uint32_t p, std::uint32_t value) {
  if (p != 2) return std::to_string(value);
  std::array<char, 8> digits{};
  return "0x" + std::string(digits.data(),
                            std::to_chars(digits.data(), digits.data() + digits.size(), value, 16).ptr);
}

}  // namespace alternant::detail
