// How many wrong codewords chance puts below a cost. This tells a search when to stop, and what to refuse.
//
// Wrong codewords lie about as random words do: one error pattern in 2^p is one, for p bits of parity. And by
// Chernoff's bound, for any slope s > 0, at most 2^(s·C)·Z(s) patterns cost less than C, where
//
//     Z(s) = Π over the positions of Σ over their symbols of 2^(−s·cost)
//
// For true likelihoods the best slope is near 1/ln 2. Trying a range of them makes the scale irrelevant.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <vector>

#include "lib/compiler.hpp"

namespace alternant::detail {

inline constexpr std::size_t kSlopes = 16;
// A number for each slope, the gentlest first.
using BySlope = std::array<float, kSlopes>;

// Z(s), for the positions that it has been given.
class Volume {
 public:
  // `others` is the position's sum without the 1 for its likeliest symbol.
  void add(const BySlope& others) {
    ALTERNANT_BY_FOURS
    for (std::size_t s = 0; s < kSlopes; ++s) product_[s] *= 1 + others[s];
    if (product_[0] > 1e30F) *this = Volume(bits());
  }
  BySlope bits() const;

  explicit Volume(const BySlope& bits = {}) : bits_(bits) { product_.fill(1); }

 private:
  BySlope bits_;
  BySlope product_;
};

class Chance {
 public:
  // Binary logarithms of an expected number of wrong codewords: so few that there is almost surely none, and
  // so many that an answer of that cost is worth nothing. The bound is itself about 4 too high.
  static constexpr double kAlmostNone = -8;
  static constexpr double kPlenty = 6;

  Chance();

  // `unit` is the confidence at the edge of what the parity could fill in. On a channel that the code suits,
  // that is odds of about 50 to 1, so the slopes are spread around it.
  void start(double unit, double parity_bits) {
    unit_ = unit;
    levels_per_cost_ = kLevelsPerUnit / unit;
    parity_bits_ = parity_bits;
  }
  double unit() const { return unit_; }

  // 2^(−s·cost)
  const BySlope& weights(double cost) const {
    return weights_[static_cast<unsigned>(std::min(cost * levels_per_cost_ + 0.5, kLevels - 1.0))];
  }

  // The cost below which 2^`expected` wrong codewords lie, given log₂ Z(s).
  double horizon(double expected, const BySlope& volume) const { return horizon(expected, volume, {}, 0); }
  // The same without the patterns that cost less than `seen` on the positions of `searched`.
  double horizon(double expected, const BySlope& others, const BySlope& searched, double seen) const;

 private:
  static constexpr std::size_t kLevels = 256;
  static constexpr double kLevelsPerUnit = 20;

  std::array<double, kSlopes> slopes_;  // In bits for each unit.
  std::vector<BySlope> weights_;
  double unit_ = 1;
  double levels_per_cost_ = 1;
  double parity_bits_ = 0;
};

}  // namespace alternant::detail
