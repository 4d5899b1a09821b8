// The codewords that a search has found. It keeps the cheapest and the runner-up's cost, and holds the rules
// for ending the search and for accepting its answer:
//
//     cost     0 ─────── best ─────── runner-up ─────── best + lookahead
//                         └─── margin ───┘
//
// A search with margins looks for a runner-up as far as the lookahead. The answer is accepted if it costs no
// more than the limit, and its margin is enough.
#pragma once

#include <alternant/options.hpp>

#include <limits>

#include "lib/soft/soft_input.hpp"

namespace alternant::detail {

class CandidateList {
 public:
  static constexpr double kInfinite = std::numeric_limits<double>::infinity();

  // The description must outlive this. Throws Error if the options make no sense.
  CandidateList(const Description& code, std::size_t radius, const SoftOptions& options);

  // For the next word. The input must last until decide().
  void start(const SoftInput& input, std::ptrdiff_t origin);
  // For a search with margins: sets the limit, the lookahead and the safe cost from log₂ Z(s) of the word.
  void set_bounds(const ChernoffBound& chernoff, const BySlope& log_z);

  // What an answer may cost where the options give no threshold.
  void set_default_limit(double cost) { limit_ = threshold_ ? limit_ : cost; }
  bool has_threshold() const { return threshold_.has_value(); }
  double limit() const { return limit_; }
  // Without a threshold, whatever hard decoding would accept is accepted at any finite cost.
  bool allows(double cost, std::size_t errors) const {
    return cost < kInfinite && (cost <= limit_ || (!threshold_ && errors <= radius_));
  }

  // The code's position of a symbol of the input, and the symbol at a position of a Result.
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
  // No codeword of this cost or more would change the decision, so a search may prune there.
  double bound() const { return std::min(runner_up_, std::min(best_cost_, limit_) + lookahead_); }
  // Whether the decision stands, given that no codeword still unseen costs less than `cost`. The limit is no
  // help here: until a cheap codeword is found, the one that was sent may cost anything.
  bool is_settled_within(double cost) const { return std::min(runner_up_, best_cost_ + lookahead_) <= cost; }
  bool is_settled() const { return is_settled_within(safe_cost_); }

  // The best as a result, or uncorrectable. Only a success sets the score.
  Result decide(SoftScore& score) const;

 private:
  const Description* code_;
  std::size_t radius_;
  std::optional<float> threshold_;
  float min_margin_;
  std::vector<Element> parts_;  // By symbol: what add_error() has summed.
  std::vector<std::uint32_t> sum_positions_;
  std::vector<Element> sum_values_;

  // Of the word in progress.
  const SoftInput* input_ = nullptr;
  std::ptrdiff_t origin_ = 0;
  std::size_t first_ = 0;
  double limit_ = 0;
  double lookahead_ = 0;
  double safe_cost_ = 0;  // A wrong codeword almost never costs less.
  double best_cost_ = 0;
  double runner_up_ = 0;
  std::vector<std::uint32_t> positions_;  // Of the best.
  std::vector<Element> values_;
};

}  // namespace alternant::detail
