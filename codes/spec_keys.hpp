// The families' names, and how their keys become a code and a layout.
#pragma once

#include <alternant/layout.hpp>

#include <array>
#include <string_view>

#include "codes/spec_syntax.hpp"

namespace alternant::detail {

// In the order of the variant Parameters, then the named Linear, the extended Bch, and then each Construction
// after cyclic.
inline constexpr std::array<std::string_view, 13> kFamilies{
    "rs",          "bch",       "goppa", "alternant", "linear", "hamming", "ebch",
    "isal-cauchy", "backblaze", "zfec",  "jerasure",  "raid6",  "fft"};
inline constexpr std::size_t kExtendedBch = 6;

inline constexpr std::string_view kUncoded = "uncoded";

// The spec names one of kFamilies, or kUncoded. Checks keys and ranges, and leaves the mathematics to the
// family.
Alternative read_keys(const Spec& spec);

}  // namespace alternant::detail
