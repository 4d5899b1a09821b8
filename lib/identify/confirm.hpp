// Judges an explanation that has been read: is the code really there, is that the whole story, and what could
// the data not show?
#pragma once

#include "lib/identify/reading.hpp"

namespace alternant::detail {

struct Finding {
  Explanation explanation;
  double explained = 0;
  Candidate candidate{};
  std::size_t frame_bits = 0;  // Or 0, unless its frames are aligned.
  // Nearly all of the capture decodes, and much of it is clean. Little is left for a better one to explain.
  bool is_snug = false;
  bool has_recurring_error = false;
  std::vector<std::size_t> clean{};    // The bytes at which frames with no error start, in rising order.
  std::vector<std::size_t> foreign{};  // And pages of flash that seem to have another code.
};

// Nothing, unless noise would do as well at most once in 10^6 searches, and the frames that its proposer
// never saw bear it out.
std::optional<Finding> confirm(const Explanation& explanation, const Reading& reading,
                               const Capture& capture);
// The same from the start, and adds to `work` what that took.
std::optional<Finding> read_and_confirm(const Explanation& explanation, const Capture& capture, double& work);

// What the frames leave open, a sentence or two each.
std::vector<std::string> doubts_about(const Explanation& explanation, const Reading& reading,
                                      const Capture& capture);

}  // namespace alternant::detail
