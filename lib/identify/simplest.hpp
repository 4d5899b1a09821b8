// Stage 4: fit a mask to each hypothesis, and keep the simplest of those that explain the most.
#pragma once

#include "lib/identify/hypotheses.hpp"

namespace alternant::detail {

struct Explanation {
  std::string spec;
  bool fitted_mask = false;  // It was read off the sample, so each word's first frame proves nothing.
  double complexity = 0;
  // log₂ of the number of explanations that the search might have found instead.
  double log2_search_size = 0;
};

std::optional<Explanation> simplest_explanation(const Structure& structure, const Sample& sample,
                                                const SearchField& field);

// The spec without the keys that say only what the defaults do.
std::string shortest_spec(FrameSpec spec, const Code& code, const Sample& sample);

}  // namespace alternant::detail
