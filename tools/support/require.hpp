// For library calls whose arguments the command has already checked.
#pragma once

#include "support/message.hpp"

#include <alternant/status.hpp>

namespace alternant::tool {

/// Passes on what became of a word, and fails if the call was refused instead.
inline Status require(Status status) {
  if (status < Status::erased) fail("the library refused a call: ", to_string(status));
  return status;
}

}  // namespace alternant::tool
