// Seeded random numbers that are the same on every platform, as the standard library's distributions are not.
#pragma once

#include <cstdint>
#include <span>

namespace alternant::tool {

/// Steele, Lea and Flood's SplitMix64.
class Random {
 public:
  /// Each `stream` of a seed is a sequence of its own, so that work can be shared out among threads.
  explicit Random(std::uint64_t seed, std::uint64_t stream = 0) : state_(seed ^ mix(stream)) {}

  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15); }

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

 private:
  static std::uint64_t mix(std::uint64_t z) {
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
  }

  std::uint64_t state_;
};

}  // namespace alternant::tool
