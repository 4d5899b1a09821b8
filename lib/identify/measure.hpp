// The one measure by which all explanations are ranked: the bits of the capture that they explain.
//
// Think of sending the capture to someone. With an explanation, the parity of a word that decodes need not be
// sent. But the explanation must be, and so must the errors; and all that it does not cover is sent as
// before.
//
//     explained = parity − errors − what was predictable anyway + what a scrambler hid − the explanation
//
// Every explanation reads the same bytes, so the one that explains the most leaves the least unexplained.
// Half of a page's words, every other frame, or two words taken for one explain half as much. A word that
// lies a bit off takes a constant bit for parity, or gets an error at its edge.
#pragma once

#include "lib/identify/reading.hpp"

namespace alternant::detail {

double explained_bits(const Explanation& explanation, const Reading& reading);

// How many of a byte's 8 bits the frequencies of these predict, beyond what they would in as much noise.
double redundancy(std::span<const std::uint8_t> bytes);
// Less than this is no sign of anything.
inline constexpr double kLeastRedundancy = 0.01;

}  // namespace alternant::detail
