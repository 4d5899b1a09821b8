// The code that a user names.
#pragma once

#include "common/message.hpp"

#include <alternant/code.hpp>
#include <alternant/spec.hpp>

namespace alternant::tool {

struct NamedSpec {
  Code code;
  Layout layout;
};

/// Warns if the spec may not mean what the user thinks.
inline NamedSpec named_spec(std::string_view spec, std::string_view isa = {}) {
  FrameSpec asked = parse_frame_spec(spec);
  const Code code(asked.code, isa);
  if (const std::string advice = advise(asked.code); !advice.empty()) report("warning: {}", advice);
  return {code, std::move(asked.layout)};
}

}  // namespace alternant::tool
