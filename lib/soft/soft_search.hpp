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

  // The list has been started with hard decoding's answer. The syndromes are the word's.
  virtual void search(const SoftInput& input, std::span<const Element> syndromes) = 0;

 protected:
  Pipeline* pipeline_;
  CandidateList* candidates_;
};

}  // namespace alternant::detail
