#include "lib/soft/pattern_count.hpp"

#include <algorithm>
#include <numeric>

namespace alternant::detail {

void PatternCount::start(double most_cost, std::size_t steps) {
  most_cost_ = most_cost;
  before_.resize(steps + 1);
  after_.assign(steps + 1, 0);
  after_[0] = 1;
  changed_ = 0;
  end_part();
}

void PatternCount::add_errors(double cost, double ways) {
  if (cost > most_cost_) return;
  const auto steps = static_cast<double>(after_.size() - 1);
  const std::size_t shift = cost == 0 ? 0 : static_cast<std::size_t>(cost / most_cost_ * steps);
  for (std::size_t i = shift; i < after_.size(); ++i) after_[i] += ways * before_[i - shift];
  changed_ = std::min(changed_, shift);
}

void PatternCount::end_part() {
  std::copy(after_.data() + changed_, after_.data() + after_.size(), before_.data() + changed_);
  changed_ = after_.size();
}

double PatternCount::total() const { return std::accumulate(after_.begin(), after_.end(), 0.0); }

}  // namespace alternant::detail
