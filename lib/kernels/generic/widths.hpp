// Between bytes and symbols of two bytes, at any alignment. Flash controllers store a byte in each symbol of
// a wider field.
//
// The kernel goes in pieces of kCount, a size that the compiler knows and so takes as vectors. The last piece
// overlaps the one before, and a list that is shorter than one piece takes smaller ones.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

template <Simd S, std::unsigned_integral From, std::unsigned_integral To, std::size_t kCount = S::kBytes>
void change_width(const std::uint8_t* __restrict from, std::size_t count, std::uint8_t* __restrict to) {
  if constexpr (kCount > 1) {
    if (count < kCount) return change_width<S, From, To, kCount / 2>(from, count, to);
  }
  for (std::size_t next = 0; next < count; next += kCount) {
    const std::size_t at = std::min(next, count - kCount);
    for (std::size_t i = 0; i < kCount; ++i) {
      From before = 0;
      std::memcpy(&before, from + (at + i) * sizeof before, sizeof before);
      const auto after = static_cast<To>(before);
      std::memcpy(to + (at + i) * sizeof after, &after, sizeof after);
    }
  }
}

}  // namespace alternant::detail
