// The one constructor of Framing that links the parser and the catalogue.
#include <alternant/frames.hpp>
#include <alternant/spec.hpp>

namespace alternant {
namespace {

Framing build(const FrameSpec& spec, std::string_view isa) {
  return Framing(Code(spec.code, isa), spec.layout);
}

}  // namespace

Framing::Framing(std::string_view spec, std::string_view isa) : Framing(build(parse_frame_spec(spec), isa)) {}

}  // namespace alternant
