// The library's one exception.
#pragma once

#include <alternant/export.h>

#include <stdexcept>

namespace alternant {

/// Thrown by whatever builds or allocates, when its arguments make no sense. The message is one line
/// that names the cause. Encoding and decoding never throw: they return a Status.
class ALTERNANT_API Error : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

}  // namespace alternant
