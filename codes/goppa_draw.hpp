// Draws a Goppa polynomial and support from a seed. Users store seeds, so the result must never change:
// docs/formats.md specifies it, and a test pins it.
#pragma once

#include <alternant/parameters.hpp>

namespace alternant::detail {

// Sets g and support from n, t and seed, which have been checked.
void draw_goppa(const GaloisField& field, Goppa& parameters);

}  // namespace alternant::detail
