// Erasure flags in a second file, which is laid out as the input is.
#pragma once

#include "command.hpp"
#include "common/input.hpp"

#include <vector>

namespace alternant::tool {

Option erasures_option();
/// Opens the file, if there is one. Throws Error unless the input is bits or bytes, and as long.
std::optional<Input> open_erasure_flags(const Arguments& arguments, const Input& input, bool input_is_bytes);
/// Reads the flags of the next so many bytes. Throws Error if they end before the input does, or after.
void read_erasure_flags(Input& file, std::size_t bytes, bool input_has_ended,
                        std::vector<std::uint8_t>& flags);

}  // namespace alternant::tool
