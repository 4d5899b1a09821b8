// LLRs of any scale as soft bits. The loops are plain: the compiler vectorises them with the wrapper's
// instructions. Floats are compared by their bits, which have the same order and raise no exceptions.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

template <Simd S>
struct Quantiser {
  static void quantise(const float* llrs, std::size_t lines, std::size_t length, std::int8_t* to,
                       std::size_t pitch) {
    const float unit = median(llrs, lines * length);
    constexpr auto kMost = std::bit_cast<std::int32_t>(2.0F * kMaxCost);
    for (std::size_t line = 0; line < lines; ++line, llrs += length, to += pitch) {
      for (std::size_t i = 0; i < length; ++i) {
        const std::int32_t size = size_of(llrs[i]);
        const auto halves =
            std::bit_cast<std::int32_t>(std::bit_cast<float>(size) / unit * (2 * kMedianCost));
        const int rounded = (static_cast<int>(std::bit_cast<float>(std::min(halves, kMost))) + 1) >> 1;
        // The faintest LLR keeps its sign.
        const int cost = std::max(rounded, std::min(size, 1));
        to[i] = static_cast<std::int8_t>(std::bit_cast<std::int32_t>(llrs[i]) < 0 ? -cost : cost);
      }
    }
  }

 private:
  static constexpr std::int32_t kInfinity = 0x7f80'0000;
  static constexpr std::int32_t kLeastNormal = 0x0080'0000;

  // Zero for NaN.
  static std::int32_t size_of(float llr) {
    const std::int32_t size = std::bit_cast<std::int32_t>(llr) & 0x7fff'ffff;
    return size > kInfinity ? 0 : size;
  }

  // Of the sizes that are neither zero nor infinite. Unlike a mean, it is not moved by a few bits that are
  // marked as known. Each pass finds one more of its bits.
  static float median(const float* llrs, std::size_t count) {
    const auto below = [=](std::int32_t bound) {
      std::uint32_t found = 0;
      for (std::size_t i = 0; i < count; ++i)
        found += (std::bit_cast<std::int32_t>(llrs[i]) & 0x7fff'ffff) < bound ? 1 : 0;
      return found;
    };
    const std::uint32_t half = (below(1) + below(kInfinity)) / 2;
    std::int32_t size = 0;
    constexpr std::int32_t kFinestStep = kLeastNormal / 16;
    for (std::int32_t step = 1 << 30; step >= kFinestStep; step /= 2)
      size += below(size + step) <= half ? step : 0;
    return std::bit_cast<float>(std::clamp(size + kFinestStep / 2, kLeastNormal, kInfinity - 1));
  }
};

}  // namespace alternant::detail
