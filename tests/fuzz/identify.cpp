// The first line is four bytes of options and then a spec, which may be missing. The rest is the capture, or
// the data from which that spec makes one. identify must refuse no capture, and answer only what decode can
// run.
#include <alternant/alternant.hpp>

#include <algorithm>
#include <tuple>

#include "tests/fuzz/require.hpp"

namespace alternant::fuzz {
namespace {

using Bytes = std::vector<std::uint8_t>;

// Returns the size of a frame, or 0 if the spec will not do.
std::size_t encode_as(const std::string& spec, Bytes& bytes) {
  try {
    const FrameSpec frame = parse_alternatives(spec)[0].frame;
    const auto* rs = std::get_if<ReedSolomon>(&frame.code);
    const auto* bch = std::get_if<Bch>(&frame.code);
    // Other fuzzers have the codes, and large ones would leave no time.
    const bool is_small =
        (rs != nullptr && rs->n - 1 < 256) || (bch != nullptr && bch->k - 1 < 1100 && bch->t - 1 < 8);
    if (!is_small || frame.layout.words > 4 || frame.layout.frame_bits > 5000 || bytes.empty()) return 0;
    const Framing framing(Code(frame.code), frame.layout);
    Bytes messages(24 * framing.message_bytes());
    for (std::size_t i = 0; i < messages.size(); ++i)
      messages[i] = static_cast<std::uint8_t>(bytes[i % bytes.size()] + (i * i * i >> 7) * bytes[0]) &
                    framing.used_in_message()[i % framing.message_bytes()];
    Bytes frames(24 * framing.frame_bytes());
    std::ignore = FrameEncoder(framing).encode(messages, frames);
    for (std::size_t i = 2; i < bytes.size() && i < 90; i += 3)
      frames[(bytes[i] << 8 | bytes[i - 1]) % frames.size()] ^= bytes[i - 2];
    bytes = frames;
    return framing.frame_bytes();
  } catch (const Error&) {
    return 0;
  }
}

void check_answer(const Candidate& answer, const Capture& capture) {
  context = answer.spec;
  const Framing framing(answer.spec);
  require(answer.evidence.log10_chance <= -6, "an answer has its evidence");
  require(answer.evidence.clean + answer.evidence.corrected > 0, "something decodes");
  require(answer.skip < capture.bytes.size(), "the first frame lies in the capture");
  if (answer.search || framing.is_stream()) {
    const Receiver receiver(framing, {.search = answer.search});
  } else {
    require(capture.frame_bits == 0 || framing.frame_bytes() == (capture.frame_bits + 7) / 8,
            "frames have the size that was given");
  }
}

void check_search(std::span<const std::uint8_t> line, Bytes bytes) {
  const unsigned flags = line[0];
  const std::size_t encoded = encode_as({line.begin() + 4, line.end()}, bytes);
  const bool is_stream = (flags & 1) != 0;
  const std::size_t unit = is_stream ? 8 : std::array{8, 8, 1, 16}[flags >> 1 & 3];
  const std::size_t bits = encoded != 0 ? 8 * encoded / unit * unit : (line[1] + 1) * unit;
  if ((flags & 8) != 0) bytes.resize(bytes.size() + bits / 4, 0xff);
  const Capture capture{.bytes = bytes,
                        .frame_bits = is_stream ? 0 : bits,
                        .unit_bits = bits == 0 ? 8 : unit,
                        .block = is_stream || bits == 0 ? 1U : 1U + (flags >> 4 & 3),
                        .is_padded = !is_stream && (flags & 64) != 0};
  const Identification found =
      identify(capture, {.m = 3U + line[2] % 11, .t = line[3] % 4U, .threads = 1, .effort = 0.002});
  require(found.candidates.empty() || !found.partial, "an answer is whole or partial");
  for (const Candidate& candidate : found.candidates) {
    require(candidate.unexplained.empty(), "a candidate explains it all");
    check_answer(candidate, capture);
  }
  if (!found.partial) return;
  require(!found.partial->unexplained.empty(), "a part says what it leaves");
  check_answer(*found.partial, capture);
}

}  // namespace
}  // namespace alternant::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  if (size < 4) return 0;
  const std::uint8_t* line_end = std::find(data + 4, data + size, '\n');
  const std::uint8_t* rest = line_end == data + size ? data + 4 : line_end + 1;
  alternant::fuzz::check_search({data, line_end}, {rest, data + size});
  return 0;
}
