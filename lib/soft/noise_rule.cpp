#include "lib/soft/noise_rule.hpp"

#include <alternant/error.hpp>

#include <cmath>
#include <limits>

namespace alternant::detail {
namespace {

// A pattern of w errors gains w/2 steps from rounding, which overstates the count by about e^(w²/(2·steps)).
// Near the allowance w is about a fifth of the parity bits.
std::size_t steps_for(double parity_bits) {
  return static_cast<std::size_t>(std::min(32 * parity_bits, 4096.0));
}

// A double holds no greater count. With so much parity, the Chernoff bound's slack costs next to nothing.
constexpr double kMostCountedBits = 1000;

}  // namespace

NoiseRule::NoiseRule(const Description& code, std::size_t radius, const SoftOptions& options)
    : code_(&code),
      radius_(radius),
      parity_bits_(parity_bits(code)),
      rate_(options.accept_noise),
      count_(steps_for(parity_bits_)) {
  if (rate_ && !(*rate_ > 0 && *rate_ <= 1))
    throw Error("the share of noise to accept must be above 0 and at most 1");
  if (!rate_ && options.threshold) rate_ = 1;
}

// Σ C(n, i)·(q − 1)^i over i ≤ t, divided by 2^p.
double NoiseRule::hard_share(std::size_t symbols) const {
  double term = 1;
  double sum = 1;
  double exponent = -parity_bits_;
  for (std::size_t i = 0; i < std::min(radius_, symbols); ++i) {
    term *= static_cast<double>(symbols - i) * (code_->alphabet.q() - 1) / static_cast<double>(i + 1);
    sum += term;
    if (sum < 0x1p512) continue;
    term *= 0x1p-512;
    sum *= 0x1p-512;
    exponent += 512;
  }
  return std::exp2(std::log2(sum) + exponent);
}

// What is unknown reads as 0 and is not random. Once it is as long as the message, noise leans to the zeros.
bool NoiseRule::spares_radius(std::size_t symbols, double unknown) const {
  if (unknown + static_cast<double>(code_->n() - code_->k) >= static_cast<double>(symbols)) return false;
  return !rate_ || *rate_ >= std::min(2 * hard_share(symbols), 1.0);
}

// Certain bits may be padding, which hard decoding does not blame either. So its h lies between two values.
double NoiseRule::allowance(std::size_t symbols, std::size_t open) const {
  const double most = hard_share(symbols);
  const double least = open == symbols ? most : hard_share(open);
  if (rate_.value_or(2 * least) >= 1) return std::numeric_limits<double>::infinity();
  if (!rate_) return std::log2(std::max(least, kLeastRate - most));
  return std::log2(*rate_ >= 2 * most ? *rate_ - most : *rate_);
}

bool NoiseRule::allows(const SoftInput& input, double cost, double bound) {
  const double allowed = allowance(input.symbols(), input.open_symbols());
  if (bound <= allowed) return true;
  if (bound > allowed + ChernoffBound::kSlack || parity_bits_ > kMostCountedBits) return false;
  // A rough count settles most, in an eighth of the time.
  return std::ranges::any_of(std::array{steps_for(parity_bits_) / 8, steps_for(parity_bits_)},
                             [&](std::size_t steps) {
                               count_.start(cost, steps);
                               input.count_patterns(count_);
                               return std::log2(count_.total()) - parity_bits_ <= allowed;
                             });
}

}  // namespace alternant::detail
