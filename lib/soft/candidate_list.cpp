#include "lib/soft/candidate_list.hpp"

#include <alternant/error.hpp>

#include <cmath>
#include <utility>

namespace alternant::detail {
namespace {

float narrowed(double cost) {
  return static_cast<float>(std::clamp<double>(cost, 0, std::numeric_limits<float>::max()));
}

}  // namespace

CandidateList::CandidateList(const Description& code, std::size_t reach, const SoftOptions& options)
    : code_(&code),
      reach_(reach),
      threshold_(options.threshold),
      min_margin_(options.min_margin),
      wants_margin_(min_margin_ > 0 || options.method == SoftMethod::osd ||
                    options.method == SoftMethod::trials),
      noise_(code, reach / 2, options),
      chernoff_(parity_bits(code)),
      parts_(code.n()),
      sum_positions_(code.n() + 1),
      sum_values_(code.n() + 1) {
  if (threshold_ && (std::isnan(*threshold_) || *threshold_ < 0))
    throw Error("the threshold must be a number from 0 up");
  if (!std::isfinite(min_margin_) || min_margin_ < 0)
    throw Error("the least margin must be a finite number from 0 up");
  weakest_.reserve(code.n());
  for (Candidate* candidate : {&hard_, &best_}) {
    candidate->positions.reserve(code.n());
    candidate->values.reserve(code.n());
  }
}

void CandidateList::start(const SoftInput& input, std::ptrdiff_t origin, double unknown, const Result& hard) {
  input_ = &input;
  origin_ = origin;
  first_ = std::max<std::ptrdiff_t>(origin, 0);
  spares_radius_ = noise_.spares_radius(input.symbols(), unknown);
  sorted_ = 0;
  is_weighed_ = false;
  limit_ = most_cost_ = threshold_ ? *threshold_ * input.mean_confidence() : kInfinite;
  lookahead_ = min_margin_;
  impossible_below_ = unlikely_below_ = 0;
  best_.cost = runner_up_ = kInfinite;
  if (offer(hard)) rule_out_by_distance();
  hard_ = best_;
}

std::span<const SecondChoice> CandidateList::weakest(std::size_t count) {
  if (sorted_ == 0) {
    weakest_.resize(input_->symbols());
    input_->list_second_choices(weakest_.data());
  }
  count = std::min(count, weakest_.size());
  if (count > sorted_) {
    SecondChoice* const list = weakest_.data();
    std::partial_sort(list + sorted_, list + count, list + weakest_.size());
    sorted_ = count;
  }
  return weakest_;
}

void CandidateList::set_bounds(const BySlope& log_z) {
  log_z_ = log_z;
  is_weighed_ = true;
  const double allowance = noise_.allowance(input_->symbols(), input_->symbols());
  limit_ = std::min(limit_, chernoff_.cost_with(allowance + ChernoffBound::kSlack, log_z));
  rule_out(chernoff_.cost_with(ChernoffBound::kAlmostNone, log_z));
  if (wants_margin_) lookahead_ = std::max(lookahead_, chernoff_.unit());
}

// Sets the bounds if the search has not, and returns log₂ Z(s).
const BySlope& CandidateList::weigh() {
  if (is_weighed_) return log_z_;
  chernoff_.start(input_->edge_confidence(code_->n() - code_->k));
  PartitionFunction z;
  for (std::size_t symbol = 0, symbols = input_->symbols(); symbol < symbols; ++symbol)
    z.add(input_->error_weights(symbol, chernoff_));
  set_bounds(z.log2());
  return log_z_;
}

// Any other codeword differs from the best in more than `reach` positions. Where the best keeps the hard
// decision, it must contradict that, which costs at least as much as the weakest symbols there do (Taipale
// and Pursley, 1991).
void CandidateList::rule_out_by_distance() {
  double least_rival = 0;
  std::size_t differences = best_.positions.size();
  if (differences > reach_) return;
  for (const SecondChoice& weak : weakest(reach_ + 1)) {
    if (std::ranges::binary_search(best_.positions, position_of(weak.symbol) - origin_)) continue;
    least_rival += weak.cost;
    if (++differences > reach_) break;
  }
  impossible_below_ = std::max(impossible_below_, least_rival);
}

// The best starts out infinite, so no answer contradicts what is certain.
bool CandidateList::offer(const Result& errors) {
  if (!errors.ok()) return false;
  double cost = 0;
  for (std::size_t e = 0; e < errors.positions.size(); ++e)
    cost += input_->cost(symbol_at(errors.positions[e]), errors.values[e]);
  if (cost >= best_.cost) {
    if (!std::ranges::equal(errors.positions, best_.positions) ||
        !std::ranges::equal(errors.values, best_.values))
      runner_up_ = std::min(runner_up_, cost);
    return false;
  }
  runner_up_ = std::exchange(best_.cost, cost);
  best_.positions.assign(errors.positions.begin(), errors.positions.end());
  best_.values.assign(errors.values.begin(), errors.values.end());
  return true;
}

bool CandidateList::offer_sum() {
  std::size_t count = 0;
  for (std::size_t symbol = 0, symbols = input_->symbols(); symbol < symbols; ++symbol) {
    sum_positions_[count] = static_cast<std::uint32_t>(position_of(symbol) - origin_);
    sum_values_[count] = std::exchange(parts_[symbol], 0);
    count += sum_values_[count] != 0 ? 1 : 0;
  }
  return offer({Status::corrected, {sum_positions_.data(), count}, {sum_values_.data(), count}});
}

bool CandidateList::noise_explains(const Candidate& candidate) {
  if (spares_radius_ && candidate.positions.size() <= reach_ / 2) return false;
  const BySlope& log_z = weigh();
  const double cost = candidate.cost * kTie;
  return !noise_.allows(*input_, cost, chernoff_.expected_within(cost, log_z));
}

Result CandidateList::decide(bool rough_costs, SoftScore& score) {
  const auto is_affordable = [this](double cost) { return cost < kInfinite && cost <= most_cost_; };
  if (!is_affordable(best_.cost)) return {Status::uncorrectable};
  const Candidate* answer = &best_;
  if (noise_explains(best_)) {
    // A wide search finds such a codeword in any word. That is no reason to give up hard decoding's answer,
    // unless noise often gives those too and this one is known to be less likely.
    answer = &hard_;
    if (!is_affordable(hard_.cost) || hard_.cost <= best_.cost * kTie || !spares_radius_ ||
        !(rough_costs || noise_.trusts_radius(input_->symbols())))
      return {Status::uncorrectable};
  } else if (runner_up_ <= best_.cost * kTie) {
    return {Status::uncorrectable};
  }

  const auto margin = [&] {
    const double rival = answer == &best_ ? runner_up_ : best_.cost;
    // The Chernoff bound knows nothing of this code, so it counts only as far as the search has looked too.
    const double searched = std::min(unlikely_below_, answer->cost + lookahead_);
    return narrowed(std::min(rival, std::max(impossible_below_, searched)) - answer->cost);
  };
  if (margin() < min_margin_) weigh();
  if (margin() < min_margin_) return {Status::uncorrectable};
  score = {narrowed(answer->cost), margin()};
  if (answer->positions.empty()) return {};
  return {Status::corrected, answer->positions, answer->values, answer->positions.size() > reach_ / 2};
}

}  // namespace alternant::detail
