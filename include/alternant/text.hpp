// Polynomials as people write them.
#pragma once

#include <alternant/error.hpp>

#include <cstddef>
#include <cstdint>
#include <string_view>
#include <vector>

namespace alternant {

/// The highest degree that parse_polynomial() reads.
inline constexpr std::size_t kMaxParsedDegree = 65536;

/// The coefficients of a polynomial over GF(q), highest degree first, with no leading zero; none for 0.
///
/// The text is a sum such as `x^8+x^4+x^3+x^2+1` or `2*x^2 - x`, or an integer of any length whose base-q
/// digits are the coefficients: decimal, or after 0x, 0o or 0b. Case does not matter, nor do spaces outside a
/// number. Throws Error, also for a coefficient that is not below q and for a degree written twice.
ALTERNANT_API std::vector<std::uint32_t> parse_polynomial(std::string_view text, std::uint32_t q,
                                                          char variable = 'x');
/// The same polynomial as the integer that GaloisField takes. Throws Error if that needs over 32 bits.
ALTERNANT_API std::uint32_t parse_packed_polynomial(std::string_view text, std::uint32_t q,
                                                    char variable = 'x');

}  // namespace alternant
