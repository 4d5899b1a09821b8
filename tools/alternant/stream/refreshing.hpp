// encode --refresh: makes the parity of whole frames anew.
#pragma once

#include "stream/form.hpp"

namespace alternant::tool {

Option refresh_option();
/// Returns the exit status.
int refresh(const Arguments& arguments, const NamedSpec& named);

}  // namespace alternant::tool
