// The encoder of a cyclic code whose matrix is too large to store: long division by its generator, with the
// word's own parity as the register. Each chunk of the message shifts the register. What falls out at the top
// has the chunk's degrees, so the matrix's last rows reduce both.
#pragma once

#include "lib/encoding/parity_matrix.hpp"

namespace alternant::detail {

// The matrix has `chunk` rows stored, up to kMessageChunk.
void divide_word(const Description& code, const ParityMatrix& matrix, std::size_t chunk,
                 const WordView& word);

}  // namespace alternant::detail
