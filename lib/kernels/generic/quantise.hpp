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

  // Of a sample of the sizes that are neither zero nor infinite. Unlike a mean, it is not moved by a few bits
  // that are marked as known. The upper half of a float is precise enough.
  static float median(const float* llrs, std::size_t count) {
    constexpr std::size_t kSample = 128;
    std::int16_t sample[2 * kSample];
    std::size_t size = 0;
    const std::size_t step = divide_up(count, kSample) | 1;
    for (std::size_t first = 0; first < step && size < kSample / 2; ++first) {
      for (std::size_t i = first; i < count; i += step) {
        const std::int32_t bits = size_of(llrs[i]);
        sample[size] = static_cast<std::int16_t>(bits >> 16);
        size += bits != 0 && bits != kInfinity ? 1 : 0;
      }
    }
    constexpr std::int16_t kPastAll = kInfinity >> 16;
    std::fill(sample + size, sample + round_up(size, kSample), kPastAll);
    // Each pass finds one more of its bits.
    std::int32_t found = 0;
    for (std::int32_t bit = 1 << 14; bit >= 4; bit /= 2) {
      const auto bound = static_cast<std::int16_t>(found + bit);
      unsigned below = 0;
      for (std::size_t i = 0; i < round_up(size, kSample); ++i) below += sample[i] < bound ? 1 : 0;
      found += below <= size / 2 ? bit : 0;
    }
    return std::bit_cast<float>(std::clamp(found << 16, kLeastNormal, kInfinity - 1));
  }
};

}  // namespace alternant::detail
