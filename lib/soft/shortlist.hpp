// The cheapest codeword that a search has met, and what the runner-up costs.
#pragma once

#include <alternant/options.hpp>

#include <limits>

#include "lib/soft/evidence.hpp"

namespace alternant::detail {

class Shortlist {
 public:
  static constexpr double kInfinite = std::numeric_limits<double>::infinity();

  // The description must outlive this. Throws Error if the options make no sense.
  Shortlist(const Description& code, std::size_t radius, const SoftOptions& options);

  // For the next word. The evidence must last until its verdict.
  void start(const Evidence& evidence, std::ptrdiff_t origin);
  // For a search that looks for a runner-up, given log₂ Z(s) of the whole word.
  void set_odds(const Chance& chance, const BySlope& volume);

  // What an answer may cost where the options give no threshold.
  void set_default_limit(double cost) { limit_ = threshold_ ? limit_ : cost; }
  double limit() const { return limit_; }
  bool allows(double cost, std::size_t errors) const {
    return cost < kInfinite && (cost <= limit_ || (!threshold_ && errors <= radius_));
  }

  // The code's position of a symbol of the evidence, and the symbol at a position of a Result.
  std::size_t position_of(std::size_t symbol) const { return symbol + first_; }
  std::size_t symbol_at(std::uint32_t position) const { return position + origin_ - first_; }
  std::ptrdiff_t origin() const { return origin_; }

  double cost_of(const Result& errors) const;
  // Returns whether it is the new best.
  bool offer(const Result& errors, double cost);
  // The same for errors that come in parts and in no order.
  void add_error(std::size_t symbol, Element error) {
    parts_[symbol] = code_->field.add(parts_[symbol], error);
  }
  bool offer_sum();

  double best_cost() const { return best_cost_; }
  Result best() const { return {Status::corrected, positions_, values_}; }
  // No codeword of this cost or more would change the verdict.
  double bound() const { return std::min(runner_up_, std::min(best_cost_, limit_) + lookahead_); }
  // Whether the verdict stands if no other wrong codeword costs less than the horizon. The limit is no help
  // here: until a cheap codeword is found, the one that was sent may cost anything.
  bool is_settled_within(double horizon) const {
    return std::min(runner_up_, best_cost_ + lookahead_) <= horizon;
  }
  bool is_settled() const { return is_settled_within(horizon_); }

  Result verdict(SoftScore& score) const;

 private:
  const Description* code_;
  std::size_t radius_;
  std::optional<float> threshold_;
  float min_margin_;
  std::vector<Element> parts_;
  std::vector<std::uint32_t> sum_positions_;
  std::vector<Element> sum_values_;

  // Of the word in progress.
  const Evidence* evidence_ = nullptr;
  std::ptrdiff_t origin_ = 0;
  std::size_t first_ = 0;
  double limit_ = 0;
  double lookahead_ = 0;
  double horizon_ = 0;  // Chance alone would almost never put a codeword below it.
  double best_cost_ = 0;
  double runner_up_ = 0;
  std::vector<std::uint32_t> positions_;
  std::vector<Element> values_;
};

// One of the methods.
class SoftSearch {
 public:
  virtual ~SoftSearch() = default;
  // Whether it looks for the runner-up as well as the best.
  virtual bool finds_margins() const { return true; }
  // The word's syndromes are in the pipeline's slot 0, and the shortlist has been started on it.
  virtual void search(const Evidence& evidence) = 0;
};

}  // namespace alternant::detail
