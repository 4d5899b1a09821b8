// In a cyclic code of characteristic 2, points and multipliers are geometric, and each syndrome is the word's
// value at one root. A binary polynomial with those roots has their squares too, and dividing a word by it
// keeps those syndromes. The remainder then lies where the parity starts, and may reach past the word's end.
#pragma once

#include "lib/field/powers.hpp"
#include "lib/words/description.hpp"

namespace alternant::detail {

struct CyclicRoots {
  // For as many of the first syndromes as need no more than `most` roots.
  explicit CyclicRoots(const Description& code, std::size_t most = GaloisField::kMaxSize);

  // From the lowest degree, and without the top term.
  std::vector<Element> binary_polynomial(const GaloisField& field) const;

  std::vector<Element> roots;
  std::size_t syndromes = 0;
};

// Adds the first syndromes of a 1 at position j, which may be n or more.
void add_cyclic_column(const Description& code, std::size_t j, std::span<Element> syndromes);

}  // namespace alternant::detail
