#include "lib/soft/candidate_list.hpp"

#include <alternant/error.hpp>

#include <cmath>
#include <utility>

namespace alternant::detail {

CandidateList::CandidateList(const Description& code, std::size_t radius, const SoftOptions& options)
    : code_(&code),
      radius_(radius),
      threshold_(options.threshold),
      min_margin_(options.min_margin),
      parts_(code.n()),
      sum_positions_(code.n() + 1),
      sum_values_(code.n() + 1) {
  if (threshold_ && (std::isnan(*threshold_) || *threshold_ < 0))
    throw Error("the threshold must be a number from 0 up");
  if (!std::isfinite(min_margin_) || min_margin_ < 0)
    throw Error("the least margin must be a finite number from 0 up");
  positions_.reserve(code.n());
  values_.reserve(code.n());
}

void CandidateList::start(const SoftInput& input, std::ptrdiff_t origin) {
  input_ = &input;
  origin_ = origin;
  first_ = std::max<std::ptrdiff_t>(origin, 0);
  limit_ = threshold_ ? *threshold_ * input.mean_confidence() : kInfinite;
  lookahead_ = safe_cost_ = 0;
  best_cost_ = runner_up_ = kInfinite;
  positions_.clear();
  values_.clear();
}

void CandidateList::set_bounds(const ChernoffBound& chernoff, const BySlope& log_z) {
  set_default_limit(chernoff.cost_with(ChernoffBound::kMany, log_z));
  safe_cost_ = chernoff.cost_with(ChernoffBound::kAlmostNone, log_z);
  lookahead_ = std::max<double>(chernoff.unit(), min_margin_);
}

double CandidateList::cost_of(const Result& errors) const {
  if (!errors.ok()) return kInfinite;
  double cost = 0;
  for (std::size_t e = 0; e < errors.positions.size(); ++e)
    cost += input_->cost(symbol_at(errors.positions[e]), errors.values[e]);
  return cost;
}

// The best starts out infinite, so no answer contradicts what is certain.
bool CandidateList::offer(const Result& errors, double cost) {
  if (cost >= best_cost_) {
    if (!std::ranges::equal(errors.positions, positions_) || !std::ranges::equal(errors.values, values_))
      runner_up_ = std::min(runner_up_, cost);
    return false;
  }
  runner_up_ = std::exchange(best_cost_, cost);
  positions_.assign(errors.positions.begin(), errors.positions.end());
  values_.assign(errors.values.begin(), errors.values.end());
  return true;
}

bool CandidateList::offer_sum() {
  std::size_t count = 0;
  for (std::size_t symbol = 0, symbols = input_->symbols(); symbol < symbols; ++symbol) {
    sum_positions_[count] = static_cast<std::uint32_t>(position_of(symbol) - origin_);
    sum_values_[count] = std::exchange(parts_[symbol], 0);
    count += sum_values_[count] != 0 ? 1 : 0;
  }
  const Result sum{Status::corrected, {sum_positions_.data(), count}, {sum_values_.data(), count}};
  return offer(sum, cost_of(sum));
}

Result CandidateList::decide(SoftScore& score) const {
  if (!allows(best_cost_, positions_.size())) return {Status::uncorrectable};
  // The margin is no more than the search has ruled out: the lookahead, or the way up to the safe cost. It
  // looks ahead from the limit at most, and an answer within the radius may cost more than that.
  const double searched = lookahead_ - std::max(0.0, best_cost_ - limit_);
  const double margin = std::min(runner_up_ - best_cost_, std::max({0.0, searched, safe_cost_ - best_cost_}));
  const auto narrowed = [](double value) {
    return static_cast<float>(std::min<double>(value, std::numeric_limits<float>::max()));
  };
  if (margin < min_margin_) return {Status::uncorrectable};
  score = {narrowed(best_cost_), narrowed(margin)};
  if (positions_.empty()) return {};
  return {Status::corrected, positions_, values_, positions_.size() > radius_};
}

}  // namespace alternant::detail
