// One cyclic BCH code, perhaps shortened: its field, roots, length and generator.
#pragma once

#include "lib/words/description.hpp"

namespace alternant::detail {

// Without m or poly, the field is the first of several in which the code exists. Fills in the parameters, and
// throws Error where they make no code.
Description describe_cyclic(Bch& parameters);

}  // namespace alternant::detail
