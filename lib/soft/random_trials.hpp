// Errors-and-erasures decoding, many times over (after Franke and Taylor, 2016). Each trial draws, for each
// of the weakest symbols, whether to keep it, erase it, or put its second choice in its place. All start from
// the word's own syndromes.
//
// Trials come in rounds, each with four times as many in all as the last, and with the probabilities that
// suit so many. A trial's draws depend only on its number, so the answer is the same however many lanes there
// are. The first round is always run, since it shows a codeword that hides among the weakest symbols.
//
// Finding no runner-up at random does not show that there is none, so trials add nothing to the margin.
#pragma once

#include "lib/soft/soft_search.hpp"
#include "lib/soft/trial_lanes.hpp"

namespace alternant::detail {

class RandomTrials final : public SoftSearch {
 public:
  // Throws Error if the code does not suit the method.
  RandomTrials(Pipeline& pipeline, CandidateList& candidates, std::size_t effort);

  void search(const SoftInput& input, std::span<const Element> syndromes) override;

 private:
  // A draw of 16 bits erases the symbol if it is below `erase`, and replaces it from `replace` up.
  struct Thresholds {
    std::uint32_t erase, replace;
    std::uint16_t index;  // In weakest_.
    Element point;
  };
  struct Trial {
    std::span<const std::uint16_t> erased, replaced;
  };

  BySlope estimate_errors(const SoftInput& input);
  void list_replacements();
  void set_thresholds(std::size_t trials);
  template <std::uint16_t Thresholds::*kLabel>
  Trial draw(std::size_t number, std::uint16_t* erased);
  void fill_lane(std::size_t lane, std::size_t number);
  bool reaches_best(const Trial& trial) const;
  void decode(const Trial& trial, std::size_t lane);
  void remember_best();
  bool run(std::size_t first, std::size_t end);

  const Description* code_;
  std::size_t reach_;
  std::size_t most_trials_;
  std::size_t most_weakest_;
  TrialLanes lanes_;
  ChernoffBound* chernoff_;
  std::vector<std::uint16_t> erased_;
  std::vector<std::uint16_t> replaced_;
  std::vector<std::uint32_t> erased_positions_;

  // Of the word in progress.
  std::span<const SecondChoice> weakest_;  // Ascending.
  std::vector<BySlope> wrong_;             // The probability that each of them is wrong.
  BySlope wrong_elsewhere_{};              // Its sum over the other symbols.
  std::vector<Element> syndromes_;
  std::vector<Element> replacements_;  // What each second choice takes off the syndromes.
  std::vector<Thresholds> thresholds_;
  std::vector<Element> best_errors_;  // By symbol.
  std::size_t repeats_ = 0;           // The trials that have found the best again.
};

}  // namespace alternant::detail
