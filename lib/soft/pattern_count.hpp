// Counts the error patterns that cost no more than a given sum. The Chernoff bound is quicker, but overstates
// their number some thirty times; this does so by a few percent.
//
// A pattern picks one error, or none, in each of the word's independent parts: its bits, or its symbols. So
// with costs in whole steps, the patterns that cost i are the coefficient of x^i in
//
//     Π over the parts of (1 + Σ over the part's errors of x^cost)
//
// Costs are rounded down, so no pattern is missed.
#pragma once

#include <cstddef>
#include <vector>

namespace alternant::detail {

class PatternCount {
 public:
  explicit PatternCount(std::size_t most_steps) : before_(most_steps + 1), after_(most_steps + 1) {}

  void start(double most_cost, std::size_t steps);
  // The part in hand has so many errors of this cost.
  void add_errors(double cost, double ways);
  void end_part();
  double total() const;

 private:
  // The product's coefficients without the part in hand, and with it. They differ from `changed_` on.
  std::vector<double> before_;
  std::vector<double> after_;
  std::size_t changed_ = 0;
  double most_cost_ = 0;
};

}  // namespace alternant::detail
