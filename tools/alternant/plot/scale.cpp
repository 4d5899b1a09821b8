// Chooses an axis' ends and ticks.
#include "plot/scale.hpp"

#include "common/message.hpp"
#include "support/monomials.hpp"

#include <algorithm>
#include <cmath>

namespace alternant::tool {
namespace {

constexpr double kMostSteps = 8;
// Keeps a value that is on a tick but for rounding from adding a step.
constexpr double kSlack = 1e-9;

// The least of 1, 2 and 5 times a power of ten that is no less than `least`.
double round_step(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double factor : {1, 2, 5}) {
    if (factor * power * (1 + kSlack) >= least) return factor * power;
  }
  return 10 * power;
}

std::string power_of_ten(int exponent) {
  if (exponent == 0 || exponent == 1) return exponent == 0 ? "1" : "10";
  std::string text = "10";
  for (const char c : fmt::format("{}", exponent)) text += c == '-' ? "⁻" : kSuperscripts[c - '0'];
  return text;
}

}  // namespace

Scale::Scale(const Axis& axis, std::span<const double> values) : logarithmic_(axis.logarithmic) {
  bool first = true;
  for (const double value : values) {
    if (!shows(value)) continue;
    const double at = logarithmic_ ? std::log10(value) : value;
    low_ = first ? at : std::min(low_, at);
    high_ = first ? at : std::max(high_, at);
    first = false;
  }
  logarithmic_ ? fit_logarithmic() : fit_linear(axis.whole);
}

// The bound leaves room to subtract and round.
bool Scale::shows(double value) const { return std::abs(value) < 1e300 && (!logarithmic_ || value > 0); }

double Scale::place(double value) const {
  if (!shows(value)) return value > 0 ? 1 : 0;
  return ((logarithmic_ ? std::log10(value) : value) - low_) / (high_ - low_);
}

void Scale::fit_linear(bool whole) {
  if (high_ - low_ <= kSlack * std::abs(high_) + 1e-300) high_ = low_ + std::max(1.0, std::abs(low_));
  const double step = std::max(round_step((high_ - low_) / kMostSteps), whole ? 1.0 : 0.0);
  const long long first = std::llround(std::floor(low_ / step + kSlack));
  const long long last = std::llround(std::ceil(high_ / step - kSlack));
  const int decimals = std::max(0, static_cast<int>(std::ceil(-std::log10(step) - kSlack)));
  for (long long i = first; i <= last; ++i) {
    const double value = static_cast<double>(i) * step;
    ticks_.push_back({value, decimals < 6 && step < 1e9 ? fmt::format("{:.{}f}", value, decimals)
                                                        : fmt::format("{:g}", value)});
  }
  low_ = ticks_.front().value;
  high_ = ticks_.back().value;
}

void Scale::fit_logarithmic() {
  low_ = std::floor(low_ + kSlack);
  high_ = std::max(std::ceil(high_ - kSlack), low_ + 1);
  const int step = static_cast<int>(round_step(std::max(1.0, (high_ - low_) / (1.5 * kMostSteps))));
  for (int exponent = static_cast<int>(low_); exponent <= high_; ++exponent) {
    const double power = std::pow(10, exponent);
    if (exponent % step == 0) ticks_.push_back({power, power_of_ten(exponent)});
    if (exponent == high_ || high_ - low_ > kMostSteps) continue;
    for (int factor = 2; factor < 10; ++factor) ticks_.push_back({factor * power, ""});
  }
}

}  // namespace alternant::tool
