// Builds the code that a user names, from a file if need be.
#include "common/named_code.hpp"

#include "common/input.hpp"
#include "common/text_decoder.hpp"
#include "support/ascii.hpp"
#include "support/settings.hpp"
#include "support/strings.hpp"

#include <algorithm>
#include <vector>

namespace alternant::tool {

std::string spec_text(std::string_view spec) {
  std::string_view path = trim(spec, kSpaces);
  if (!consume(path, "@")) return std::string(spec);
  if (path.empty()) fail("@ needs the name of a spec file after it");
  // Standard input is for the data.
  Input input(path == "-" ? "./-" : std::string(path));
  TextDecoder decoder;
  std::string text;
  std::vector<std::uint8_t> bytes(65536);
  for (std::size_t count = 1; count > 0;) {
    count = input.read_some(bytes);
    if (input.position() > kMaxSpecBytes)
      fail("{} is too long for a spec: the limit is {}", input.name(), byte_size(kMaxSpecBytes));
    decoder.feed({reinterpret_cast<const char*>(bytes.data()), count}, text);
    if (!decoder.fault().empty())
      fail("{}, line {}: {}", input.name(), std::ranges::count(text, '\n') + 1, decoder.fault());
  }
  if (trim(text, kSpaces).starts_with('@')) fail("{} names another file; give that one", input.name());
  return text;
}

NamedSpec named_spec(std::string_view spec, std::string_view isa) {
  FrameSpec asked = parse_frame_spec(spec_text(spec));
  const Code code(asked.code, isa);
  if (const std::string advice = advise(asked.code); !advice.empty()) report("warning: {}", advice);
  return {code, std::move(asked.layout)};
}

}  // namespace alternant::tool
