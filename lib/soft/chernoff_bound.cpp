#include "lib/soft/chernoff_bound.hpp"

#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>

namespace alternant::detail {

// A float's bits, read as an integer, fall short of its logarithm by at most 0.087.
BySlope PartitionFunction::log2() const {
  BySlope logs = logs_;
  for (std::size_t s = 0; s < kSlopes; ++s)
    logs[s] += static_cast<float>(std::bit_cast<std::int32_t>(product_[s])) * 0x1p-23F - 126.913F;
  return logs;
}

ChernoffBound::ChernoffBound(double parity_bits) : weights_(kLevels), parity_bits_(parity_bits) {
  double slope = 1;
  for (std::size_t s = 0; s < kSlopes; ++s, slope *= 1.25) {
    slopes_[s] = slope;
    const double step = std::exp2(-slope / kLevelsPerUnit);
    double weight = 1;
    // Denormal numbers are slow.
    for (std::size_t level = 0; level < kLevels; ++level, weight = std::max(weight * step, 1e-15))
      weights_[level][s] = static_cast<float>(weight);
  }
}

double ChernoffBound::expected_within(double cost, const BySlope& log_z) const {
  double patterns = std::numeric_limits<double>::infinity();
  for (std::size_t s = 0; s < kSlopes; ++s)
    patterns = std::min(patterns, slopes_[s] * (cost / unit_) + log_z[s]);
  return patterns - parity_bits_;
}

// The patterns left cost a ≥ seen on the searched positions and b on the others. For any slopes u ≤ s,
// 2^(s·(C − a − b) + (s − u)·(a − seen)) is at least 1 for each of them that costs less than C. Summed over
// all patterns, that bounds the logarithm of their number by
//
//     s·(C − seen) + others(s) + (u·seen + searched(u))
//
// Set this to expected + parity bits, solve for C, and take the slopes that give the greatest.
double ChernoffBound::cost_with(double expected, const BySlope& others, const BySlope& searched,
                                double seen) const {
  double unseen_bits = std::numeric_limits<double>::infinity();
  double further = 0;
  for (std::size_t s = 0; s < kSlopes; ++s) {
    unseen_bits = std::min(unseen_bits, slopes_[s] * (seen / unit_) + searched[s]);
    further = std::max(further, (expected + parity_bits_ - others[s] - unseen_bits) / slopes_[s]);
  }
  return seen + further * unit_;
}

}  // namespace alternant::detail
