#include "lib/soft/trial_odds.hpp"

#include <cmath>

namespace alternant::detail {
namespace {

// H(p) to within 0.02 bits.
float rough_entropy(float p) {
  const float variance = 4 * p * (1 - p);
  return std::sqrt(variance * std::sqrt(variance));
}

}  // namespace

TrialOdds::TrialOdds(std::span<const BySlope> doubtful, const BySlope& elsewhere, std::size_t r, float bits) {
  constexpr int kHalvings = 7;
  float step = miss_;
  for (int i = 0; i < kHalvings; ++i) {
    choose_slope(doubtful, elsewhere, static_cast<float>(r));
    step /= 2;
    miss_ += bits_spent(doubtful) > bits ? step : -step;
  }
}

void TrialOdds::choose_slope(std::span<const BySlope> doubtful, const BySlope& elsewhere, float r) {
  BySlope distortion = elsewhere;
  for (float& sum : distortion) sum *= 2;
  const float miss = miss_;
  for (const BySlope& wrong : doubtful) {
    ALTERNANT_BY_FOURS
    for (std::size_t s = 0; s < kSlopes; ++s)
      distortion[s] += std::min(wrong[s] + std::min(wrong[s], miss), 1.0F);
  }
  // It falls as the slope steepens.
  for (slope_ = 0; slope_ + 2 < kSlopes && distortion[slope_ + 1] > r;) ++slope_;
  const float fall = distortion[slope_] - distortion[slope_ + 1];
  between_ = fall > 0 ? std::clamp((distortion[slope_] - r) / fall, 0.0F, 1.0F) : 0;
}

float TrialOdds::bits_spent(std::span<const BySlope> doubtful) const {
  const float left = rough_entropy(miss_);
  float bits = 0;
  for (const BySlope& wrong : doubtful) {
    const float e = at_slope(wrong);
    if (e > miss_ && e < 1 - miss_) bits += rough_entropy(e) - left;
  }
  return bits;
}

}  // namespace alternant::detail
