// Takes interleaved words apart. Sixteen bytes of a word lie among `depth` times as many of its frame. A
// shuffle picks them out of each 16 of those, and each 16 bytes of the vector serve a different word.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

template <ByteSimd S>
void gather(const Gather& shared) {
  const Gather job = shared;
  constexpr std::size_t kWords = S::kBytes / 16;
  // Read from 15 − i on, it turns every nibble but i into an index that looks up zero.
  static constexpr auto kOthers = [] {
    std::array<std::uint8_t, 31> others{};
    others.fill(0x80);
    others[15] = 0;
    return others;
  }();

  for (std::size_t w = 0; w < job.words; w += kWords) {
    std::array<std::uint8_t, S::kBytes> bytes;
    const auto depth = static_cast<std::uint8_t>(job.depth);
    const auto first = static_cast<std::uint8_t>(job.first + w);
    for (std::uint8_t i = 0; i < S::kBytes; ++i) {
      bytes[i] = static_cast<std::uint8_t>(job.wide ? (i & 14) * depth + 2 * (first + i / 16) + i % 2
                                                    : i % 16 * depth + first + i / 16);
    }
    const typename S::Vector sources = S::load(bytes.data());
    typename S::Vector indices[kMaxGatherDepth];
    for (std::size_t i = 0; i < job.depth; ++i) {
      indices[i] = S::bit_or(S::low_nibbles(sources),
                             S::lookup(S::repeat_table(&kOthers[15 - i]), S::high_nibbles(sources)));
    }

    for (std::size_t next = 0; next < job.bytes; next += 16) {
      const std::size_t at = std::min(next, job.bytes - 16);
      typename S::Vector picked = S::zero();
      for (std::size_t i = 0; i < job.depth; ++i)
        picked =
            S::bit_or(picked, S::lookup(S::repeat_table(job.frame + at * job.depth + 16 * i), indices[i]));
      S::store(bytes.data(), picked);
      ALTERNANT_UNROLL
      for (std::size_t i = 0; i < kWords; ++i) {
        if (w + i < job.words) std::memcpy(job.out + (w + i) * job.bytes + at, &bytes[16 * i], 16);
      }
    }
  }
}

}  // namespace alternant::detail
