// A frame as log-likelihood ratios: one for each bit of each unit.
#pragma once

#include "stream/form.hpp"

#include <span>
#include <string_view>
#include <vector>

namespace alternant::tool {

/// As the library takes them: one for each bit of a frame's bytes.
using Llrs = std::vector<float>;

/// Throws Error if the code's symbols are not made of bits, or a frame would have too many LLRs.
void check_soft_form(const StreamForm& form);

/// Reads exactly one whole frame of decimal numbers, which leave out a plain binary word's padding. The
/// Errors of these two do not say which frame.
void parse_llrs(const StreamForm& form, std::string_view line, Llrs& llrs);
/// Reads 32-bit floats, low byte first: as they are, or as the LLRs of a frame.
void unpack_floats(std::span<const std::uint8_t> bytes, std::vector<float>& values);
void unpack_llrs(const StreamForm& form, std::span<const std::uint8_t> bytes, Llrs& llrs);

/// Flags each LLR of zero, as the library's erasures are. They stay empty if there is none.
void mark_unknown(const StreamForm& form, std::span<const float> llrs, std::vector<std::uint8_t>& flags);

}  // namespace alternant::tool
