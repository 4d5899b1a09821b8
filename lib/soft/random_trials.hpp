// Errors-and-erasures decoding, many times over (after Franke and Taylor, 2016). Each trial draws, for every
// doubtful symbol, whether to keep it, erase it, or put its second choice in its place. All start from the
// word's own syndromes.
//
// Trials come in rounds, each with four times as many in all as the last and with odds to suit. A trial's
// draws depend only on its number, so the answer is the same however many lanes there are.
#pragma once

#include "lib/decoding/pipeline.hpp"
#include "lib/soft/shortlist.hpp"
#include "lib/soft/trial_lanes.hpp"

namespace alternant::detail {

class RandomTrials final : public SoftSearch {
 public:
  // The pipeline and the shortlist must outlive this. Throws Error if the code does not suit the method.
  RandomTrials(Pipeline& pipeline, Shortlist& shortlist, std::size_t effort);

  void search(const Evidence& evidence) override;

 private:
  // A draw of 16 bits erases the symbol if it is below `erase`, and replaces it from `replace` up.
  struct Odds {
    std::uint32_t erase, replace;
    std::uint16_t doubtful;
    Element point;
  };
  struct Trial {
    std::span<const std::uint16_t> erased, replaced;
  };

  BySlope weigh(const Evidence& evidence);
  void list_replacements();
  void set_odds(std::size_t trials);
  template <std::uint16_t Odds::*kName>
  Trial draw(std::size_t number, std::uint16_t* erased);
  void fill_lane(std::size_t lane, std::size_t number);
  bool reaches_best(const Trial& trial) const;
  void decode(const Trial& trial, std::size_t lane);
  void note_best();
  bool run(std::size_t first, std::size_t end);

  Pipeline* pipeline_;
  Shortlist* shortlist_;
  const Description* code_;
  std::size_t reach_;
  std::size_t most_trials_;
  std::size_t most_doubtful_;
  TrialLanes lanes_;
  Chance chance_;
  std::vector<std::uint16_t> erased_;
  std::vector<std::uint16_t> replaced_;
  std::vector<std::uint32_t> erased_positions_;

  // Of the word in progress.
  std::vector<SecondChoice> doubtful_;  // Weakest first.
  std::vector<BySlope> wrong_;          // The probability that each of them is.
  BySlope wrong_elsewhere_{};
  std::vector<Element> syndromes_;
  std::vector<Element> replacements_;  // What each second choice takes off the syndromes.
  std::vector<Odds> odds_;
  std::vector<Element> best_errors_;  // By symbol.
  std::size_t sightings_ = 0;         // Of the best.
};

}  // namespace alternant::detail
