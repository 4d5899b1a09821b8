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

/// The spec itself, or for @FILE the text of that file. Throws Error.
std::string spec_text(std::string_view spec);

/// Takes @FILE too. Warns if the spec may not mean what the user thinks.
NamedSpec named_spec(std::string_view spec, std::string_view isa = {});

}  // namespace alternant::tool
