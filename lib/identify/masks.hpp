// Makes a whole explanation of a hypothesis: its mask, what lies outside its words, and which bytes are the
// user's.
#pragma once

#include "lib/identify/hypotheses.hpp"

namespace alternant::detail {

// `clean` is a frame with no error, or null if one must be worked out. Nothing if the words overlap or leave
// the frame, or there is no such code.
std::optional<Explanation> describe(Hypothesis hypothesis, const Sample& sample,
                                    FramePointer clean = nullptr);

// Gives flash the capture's blocks, and an `out` that leaves the spare area behind, unless it has one.
// Returns a doubt if that was a guess.
std::optional<std::string> keep_main_area(Alternative& page, const Framing& words, const Sample& sample);

// The pieces of a word's data that the frame stores, in the word's order.
Ranges stored_data(const Layout& layout, std::uint32_t word);

// The same explanation under each scrambler whose output shows through the data.
Explanations with_scramblers(const Explanation& plain, const Sample& sample);

}  // namespace alternant::detail
