// A small picture of a frame.
#pragma once

#include <alternant/frames.hpp>

#include <string>

namespace alternant::tool {

/// A bar of the whole frame, and under it a line for each region that holds one thing.
std::string frame_map(const Framing& framing);

}  // namespace alternant::tool
