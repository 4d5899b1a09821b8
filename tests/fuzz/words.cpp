// The reader of hex and decimal words refuses a line in one line, or gives a frame that reads back the same.
#include "common/lines.hpp"
#include "stream/llrs.hpp"
#include "stream/text.hpp"
#include "tests/fuzz/require.hpp"

#include <algorithm>

namespace alternant::fuzz {
namespace {

using namespace tool;
using Frame = std::vector<Unit>;

const std::vector<StreamForm>& forms() {
  static const std::vector<StreamForm> kForms = [] {
    std::vector<StreamForm> all;
    for (const char* spec : {"rs:n=6,k=4", "rs:m=3,n=6,k=4", "pdf417:n=6,k=4", "qr-format-15-5",
                             "bch:n=15,k=5,xor=a824", "rs:m=10,n=4,k=2,width=8:10"}) {
      for (const Format format : {Format::hex, Format::dec}) {
        for (const std::size_t depth : {1, 2}) all.emplace_back(named_spec(spec, depth), format);
      }
    }
    return all;
  }();
  return kForms;
}

std::optional<Frame> parse(const StreamForm& form, Content content, std::string_view line) {
  try {
    Frame frame;
    parse_frame(form, content, line, frame);
    return frame;
  } catch (const Error& refusal) {
    require_one_line(refusal);
    return std::nullopt;
  }
}

void check_line(const StreamForm& form, Content content, std::string_view line) {
  const std::optional<Frame> frame = parse(form, content, line);
  if (!frame) return;
  require(frame->size() == form.units(content), "a frame is whole");
  require(std::ranges::all_of(*frame, [&](Unit unit) { return unit == kErased || unit < form.unit_values; }),
          "symbols are in the field");
  std::string written;
  std::vector<std::uint8_t> bytes;
  std::vector<std::uint8_t> erased;
  store_units(form, content, *frame, bytes, erased);
  append_frames(form, content, bytes, erased, written);
  written.pop_back();
  require(parse(form, content, written) == frame, "a written frame reads back the same");
}

void check_llrs(const StreamForm& form, std::string_view line) {
  try {
    check_soft_form(form);
    Llrs llrs;
    parse_llrs(form, line, llrs);
    require(llrs.size() == 8 * form.bytes(Content::words), "LLRs make a whole frame");
  } catch (const Error& refusal) {
    require_one_line(refusal);
  }
}

std::vector<std::string> read_lines(std::string_view bytes, std::size_t step) {
  Input input = Input::from_memory(bytes, step);
  LineReader reader(input, 4 * bytes.size() + 1);
  std::vector<std::string> lines;
  while (const auto line = reader.next()) lines.emplace_back(*line);
  return lines;
}

}  // namespace
}  // namespace alternant::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace alternant::fuzz;
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
  std::vector<std::string> lines;
  try {
    lines = read_lines(bytes, SIZE_MAX);
  } catch (const alternant::Error& refusal) {
    require_one_line(refusal);
    return 0;
  }
  require(read_lines(bytes, 1) == lines, "a slow pipe gives the same lines as a file");
  // A refusal costs an exception, so each input tries its last line on a few forms only.
  if (lines.empty()) return 0;
  for (std::size_t i = size % 3; i < forms().size(); i += 3) {
    for (const auto content : {Content::messages, Content::words})
      check_line(forms()[i], content, lines.back());
    check_llrs(forms()[i], lines.back());
  }
  return 0;
}
