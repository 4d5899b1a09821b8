// The digits of an exponent, as in x⁸.
#pragma once

#include <array>
#include <string_view>

namespace alternant::tool {

inline constexpr std::array<std::string_view, 10> kRaised{"⁰", "¹", "²", "³", "⁴", "⁵", "⁶", "⁷", "⁸", "⁹"};

}  // namespace alternant::tool
