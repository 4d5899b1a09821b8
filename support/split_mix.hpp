// Steele, Lea and Flood's SplitMix64: seeded random numbers that are the same on every machine.
#pragma once

#include <cstdint>

namespace alternant {

class SplitMix {
 public:
  // Each `stream` of a seed is a sequence of its own, so that work can be shared out among threads.
  explicit SplitMix(std::uint64_t seed, std::uint64_t stream = 0) : state_(seed ^ mix(stream)) {}

  std::uint64_t next() { return mix(state_ += 0x9e3779b97f4a7c15); }

 private:
  static std::uint64_t mix(std::uint64_t z) {
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return z ^ z >> 31;
  }

  std::uint64_t state_;
};

}  // namespace alternant
