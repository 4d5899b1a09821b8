// The catalogue as a proposer, and as a source of names for what the others find.
#pragma once

#include "lib/identify/sample.hpp"

namespace alternant::detail {

// The complexity of a standard that a search must find with no marker.
inline constexpr double kBlindSearch = 8;

// The standards and controllers whose frames are as long as the sample's, at any depth.
Explanations standards_of_size(const Sample& sample, const IdentifyOptions& options);
// Those that a stream may hold: from its first byte on, or wherever a search finds them.
Explanations standards_in_stream(const IdentifyOptions& options);
// The controllers that have this code but for its polynomial, and then with that.
Explanations controllers_like(const FrameSpec& found, const Sample& sample);
// The pages of the controllers with a binary code that suit the sample.
std::vector<FrameSpec> controller_pages(const Sample& sample);

// The markers that standards have.
std::vector<ByteString> standard_markers();
// The names of the bare standards that have this code's field, roots and parity.
std::vector<std::string> standards_with(const Code& code);

}  // namespace alternant::detail
