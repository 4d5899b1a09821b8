// How unlikely it is that noise would decode as well as the sample did.
//
// A word of noise lies within some radius of a codeword with a probability p, the rate of miscorrection. So
// the probability that k of N words do is at most C(N, k)·p^k. Real data is not noise, so only words that
// could have failed are counted.
#pragma once

#include <alternant/frames.hpp>

namespace alternant::detail {

// For this one code; the caller allows for the size of the search. A mask that was fitted to the sample makes
// each word's first frame prove nothing.
double log10_chance_in_noise(const Framing& framing, std::span<const std::uint8_t> decoded,
                             std::span<const Outcome> outcomes, bool fitted_mask);

}  // namespace alternant::detail
