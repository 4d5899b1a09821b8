// The one constructor of Code that links the parser and the catalogue.
#include <alternant/code.hpp>
#include <alternant/spec.hpp>

namespace alternant {

Code::Code(std::string_view spec, std::string_view isa) : Code(parse_spec(spec), isa) {}

}  // namespace alternant
