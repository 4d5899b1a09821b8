// Exponents of a field element, which are integers modulo its order.
#pragma once

#include <cstdint>
#include <optional>
#include <utility>

namespace alternant::detail {

// The least x with x·divisor ≡ dividend modulo `order`, which is below 2^16, if there is one. The others
// follow at intervals of order / gcd(divisor, order).
inline std::optional<std::uint32_t> divide_exponents(std::uint32_t dividend, std::uint32_t divisor,
                                                     std::uint32_t order) {
  // Euclid's algorithm, which keeps each remainder as a factor times the divisor.
  std::int32_t factor = 0;
  std::int32_t next_factor = 1;
  std::uint32_t common = order;
  for (std::uint32_t rest = divisor % order; rest != 0;) {
    factor = std::exchange(next_factor, factor - static_cast<std::int32_t>(common / rest) * next_factor);
    common = std::exchange(rest, common % rest);
  }
  if (dividend % common != 0) return std::nullopt;
  const std::int64_t period = order / common;
  return static_cast<std::uint32_t>((factor % period + period) * (dividend / common) % period);
}

}  // namespace alternant::detail
