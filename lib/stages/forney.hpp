// Stage 4, Forney's formula: the error at a simple root α_j of the locator is
//
//     e_j = −V(α_j) / (y_j·L′(α_j)).
#pragma once

#include "lib/stages/key_equation.hpp"
#include "lib/stages/root_search.hpp"

namespace alternant::detail {

// Writes the error at each of the locator's deg L roots, as a field element, into room for whole vectors.
void find_error_values(const Description& code, const VectorUnits& units, const SupportEvaluator& evaluator,
                       const Errata& errata, const std::uint32_t* positions, Element* errors,
                       EvaluationScratch& scratch);

}  // namespace alternant::detail
