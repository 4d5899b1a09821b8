// The tables with which the lanes decode a binary code of up to three errors in closed form.
#pragma once

#include <optional>

#include "lib/decoding/code_tables.hpp"

namespace alternant::detail {

// Whether the first syndrome is the word's parity.
bool has_even_words(const Description& code);
// Nothing if the code has another shape.
std::optional<PowerSums> power_sums_of(const CodeTables& tables);

}  // namespace alternant::detail
