// The kernels of turbo decoding. They see soft bits: signed bytes, negative for 1, whose size is the cost of
// overruling them.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <cstdint>

namespace alternant::detail {

inline constexpr int kMedianCost = 24;  // What the channel's LLRs are scaled to.
inline constexpr int kMaxCost = 126;
inline constexpr int kNoCodeword = 255;  // In the lanes, a sum of costs stops here.
inline constexpr std::size_t kMaxTests = 8;
inline constexpr std::size_t kMaxLaneErrors = 3;

// How a word's soft bits become new ones. lib/soft/chase_pyndiah.hpp has the formulas.
struct ChaseRule {
  static constexpr int kSlack = 20;
  static constexpr int kUnitBits = 6;  // The gain and the weight are in 64ths.

  std::size_t tests;   // So many of the weakest bits are tried both ways.
  std::size_t summed;  // The costs of so many make `weakest`.
  int gain;
  int weight;  // At most 1.

  constexpr int guess(int weakest, int best) const {
    return std::clamp((gain * weakest >> kUnitBits) - best, 0, kMaxCost);
  }
};

// Words side by side: bit j of word w is at [j·pitch + w]. Lines have room for whole vectors.
struct SoftWords {
  std::size_t count;
  std::size_t pitch;
  const std::int8_t* channel;
  std::int8_t* beliefs;    // In, and out.
  std::int8_t* decisions;  // Out. Zero where there is none.
};

// Binary words in which the points x of the ones have Σ 1 = Σ x = Σ x³ = … = Σ x^(2t−1) = 0 in GF(2^m).
struct PowerSums {
  using Table = std::array<std::uint8_t, 256>;
  static constexpr std::uint8_t kNoRoots = 255;

  unsigned m;
  std::size_t t;
  std::size_t n;
  bool is_even;  // Otherwise Σ 1 is free, as if a bit at the point 0 had been erased.
  Table points;
  std::array<Table, kMaxLaneErrors - 1> powers;  // x³ and x⁵.
  Table logarithms;
  Table exponentials;
  Table cube_roots;  // From logarithm to logarithm, where there are three.
  // The logarithms of the roots of y² + y = c, or of two of the three of y³ + y = c, by the logarithm of c.
  std::array<Table, 2> roots;
};

struct TurboKernels {
  // Scales `lines` of `length` LLRs to soft bits, in lines that are `pitch` apart.
  void (*quantise)(const float* llrs, std::size_t lines, std::size_t length, std::int8_t* to,
                   std::size_t pitch);
  // The others are null without byte shuffles.
  void (*transpose)(const std::uint8_t* from, std::size_t from_pitch, std::size_t lines, std::uint8_t* to,
                    std::size_t to_pitch, std::size_t length);
  // The scratch has a vector for each 8 elements of the field and one more, for each pattern.
  void (*chase)(const PowerSums&, const ChaseRule&, const SoftWords&, std::uint8_t* scratch);
  bool (*are_codewords)(const PowerSums&, const SoftWords&);  // Of the decisions.
};

}  // namespace alternant::detail
