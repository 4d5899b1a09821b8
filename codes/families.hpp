// The families of codes. Each turns its parameters into the one description that the library runs, filling in
// their defaults as it goes, and throws Error where they make no code.
#pragma once

#include <string>

#include "lib/words/description.hpp"

namespace alternant::detail {

Description describe(ReedSolomon& parameters);
Description describe(Bch& parameters);
Description describe(Goppa& parameters);
Description describe(Alternant& parameters);
Description describe(Linear& parameters);

// The part of describe(ReedSolomon&) for every construction but cyclic.
Description describe_storage(ReedSolomon& parameters);

// Says how to get a greater distance out of the g that was given, or is empty.
std::string advise_on_generator(const Bch& given);

}  // namespace alternant::detail
