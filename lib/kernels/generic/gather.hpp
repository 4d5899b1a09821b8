// Takes interleaved words apart, by table lookups. Sixteen bytes of a word lie among `depth` times as many of
// its frame, which are `depth` pieces of 16. One shuffle picks the word's bytes out of each piece. At depth
// 3, for words a, b and c:
//
//     frame         │ a0 b0 c0 a1 ... a5 │ b5 c5 a6 b6 ... b10 │ c10 a11 ... c15 │
//                          piece 0               piece 1             piece 2
//
//     a's byte       0  1  2  3  4  5    6  7  8  9 10   11 12 13 14 15
//     sources       00 03 06 09 0c 0f   12 15 18 1b 1e   21 24 27 2a 2d    in hex: a piece, and a byte
//     indices[0]     0  3  6  9  c  f    -  -  -  -  -    -  -  -  -  -    "-" looks up zero
//     indices[1]     -  -  -  -  -  -    2  5  8  b  e    -  -  -  -  -
//     indices[2]     -  -  -  -  -  -    -  -  -  -  -    1  4  7  a  d
//
// The three lookups, ORed, are a0 to a15. Each piece is repeated across the vector, whose next 16 bytes do
// the same for b, with sources one higher.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

template <ByteSimd S>
void gather(const Gather& shared) {
  const Gather job = shared;
  ALTERNANT_EXPECT(job.depth <= kMaxGatherDepth && job.bytes >= 16);
  constexpr std::size_t kWords = S::kBytes / 16;
  // Read from 15 − i on, it is a table with 0 at i and 1000'0000 elsewhere. An index with that bit looks up
  // zero.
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
      const int word = first + i / 16;
      const int byte = i % 16;
      bytes[i] = static_cast<std::uint8_t>(job.wide ? 2 * (byte / 2 * depth + word) + byte % 2
                                                    : byte * depth + word);
    }
    const typename S::Vector sources = S::load(bytes.data());
    typename S::Vector indices[kMaxGatherDepth];
    for (std::size_t i = 0; i < job.depth; ++i) {
      indices[i] = S::bit_or(S::low_nibbles(sources),
                             S::lookup(S::repeat_table(&kOthers[15 - i]), S::high_nibbles(sources)));
    }

    for (std::size_t next = 0; next < job.bytes; next += 16) {
      const std::size_t at = std::min(next, job.bytes - 16);  // The last 16 overlap those before.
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
