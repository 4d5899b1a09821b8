// Decisions without branches. A mask is all ones for yes and zero for no, and chooses by `and`.
#pragma once

#include <alternant/secret/path.hpp>

#include <bit>
#include <concepts>
#include <cstddef>
#include <cstdint>
#include <limits>

namespace alternant::secret::ALTERNANT_SECRET_PATH::detail {

using std::size_t;
using std::uint32_t;
using Mask = uint32_t;

// A compiler that sees that a value is 0 or all ones may turn `and` back into a branch, and Clang does. So
// every mask passes through here, after which it could be anything.
template <std::unsigned_integral T>
inline T opaque(T value) {
#ifdef __GNUC__
  __asm__("" : "+r"(value));
  return value;
#else
  const volatile T hidden = value;
  return hidden;
#endif
}

template <std::unsigned_integral T = Mask>
inline T mask_of_bit(uint32_t value, size_t bit) {
  return opaque<T>(T{0} - opaque<T>(value >> bit & 1));
}

// For numbers below 2^31, whose difference then has the answer as its sign.
inline Mask is_less(uint32_t a, uint32_t b) { return mask_of_bit(opaque(a - b), 31); }
inline Mask is_equal(uint32_t a, uint32_t b) { return is_less(a ^ b, 1); }

inline uint32_t select(Mask mask, uint32_t yes, uint32_t no) { return no ^ (mask & (yes ^ no)); }

inline constexpr std::uint64_t kLowerHalves[] = {0x5555555555555555, 0x3333333333333333, 0x0f0f0f0f0f0f0f0f,
                                                 0x00ff00ff00ff00ff, 0x0000ffff0000ffff, 0x00000000ffffffff};

// The bits whose number has the bit `gap` clear, for a public power of two.
template <std::unsigned_integral T>
constexpr T lower_halves(size_t gap) {
  return static_cast<T>(kLowerHalves[std::countr_zero(gap)]);
}

// Adds neighbouring bits, then pairs, and so on. std::popcount may look bytes up in a table.
template <std::unsigned_integral T>
inline uint32_t count_ones(T bits) {
  ALTERNANT_SECRET_UNROLL
  for (size_t gap = 1; gap < std::numeric_limits<T>::digits; gap *= 2) {
    bits = (bits & lower_halves<T>(gap)) + (bits >> gap & lower_halves<T>(gap));
  }
  return static_cast<uint32_t>(bits);
}

}  // namespace alternant::secret::ALTERNANT_SECRET_PATH::detail
