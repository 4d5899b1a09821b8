// Gaussian noise, by Marsaglia and Tsang's ziggurat.
#pragma once

#include "common/random.hpp"

#include <span>

namespace alternant::tool::simulation {

/// Independent samples with mean 0 and variance 1.
void fill_normal(std::span<float> samples, Random& random);

}  // namespace alternant::tool::simulation
