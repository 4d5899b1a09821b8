// What the methods of soft decoding share. Each proposes codewords to a list of candidates.
#pragma once

#include "lib/decoding/pipeline.hpp"
#include "lib/soft/candidate_list.hpp"

namespace alternant::detail {

class SoftSearch {
 public:
  // Both must outlive this.
  SoftSearch(Pipeline& pipeline, CandidateList& candidates)
      : pipeline_(&pipeline), candidates_(&candidates) {}
  virtual ~SoftSearch() = default;

  // Whether it looks for the runner-up as well as the best.
  virtual bool finds_margins() const { return true; }
  // The word's syndromes are in the pipeline's slot 0, and the list has been started on it.
  virtual void search(const SoftInput& input) = 0;

 protected:
  // Hard decoding, from the syndromes in slot 0 and the erasures that are set.
  Result decode_algebraically() { return pipeline_->locate_from_syndromes(candidates_->origin(), true); }
  // It is quick to find and usually right, so it gives a search a tight bound to start from.
  void offer_algebraic_answer() {
    const Result errors = decode_algebraically();
    if (errors.ok()) candidates_->offer(errors, candidates_->cost_of(errors));
  }

  Pipeline* pipeline_;
  CandidateList* candidates_;
};

}  // namespace alternant::detail
