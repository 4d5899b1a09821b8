// Extended codes. An extra symbol takes part in one check alone, the one beside the run of roots. Since
// 0^0 = 1, that makes it the point 0 of the support for the check below the run, and ∞ for the one above.
#pragma once

#include "lib/words/description.hpp"

namespace alternant::detail {

constexpr std::uint32_t extra_symbols(Extension extension) {
  if (extension == Extension::none) return 0;
  return extension == Extension::both ? 2 : 1;
}

// Appends the position ∞, with a multiplier of 1, to a code whose r counts the check that it takes part in.
void add_infinity(Description& code);

// Adds those positions and their checks to a cyclic code, whose multipliers and r are set. A code that then
// has q + 1 positions moves to GF(q²), or throws Error where that field is too large.
void extend(Description& code, Extension extension);

}  // namespace alternant::detail
