// The constructors that take a spec. They lie apart, so that no other links the parser and the catalogue.
#include <alternant/frames.hpp>
#include <alternant/spec.hpp>

namespace alternant {
namespace {

Framing build(const FrameSpec& spec, std::string_view isa) {
  return Framing(Code(spec.code, isa), spec.layout);
}

}  // namespace

Code::Code(std::string_view spec, std::string_view isa) : Code(parse_spec(spec), isa) {}

Framing::Framing(std::string_view spec, std::string_view isa) : Framing(build(parse_frame_spec(spec), isa)) {}

}  // namespace alternant
