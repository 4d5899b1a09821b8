// Bounds how many wrong codewords cost less than C. That tells a search when to stop, and what to refuse.
//
// Wrong codewords lie about as random words do: with p bits of parity, one error pattern in 2^p leads to a
// codeword. So it remains to count the patterns that cost less than C. For any slope s > 0, each of them has
// 2^(s·(C − cost)) > 1, and summing that over all patterns gives Chernoff's bound on their number:
//
//     2^(s·C)·Z(s)     where     Z(s) = Π over the positions of Σ over their symbols of 2^(−s·cost)
//
// For true likelihoods the best slope is near 1/ln 2. Trying a range of slopes makes the scale irrelevant.
// Weights and logarithms are rounded up, so the bound stays one.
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
class PartitionFunction {
 public:
  explicit PartitionFunction(const BySlope& logs = {}) : logs_(logs) { product_.fill(1); }

  // `others` is the position's sum without the 1 for its likeliest symbol.
  void add(const BySlope& others) {
    ALTERNANT_BY_FOURS
    for (std::size_t s = 0; s < kSlopes; ++s) product_[s] *= 1 + others[s];
    if (product_[0] > 1e30F) *this = PartitionFunction(log2());
  }
  BySlope log2() const;

 private:
  // Z(s) is 2^logs_·product_. The product moves into the logarithm before it can overflow.
  BySlope logs_;
  BySlope product_;
};

class ChernoffBound {
 public:
  // The binary logarithm of so few wrong codewords that there is almost surely none.
  static constexpr double kAlmostNone = -7;
  // The bound usually overstates their number by about 2^5, and seldom by 2 to this power.
  static constexpr double kSlack = 8;

  explicit ChernoffBound(double parity_bits);

  // For the next word. Its `unit` of cost is the confidence at the edge of what the parity could fill in. On
  // a channel that the code suits, that is a likelihood ratio of about 50, so the slopes are spread around
  // it.
  void start(double unit) {
    unit_ = unit;
    levels_per_cost_ = kLevelsPerUnit / unit;
  }
  double unit() const { return unit_; }

  // 2^(−s·cost), from a table of costs rounded down to levels.
  const BySlope& weights(double cost) const {
    return weights_[static_cast<unsigned>(std::min(cost * levels_per_cost_, kLevels - 1.0))];
  }

  // log₂ of the wrong codewords that cost no more than this, given log₂ Z(s).
  double expected_within(double cost, const BySlope& log_z) const;
  // The cost with 2^`expected` wrong codewords below it, given log₂ Z(s).
  double cost_with(double expected, const BySlope& log_z) const { return cost_with(expected, log_z, {}, 0); }
  // The same once a search has seen every pattern that costs less than `seen` on some of the positions. log₂
  // Z(s) is `searched` for those positions, and `others` for the rest.
  double cost_with(double expected, const BySlope& others, const BySlope& searched, double seen) const;

 private:
  static constexpr std::size_t kLevels = 512;
  static constexpr double kLevelsPerUnit = 40;

  std::array<double, kSlopes> slopes_;  // In bits for each unit of cost.
  std::vector<BySlope> weights_;        // For each level of cost.
  double unit_ = 1;
  double levels_per_cost_ = 1;
  double parity_bits_;
};

}  // namespace alternant::detail
