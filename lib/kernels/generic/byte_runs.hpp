// Copies of a run of bytes that change it on the way. Flash controllers pack their words bit to bit, turn
// integers round and scramble pages, and each of those would otherwise cost more than the parity does.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

template <Simd S>
class ByteRuns {
 public:
  static constexpr RunKernels kernels() { return {shift, reverse_integers, add}; }

 private:
  // Every processor that has vectors has them of 16 bytes.
  static constexpr std::size_t kWidest = std::max<std::size_t>(S::kBytes, 16);

  // Makes each strip of `to` from those at the same place of two sources. The last strip overlaps the one
  // before, and a run that is shorter than one takes smaller strips.
  template <std::size_t kBytes, std::copy_constructible Change>
  static void copy(const std::uint8_t* from, const std::uint8_t* beside, std::uint8_t* to, std::size_t bytes,
                   Change change) {
    typedef std::uint64_t Strip ALTERNANT_VECTOR(kBytes < 8 ? 8 : kBytes);  // NOLINT(modernize-use-using)
    constexpr std::size_t kStep = std::min(kBytes, sizeof(Strip));
    if constexpr (kBytes > 1) {
      if (bytes < kStep) return copy<kBytes / 2>(from, beside, to, bytes, change);
    }
    for (std::size_t next = 0; next < bytes; next += kStep) {
      const std::size_t at = std::min(next, bytes - kStep);
      Strip own{};
      Strip other{};
      std::memcpy(&own, from + at, kStep);
      std::memcpy(&other, beside + at, kStep);
      change(own, other);
      std::memcpy(to + at, &own, kStep);
    }
  }

  static void shift(const std::uint8_t* rising, const std::uint8_t* falling, unsigned up, std::uint8_t* to,
                    std::size_t bytes) {
    const std::uint64_t high = 0x0101010101010101ULL * (0xffU << up & 0xff);
    copy<kWidest>(rising, falling, to, bytes, [=](auto& own, const auto& other) {
      own = (own << up & high) | (other >> (8 - up) & ~high);
    });
  }

  static void reverse_integers(const std::uint8_t* from, std::uint8_t* to, std::size_t integer_bytes,
                               std::size_t count) {
    constexpr std::uint64_t kBytes = 0x00ff00ff00ff00ff;
    constexpr std::uint64_t kPairs = 0x0000ffff0000ffff;
    copy<kWidest>(from, from, to, integer_bytes * count, [=](auto& own, const auto& /*same*/) {
      own = (own & kBytes) << 8 | (own >> 8 & kBytes);
      if (integer_bytes == 4) own = (own & kPairs) << 16 | (own >> 16 & kPairs);
    });
  }

  static void add(const std::uint8_t* __restrict from, std::uint8_t* __restrict to, std::size_t bytes) {
    for (std::size_t i = 0; i < bytes; ++i) to[i] ^= from[i];
  }
};

}  // namespace alternant::detail
