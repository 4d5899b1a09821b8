// The families of codes. Each turns its parameters into the one description that the library runs, filling in
// their defaults as it goes, and throws Error where they make no code.
#pragma once

#include "lib/words/description.hpp"

namespace alternant::detail {

Description describe(ReedSolomon& parameters);
Description describe(Bch& parameters);
Description describe(Goppa& parameters);
Description describe(Alternant& parameters);

}  // namespace alternant::detail
