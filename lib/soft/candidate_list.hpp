// The codewords that a search has found. It keeps the cheapest and the runner-up's cost, and holds the rules
// for ending the search and for accepting its answer, which all methods share:
//
//     cost     0 ─────── best ─────── runner-up, or the least that an unseen codeword may cost
//                         └─── margin ───┘
//
// The best is refused if noise would explain it (noise_rule.hpp), if the runner-up ties with it, or if it
// misses the options' threshold or least margin. Unseen codewords are ruled out for certain by the code's
// distance, and almost surely by the Chernoff bound.
#pragma once

#include <limits>

#include "lib/soft/noise_rule.hpp"

namespace alternant::detail {

class CandidateList {
 public:
  static constexpr double kInfinite = std::numeric_limits<double>::infinity();

  // The description must outlive this. Codewords differ in more than `reach` symbols. Throws Error if the
  // options make no sense.
  CandidateList(const Description& code, std::size_t reach, const SoftOptions& options);

  // Whether to look for a runner-up even when the answer is known.
  bool wants_margin() const { return wants_margin_; }
  // Whether a word whose hard decisions are a codeword needs no more thought.
  bool takes_clean(std::size_t symbols, double unknown) const {
    return !wants_margin_ && noise_.spares_radius(symbols, unknown);
  }

  // For the next word, which leaves so many symbols unknown. The input must last until decide(). `hard` is
  // what hard decoding makes of it.
  void start(const SoftInput& input, std::ptrdiff_t origin, double unknown, const Result& hard);
  // At least the `count` weakest symbols, or all, ascending. The others follow in no order.
  std::span<const SecondChoice> weakest(std::size_t count);
  // A search that needs the Chernoff bound starts it, and then hands in log₂ Z(s) of the whole word.
  ChernoffBound& chernoff() { return chernoff_; }
  void set_bounds(const BySlope& log_z);

  // The code's position of a symbol of the input, and the symbol at a position of a Result.
  std::size_t position_of(std::size_t symbol) const { return symbol + first_; }
  std::size_t symbol_at(std::uint32_t position) const { return position + origin_ - first_; }
  std::ptrdiff_t origin() const { return origin_; }

  // Returns whether it is the new best. A failure is ignored.
  bool offer(const Result& errors);
  // The same for errors that come in parts and in no order.
  void add_error(std::size_t symbol, Element error) {
    parts_[symbol] = code_->field.add(parts_[symbol], error);
  }
  bool offer_sum();

  double best_cost() const { return best_.cost; }
  Result best() const { return {Status::corrected, best_.positions, best_.values}; }
  // No codeword of this cost or more would change the decision, so a search may prune there.
  double bound() const { return horizon(std::min(best_.cost, limit_)); }

  // The search vouches that almost surely no unseen codeword costs less.
  void rule_out(double cost) { unlikely_below_ = std::max(unlikely_below_, cost); }
  void rule_out_by_distance();
  // Whether no unseen codeword can change the decision, or almost surely none does. The limit is no help
  // here: until a cheap codeword is found, the one that was sent may cost anything.
  bool is_proven() const { return horizon(best_.cost) <= impossible_below_; }
  bool is_settled() const { return is_proven() || horizon(best_.cost) <= unlikely_below_; }

  // The answer as a result, or uncorrectable. Only a success sets the score. `rough_costs` says that the
  // cheaper of two codewords need not be the likelier.
  Result decide(bool rough_costs, SoftScore& score);

 private:
  // Confidences are floats, so sums that are this close may have been meant to be equal.
  static constexpr double kTie = 1 + 0x1p-22;

  struct Candidate {
    double cost = kInfinite;
    std::vector<std::uint32_t> positions;
    std::vector<Element> values;
  };

  double horizon(double cost) const { return std::min(runner_up_, cost * kTie + lookahead_); }
  const BySlope& weigh();
  bool noise_explains(const Candidate& candidate);

  const Description* code_;
  std::size_t reach_;
  std::optional<float> threshold_;
  float min_margin_;
  bool wants_margin_;
  NoiseRule noise_;
  ChernoffBound chernoff_;
  std::vector<Element> parts_;  // By symbol: what add_error() has summed.
  std::vector<std::uint32_t> sum_positions_;
  std::vector<Element> sum_values_;

  // Of the word in progress.
  const SoftInput* input_ = nullptr;
  std::ptrdiff_t origin_ = 0;
  std::size_t first_ = 0;
  bool spares_radius_ = false;
  std::vector<SecondChoice> weakest_;
  std::size_t sorted_ = 0;  // Of weakest_.
  bool is_weighed_ = false;
  BySlope log_z_{};
  double most_cost_ = 0;  // By the threshold.
  double limit_ = 0;      // No answer beyond the radius passes that costs more.
  double lookahead_ = 0;  // How far past the best to look for a runner-up.
  double impossible_below_ = 0;
  double unlikely_below_ = 0;
  Candidate hard_;
  Candidate best_;
  double runner_up_ = 0;
};

}  // namespace alternant::detail
