// The specs that a structure allows. They differ in what the sums cannot see: which end of a word is
// its parity, which way round its symbols are, and which constant bytes it covers.
#pragma once

#include "lib/identify/complete.hpp"

namespace alternant::detail {

struct Hypothesis {
  FrameSpec spec;  // With no mask yet.
  // Its description length: roughly the bits that it takes to state, beyond what all hypotheses for the
  // structure take. Of those that fit equally well, the shortest is the likeliest.
  double complexity = 0;
  bool covers_constant_start = false;
  double log2_search_size = 0;
};

std::vector<Hypothesis> hypotheses_for(const Structure& structure, const Sample& sample,
                                       const SearchField& field);

// Writes the words' ranges as one formula in the word's number i, taken from the last two words, and
// exceptions for those that it does not fit.
void generalise(const std::vector<Ranges>& words, Ranges& usual, std::map<std::uint32_t, Ranges>& own);

// The parameters of the code with these roots, all but its lengths. Raises `complexity` for unusual ones.
Parameters code_with_roots(const RootProgression& roots, const View& view, std::uint32_t gamma, bool dual,
                           const SearchField& field, double& complexity);

}  // namespace alternant::detail
