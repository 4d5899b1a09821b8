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

  // The word's syndromes are in the pipeline's slot 0, and the list has been started with hard decoding's
  // answer.
  virtual void search(const SoftInput& input) = 0;

 protected:
  Pipeline* pipeline_;
  CandidateList* candidates_;
};

}  // namespace alternant::detail
