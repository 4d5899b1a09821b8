// A code and its layout, told to someone who knows no spec.
#pragma once

#include <alternant/frames.hpp>

#include <string>

namespace alternant::tool {

std::string code_in_words(const Code& code);
std::string layout_in_words(const Framing& framing);

}  // namespace alternant::tool
