// Builds the code that a user names, from a file if need be.
#include "common/named_code.hpp"

#include "common/input.hpp"
#include "common/text_decoder.hpp"
#include "support/ascii.hpp"
#include "support/settings.hpp"
#include "support/strings.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <vector>

namespace alternant::tool {

namespace {

Input open_named(std::string_view path, std::string_view what) {
  if (path.empty()) fail("@ needs the name of a {} file after it", what);
  // Standard input is for the data.
  return Input(path == "-" ? "./-" : std::string(path));
}

std::string key_in_hex(std::string_view path) {
  Input input = open_named(path, "key");
  std::string text;
  std::vector<std::uint8_t> bytes(65536);
  while (const std::size_t count = input.read_some(bytes)) {
    if (2 * input.position() >= kMaxSpecBytes)
      fail("{} is too long for a key, which must be under {}", input.name(), byte_size(kMaxSpecBytes / 2));
    text += fmt::format("{:02x}", fmt::join(std::span(bytes).first(count), ""));
  }
  if (text.empty()) fail("the key {} is empty", input.name());
  return text;
}

// Where a value is @FILE, as in xor=@key.bin, it stands for that file's bytes.
std::string with_keys(std::string_view spec) {
  std::string text;
  for (std::size_t at = 0; (at = spec.find_first_of("@#")) != spec.npos;) {
    text += spec.substr(0, at);
    const std::size_t before = text.find_last_not_of(" \t");
    const bool is_key =
        spec[at] == '@' && before != text.npos && (text[before] == '=' || text[before] == ':');
    const std::size_t end = std::min(is_key            ? spec.find_first_of(", \t\r\n", at)
                                     : spec[at] == '#' ? spec.find('\n', at)
                                                       : at + 1,
                                     spec.size());
    text += is_key ? key_in_hex(spec.substr(at + 1, end - at - 1)) : spec.substr(at, end - at);
    spec.remove_prefix(end);
  }
  return text + std::string(spec);
}

}  // namespace

std::string spec_text(std::string_view spec) {
  std::string_view path = trim(spec, kSpaces);
  if (!consume(path, "@")) return with_keys(spec);
  Input input = open_named(path, "spec");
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
  return with_keys(text);
}

NamedSpec named_spec(std::string_view spec, std::size_t depth, std::string_view isa) {
  std::vector<Alternative> asked = parse_alternatives(spec_text(spec));
  for (Alternative& alternative : asked) {
    Layout& layout = alternative.frame.layout;
    if (depth == 1) break;
    if (layout.words > 1 || layout.frame_bits != 0 || !layout.data.empty() || !layout.data_of.empty())
      fail("the code's layout already says where its words lie; leave out --interleave");
    layout.words = static_cast<std::uint32_t>(depth);
  }
  std::optional<Framing> whole;
  if (asked != std::vector{Alternative{asked[0].frame}}) whole.emplace(asked, isa);
  const Code code = whole ? whole->code() : Code(asked[0].frame.code, isa);
  for (const Alternative& alternative : asked) {
    if (alternative.layers.is_uncoded) continue;
    if (const std::string advice = advise(alternative.frame.code); !advice.empty())
      report("warning: {}", advice);
  }
  return {code, whole ? whole->layout() : asked[0].frame.layout, whole};
}

NamedSpec named_spec(const Arguments& arguments) {
  std::string all;
  for (const std::string& spec : arguments.all("--code"))
    (all += all.empty() ? "" : "\nor\n") += spec_text(spec);
  return named_spec(all, arguments.count("--interleave", 1, kMaxFrameUnits));
}

}  // namespace alternant::tool
