// Seeded random numbers that are the same on every platform, as the standard library's distributions are not.
#pragma once

#include "support/split_mix.hpp"

#include <cstdint>
#include <span>

namespace alternant::tool {

class Random : public SplitMix {
 public:
  using SplitMix::SplitMix;

  /// Uniform in [0, bound), for bound > 0.
  std::uint64_t below(std::uint64_t bound) {
    const std::uint64_t biased = -bound % bound;
    std::uint64_t draw = next();
    while (draw < biased) draw = next();
    return draw % bound;
  }

  /// The same, for a place in memory.
  std::size_t index(std::size_t size) { return static_cast<std::size_t>(below(size)); }

  /// Uniform in (0, 1], so that it has a logarithm.
  double unit() { return static_cast<double>((next() >> 11) + 1) * 0x1p-53; }

  void fill(std::span<std::uint8_t> bytes) {
    std::uint64_t draw = 0;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      draw = i % 8 == 0 ? next() : draw >> 8;
      bytes[i] = static_cast<std::uint8_t>(draw);
    }
  }
};

}  // namespace alternant::tool
