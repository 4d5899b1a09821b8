// A register as a row of bits, each in a lane of its own.
#pragma once

#include <alternant/secret/masks.hpp>

#include <concepts>
#include <limits>

namespace alternant::secret::ALTERNANT_SECRET_PATH::detail {

// Lanes i and i + gap are partners if i has the bit `gap` clear; lower(gap) has ones in those lanes i. down()
// brings each of them its partner's bit, and up() does the reverse. Each other lane gets 0, or a bit from a
// lane of the kind that was not to move.
//
// settled() changes nothing, but makes the compiler finish a sum there. It would otherwise compute all the
// terms of a long one first, and run out of registers.
template <class B>
concept BitRow = requires(B a, B b, typename B::Limb* limbs, typename B::Limb limb, size_t gap) {
  { B::kLanes } -> std::convertible_to<size_t>;
  { B::load(limbs) } -> std::same_as<B>;
  { B::repeat(limb) } -> std::same_as<B>;
  { B::lower(gap) } -> std::same_as<B>;
  { (a ^ b) | (a & ~b) } -> std::same_as<B>;
  { a.down(gap).up(gap) } -> std::same_as<B>;
  { a.settled() } -> std::same_as<B>;
  a.store(limbs);
};

// The portable row: one unsigned integer.
template <std::unsigned_integral T>
struct Bits {
  using Limb = T;
  static constexpr size_t kLanes = std::numeric_limits<T>::digits;

  static constexpr Bits load(const Limb* limbs) { return {*limbs}; }
  static constexpr Bits repeat(Limb limb) { return {limb}; }
  static constexpr Bits lower(size_t gap) { return {lower_halves<T>(gap)}; }
  constexpr void store(Limb* limbs) const { *limbs = value; }

  Bits settled() const { return {opaque(value)}; }
  constexpr Bits down(size_t gap) const { return {value >> gap}; }
  constexpr Bits up(size_t gap) const { return {value << gap}; }
  constexpr Bits operator^(Bits other) const { return {value ^ other.value}; }
  constexpr Bits operator&(Bits other) const { return {value & other.value}; }
  constexpr Bits operator|(Bits other) const { return {value | other.value}; }
  constexpr Bits operator~() const { return {~value}; }

  T value;
};

template <BitRow B>
inline constexpr size_t kLimbBits = std::numeric_limits<typename B::Limb>::digits;
template <BitRow B>
inline constexpr size_t kLimbs = B::kLanes / kLimbBits<B>;

// Gathers the lower partners of both rows in the first, and the upper ones in the second. For a gap of 2:
//
//     a0 a1 a2 a3   →   a0 a1 b0 b1
//     b0 b1 b2 b3       a2 a3 b2 b3
template <BitRow B>
ALTERNANT_SECRET_INLINE constexpr void exchange(B& a, B& b, size_t gap, B lower) {
  const B difference = (a.down(gap) ^ b) & lower;
  b = b ^ difference;
  a = a ^ difference.up(gap);
}

}  // namespace alternant::secret::ALTERNANT_SECRET_PATH::detail
