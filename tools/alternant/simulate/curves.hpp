// The chart of a run: frame error rates on a logarithmic axis, beside hard decoding's closed form.
#pragma once

#include "plot/chart.hpp"
#include "simulate/experiment.hpp"

#include <span>

namespace alternant::tool::simulation {

/// Points from elsewhere, given as LABEL=LEVEL:RATE,LEVEL:RATE. Throws Error.
Series parse_reference(const Channel& channel, std::string_view text);

Chart error_rate_chart(const Experiment& experiment, std::span<const Measurement> measurements,
                       std::span<const Series> references);

}  // namespace alternant::tool::simulation
