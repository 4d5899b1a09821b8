// Any text is refused in one line, or is a spec that reads back the same and builds or is refused in turn.
#include <alternant/alternant.hpp>

#include "tests/fuzz/require.hpp"

namespace alternant::fuzz {
namespace {

// Large codes take up to seconds to build, which would leave no time for the parser.
bool is_small(const Parameters& parameters) {
  const FieldParameters field = std::visit([](const auto& code) { return code.field; }, parameters);
  return field.m != 0 && (field.p == 2 ? field.m <= 8 : field.p <= 7 && field.m <= 3);
}

void check_spec(std::string_view spec) {
  const Parameters parameters = parse_spec(spec);
  std::optional<Code> code;
  try {
    if (is_small(parameters)) code.emplace(parameters);
  } catch (const Error& refusal) {
    require_one_line(refusal);
  }
  try {
    require(parse_spec(format_spec(parameters)) == parameters, "a written spec reads back the same");
    if (!code) return;
    require(Code(format_spec(code->parameters())).parameters() == code->parameters(),
            "a code's spec builds it again");
  } catch (const Error& refusal) {
    require(false, std::string("a written spec is accepted, but: ") + refusal.what());
  }
}

}  // namespace
}  // namespace alternant::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view text(reinterpret_cast<const char*>(data), size);
  try {
    alternant::fuzz::check_spec(text);
  } catch (const alternant::Error& refusal) {
    alternant::fuzz::require_one_line(refusal);
  }
  return 0;
}
