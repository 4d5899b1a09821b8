// The dimension and the systematic form of any alternant code, by Gaussian elimination.
#pragma once

#include "lib/words/description.hpp"

namespace alternant::detail {

// Throws Error if n and the code's r show that its dimension is 0, or that its matrix is too large.
void require_feasible(const Description& code, std::size_t n);

// Sets k, the positions and the parity rows. The parity takes the last positions that it can: going from the
// end, each whose column of the parity-check matrix is independent of those after it.
// Throws Error if the dimension is 0 or the matrix too large.
void find_information_set(Description& code);

// Reorders the support so that the message is first, each part keeping its order.
void move_parity_last(Description& code);

}  // namespace alternant::detail
