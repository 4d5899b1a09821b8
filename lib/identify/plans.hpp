// The parts of the search that a sample leaves open, each with its cost and how likely it is.
#pragma once

#include "lib/identify/propose.hpp"

namespace alternant::detail {

std::vector<Plan> plans_for(const Sample& sample, const IdentifyOptions& options);

}  // namespace alternant::detail
