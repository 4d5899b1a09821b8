// Any text is refused in one line, or is a layout that reads back the same and whose frames round-trip.
#include <alternant/alternant.hpp>

#include <algorithm>

#include "tests/fuzz/require.hpp"

namespace alternant::fuzz {
namespace {

using Bytes = std::vector<std::uint8_t>;

void check_frames(const Framing& framing) {
  Bytes message(framing.used_in_message().begin(), framing.used_in_message().end());
  for (std::size_t i = 0; i < message.size(); ++i) message[i] &= static_cast<std::uint8_t>(i * 157 + 90);
  Bytes sent(framing.frame_bytes());
  require(ok(FrameEncoder(framing).encode(message, sent)), "a message is encoded");
  Bytes frame = sent;
  const Framing again(framing.code(),
                      parse_frame_spec(format_frame_spec({ReedSolomon{}, framing.layout()})).layout);
  require(ok(FrameEncoder(again).encode(message, frame)) && frame == sent,
          "its defaults make the same frame");

  // A short word may be nearer to an erased one.
  if (framing.layout().erased_ones) return;
  for (std::size_t word = 0; word < framing.words(); ++word) {
    const std::size_t index = word % framing.symbols(word);
    framing.set_symbol(frame.data(), word, index, framing.symbol(frame.data(), word, index) ^ 1);
  }
  FrameDecoder decoder(framing);
  require(decoder.decode(frame).changed == framing.words() && frame == sent,
          "an error in each word is undone");
  Bytes extracted(message.size());
  require(ok(decoder.extract_messages(frame, extracted)) && extracted == message, "the message comes back");
}

void check_layout(const std::string& keys) {
  static const Code kCodes[] = {Code("rs:n=10,k=6"), Code("rs:m=4,n=10,k=6"), Code("rs:m=10,n=10,k=6"),
                                Code("bch:m=6,t=2,k=48"), Code("bch:m=6,t=2,k=48,mask=nand")};
  const FrameSpec spec = parse_frame_spec("rs:" + keys);
  try {
    require(parse_frame_spec(format_frame_spec(spec)) == spec, "a written layout reads back the same");
  } catch (const Error& refusal) {
    require(false, std::string("a written layout is accepted, but: ") + refusal.what());
  }
  // Long frames would leave no time for the parser.
  if (spec.layout.words > 200) return;
  for (const Code& code : kCodes) {
    std::optional<Framing> framing;
    try {
      framing.emplace(code, spec.layout);
    } catch (const Error& refusal) {
      require_one_line(refusal);
    }
    if (framing && framing->frame_bytes() < 10000) check_frames(*framing);
  }
}

}  // namespace
}  // namespace alternant::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  alternant::fuzz::context.assign(reinterpret_cast<const char*>(data), size);
  try {
    alternant::fuzz::check_layout(alternant::fuzz::context);
  } catch (const alternant::Error& refusal) {
    alternant::fuzz::require_one_line(refusal);
  }
  return 0;
}
