// The code that a user names.
#pragma once

#include "common/arguments.hpp"
#include "common/message.hpp"

#include <alternant/frames.hpp>
#include <alternant/spec.hpp>

namespace alternant::tool {

/// The longest frame of plain words in a raw stream. Text takes more memory, so its limit is half of this.
inline constexpr std::size_t kMaxFrameUnits = std::size_t{1} << 20;

struct NamedSpec {
  Code code;
  Layout layout;
  /// Where the spec is more than that code in that layout. They are then its first.
  std::optional<Framing> whole{};
};

/// The spec itself, or for @FILE the text of that file. Throws Error.
std::string spec_text(std::string_view spec);

/// Takes @FILE too. Warns if the spec may not mean what the user thinks. A `depth` above 1 is the user's
/// --interleave.
NamedSpec named_spec(std::string_view spec, std::size_t depth = 1, std::string_view isa = {});
/// From the values of stream_options(), where each --code is an alternative.
NamedSpec named_spec(const Arguments& arguments);

}  // namespace alternant::tool
