// Two fields of 256 elements differ only in how they write their elements. That lets the instructions for the
// field of AES serve them all.
#pragma once

#include <alternant/galois_field.hpp>

#include <array>
#include <cstdint>

namespace alternant::detail {

inline constexpr std::uint32_t kAesPolynomial = 0x11b;  // 1'0001'1011 = x^8 + x^4 + x^3 + x + 1

// Tables by element, which keep sums and products.
struct Isomorphism {
  std::array<std::uint8_t, 256> forward;
  std::array<std::uint8_t, 256> back;
};

// Both fields are GF(256).
Isomorphism find_isomorphism(const GaloisField& from, const GaloisField& to);

}  // namespace alternant::detail
