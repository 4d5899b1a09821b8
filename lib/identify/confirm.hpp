// Stage 5: decode the sample, and weigh what that proves.
#pragma once

#include "lib/identify/simplest.hpp"

namespace alternant::detail {

struct Finding {
  // Shares of the sample within this factor count as equal.
  static constexpr double kSame = 1.015;

  Candidate candidate;
  // The share of the sample's bits that it predicts. The true code's is the greatest.
  double explained = 0;
  // Most of the frame lies outside its words, so it may be only a pattern in the data.
  bool is_partial = false;
  double complexity = 0;
  std::vector<FramePointer> cleanest;  // The sample's frames, by their errors.

  bool is_better_than(const Finding& other) const {
    if (is_partial != other.is_partial) return other.is_partial;
    if (explained > kSame * other.explained || other.explained > kSame * explained)
      return explained > other.explained;
    return complexity < other.complexity;
  }
};

// Nothing, unless the chance of finding as much in noise is at most 10^-6.
std::optional<Finding> confirm(const Explanation& explanation, const Sample& sample);

}  // namespace alternant::detail
