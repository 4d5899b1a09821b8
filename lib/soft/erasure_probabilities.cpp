#include "lib/soft/erasure_probabilities.hpp"

#include <cmath>

namespace alternant::detail {
namespace {

// H(p) to within 0.02 bits.
float rough_entropy(float p) {
  const float variance = 4 * p * (1 - p);
  return std::sqrt(variance * std::sqrt(variance));
}

}  // namespace

// Bisects for λ between 0 and 1/2. A greater λ takes fewer bits.
ErasureProbabilities::ErasureProbabilities(std::span<const BySlope> weakest, const BySlope& elsewhere,
                                           std::size_t r, float bits) {
  constexpr int kHalvings = 7;
  float step = miss_;
  for (int i = 0; i < kHalvings; ++i) {
    choose_slope(weakest, elsewhere, static_cast<float>(r));
    step /= 2;
    miss_ += bits_spent(weakest) > bits ? step : -step;
  }
}

// A symbol that may be erased has the distortion e + min(e, 1 − e, λ), and any other has 2e.
void ErasureProbabilities::choose_slope(std::span<const BySlope> weakest, const BySlope& elsewhere, float r) {
  BySlope distortion = elsewhere;
  for (float& sum : distortion) sum *= 2;
  const float miss = miss_;
  for (const BySlope& wrong : weakest) {
    ALTERNANT_BY_FOURS
    for (std::size_t s = 0; s < kSlopes; ++s)
      distortion[s] += std::min(wrong[s] + std::min(wrong[s], miss), 1.0F);
  }
  // It falls as the slope steepens.
  for (slope_ = 0; slope_ + 2 < kSlopes && distortion[slope_ + 1] > r;) ++slope_;
  const float fall = distortion[slope_] - distortion[slope_ + 1];
  between_ = fall > 0 ? std::clamp((distortion[slope_] - r) / fall, 0.0F, 1.0F) : 0;
}

float ErasureProbabilities::bits_spent(std::span<const BySlope> weakest) const {
  const float left = rough_entropy(miss_);
  float bits = 0;
  for (const BySlope& wrong : weakest) {
    const float e = at_slope(wrong);
    if (e > miss_ && e < 1 - miss_) bits += rough_entropy(e) - left;
  }
  return bits;
}

}  // namespace alternant::detail
