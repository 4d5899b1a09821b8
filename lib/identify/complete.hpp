// Checks a seed against the other frames, and finds the code's other roots and the frame's other
// words.
#pragma once

#include "lib/identify/propose.hpp"

namespace alternant::detail {

struct FoundWord {
  View view;  // All words have the same but for its offset.
  std::vector<Segment> segments;
};

// The exponents first + i·step, for i < length.
struct RootProgression {
  std::uint32_t first = 0;
  std::uint32_t step = 0;
  std::uint32_t length = 0;
};

// What the mathematics shows. It leaves open whatever is the same in all frames, and which end is parity.
struct Structure {
  SymbolBasis basis;
  RootProgression roots;
  std::vector<FoundWord> words;  // In the frame's order.
  Trial trial{};
};

std::optional<Structure> complete(const Seed& seed, const Sample& sample, const SearchField& field);

// For Reed-Solomon words of bytes that fill the frame, however worn. Each round takes another frame. It tries
// the steps 1 and 11 between roots, or else all others. Adds to `work` what a lead took.
std::optional<Structure> propose_by_syndromes(const Plan& plan, const Sample& sample, std::size_t round,
                                              bool any_step, const SearchField& field, double& work);

// Among a set of exponents, the longest whose step has at least this order. Of equals, one that starts at 0
// or at its step.
RootProgression longest_progression(const std::vector<std::uint32_t>& roots, const SearchField& field,
                                    std::size_t least_order);

// Adds the words that lie beside the structure's one. `roots` are all that it has.
void find_other_words(Structure& structure, const Seed& seed, const std::vector<std::uint32_t>& roots,
                      const Sample& sample, const SearchField& field);

// β^−position, for the point β: what a symbol is multiplied by in its word's sum there.
inline Element weight(const SearchField& field, std::size_t position, std::uint32_t point) {
  return field.field.exp(field.times(field.group_order - point, position));
}

// The trial's frames first, and then the sample's others.
std::vector<FramePointer> frames_to_test(const Trial& trial, const Sample& sample);

}  // namespace alternant::detail
