// The families' names, and how their keys become Parameters.
#pragma once

#include <alternant/parameters.hpp>

#include <array>
#include <string_view>

#include "codes/spec_syntax.hpp"

namespace alternant::detail {

// In the order of the variant Parameters.
inline constexpr std::array<std::string_view, std::variant_size_v<Parameters>> kFamilies{"rs", "bch", "goppa",
                                                                                         "alternant"};

// The spec names one of kFamilies. Checks keys and ranges, and leaves the mathematics to the family.
Parameters read_keys(const Spec& spec);

}  // namespace alternant::detail
