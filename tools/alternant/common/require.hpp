// For library calls whose arguments the command has already checked.
#pragma once

#include "common/message.hpp"

#include <alternant/status.hpp>

namespace alternant::tool {

/// Fails if the call was refused, whatever became of the word.
inline void require(Status status) {
  if (!ok(status) && status != Status::uncorrectable)
    fail("the library refused a call: {}", to_string(status));
}

/// The same, and tells whether the word is now right.
inline bool succeeded(Status status) {
  require(status);
  return ok(status);
}

}  // namespace alternant::tool
