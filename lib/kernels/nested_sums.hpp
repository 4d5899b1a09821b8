// Fewer products for two to four output shards, where the matrix allows it.
//
// Number the four shards of a group by two bits, and replace each with the sum of those whose bits are among
// its own. Doing that twice undoes it. Now if a group's points are a coset of the outputs' points, as in the
// `fft` code and in a Cauchy matrix on 0, 1, 2, ..., its block of the matrix only shifts a polynomial's
// variable, and shifting raises no degree. So between such sums the block has 9 entries in place of 16. In
// the `fft` code 4 of those are ones, which leaves 5 products.
//
// This looks at the matrix alone, so it serves whatever code or pattern of loss has such blocks.
#pragma once

#include "lib/kernels/vector_field.hpp"

namespace alternant::detail {

// As VectorField::combine(). Returns false, and does nothing, if too few of the inputs make such groups.
bool combine_by_nested_sums(const VectorField& field, const LinearCombination& job);

}  // namespace alternant::detail
