// The first line is a spec, and the rest says what to send and how to spoil it. The receiver must give the
// same frames however the stream is cut, in order, and all of a stream that was left alone.
#include <alternant/alternant.hpp>

#include <algorithm>
#include <tuple>

#include "tests/fuzz/require.hpp"

namespace alternant::fuzz {
namespace {

using Bytes = std::vector<std::uint8_t>;
using Frames = std::vector<std::tuple<std::uint64_t, Status, Bytes>>;

Frames receive(Receiver& receiver, const Bytes& bits, std::size_t step) {
  Frames frames;
  const Receiver::Handler handler = [&](const ReceivedFrame& frame) {
    require(frames.empty() || std::get<0>(frames.back()) < frame.offset, "frames come in order");
    require(frame.offset + frame.bits <= bits.size(), "a frame lies in the stream");
    frames.emplace_back(frame.offset, frame.status, Bytes(frame.message.begin(), frame.message.end()));
  };
  for (std::size_t at = 0; at < bits.size(); at += step)
    require(ok(receiver.push_bits({&bits[at], std::min(step, bits.size() - at)}, handler)),
            "a piece is taken");
  require(ok(receiver.finish(handler)), "the stream ends");
  return frames;
}

Bytes transmit(const Framing& framing, std::span<const std::uint8_t> script, std::size_t& frames) {
  Transmitter transmitter(framing);
  Bytes bits;
  const auto add = [&](const Transmitter::Sent& sent) {
    require(ok(sent.status), "a message that conforms is sent");
    for (std::size_t bit = 0; bit < 8 * sent.bytes.size(); ++bit)
      bits.push_back(sent.bytes[bit / 8] >> (7 - bit % 8) & 1);
  };
  for (frames = 0; frames < std::min<std::size_t>(script.size(), 24) && bits.size() < 40'000; ++frames) {
    Bytes message(transmitter.message_bytes() - script[frames] % transmitter.message_bytes());
    for (std::size_t i = 0; i < message.size(); ++i)
      message[i] = static_cast<std::uint8_t>(script[(frames + i) % script.size()] + i * i);
    require(ok(transmitter.conform(message)), "a message can conform");
    const Transmitter::Sent sent = transmitter.send(message);
    // Its padding may break the match.
    if (sent.status == Status::bad_symbol) break;
    add(sent);
  }
  add(transmitter.finish());
  return bits;
}

void spoil(Bytes& bits, std::span<const std::uint8_t> script) {
  for (std::size_t i = 0; i + 3 < script.size() && i < 80 && !bits.empty(); i += 4) {
    const auto at =
        bits.begin() + static_cast<std::ptrdiff_t>((script[i] << 8 | script[i + 1]) % bits.size());
    const auto end = at + std::min<std::ptrdiff_t>(script[i + 2], bits.end() - at);
    switch (script[i + 3] % 5) {
      case 0: bits.erase(at, end); break;
      case 1: bits.insert(at, script[i + 2], script[i] & 1); break;
      case 2: std::fill(at, end, 0); break;
      case 3: std::transform(at, end, at, std::logical_not()); break;
      default: std::transform(at, bits.end(), at, std::logical_not());
    }
  }
}

void check_stream(const std::string& spec, std::span<const std::uint8_t> script) {
  const std::vector<Alternative> alternatives = parse_alternatives(spec);
  require(parse_alternatives(format_alternatives(alternatives)) == alternatives,
          "a written spec reads back the same");
  // Other fuzzers have the codes, and large ones would leave no time.
  const auto is_small = [](const FrameSpec& frame) {
    const auto* rs = std::get_if<ReedSolomon>(&frame.code);
    const auto* bch = std::get_if<Bch>(&frame.code);
    const auto* linear = std::get_if<Linear>(&frame.code);
    return frame.layout.words < 9 && frame.layout.frame_bits < 9000 &&
           ((rs != nullptr && rs->n - 1 < 256) || (bch != nullptr && bch->n - 1 < 256) ||
            (linear != nullptr && linear->n - 1 < 25));
  };
  for (const auto& [frame, stream, layers] : alternatives) {
    if (!is_small(frame) || (stream.header && !is_small(*stream.header)) || stream.block > 16 ||
        stream.span > 8 || !std::ranges::all_of(layers.codes, is_small) ||
        (layers.columns && !is_small({*layers.columns})))
      return;
  }
  const Framing framing(alternatives, {}, Packing::bits);
  std::size_t frames = 0;
  Bytes bits = transmit(framing, script, frames);
  for (const bool search : {false, true}) {
    Receiver receiver(framing, {.search = search, .keep_failed = true});
    if (!search && alternatives.size() == 1 && framing.frame_bits() >= 8 &&
        alternatives[0].stream.tail.empty())
      require(receive(receiver, bits, 1 << 20).size() == frames, "every frame comes back");
    spoil(bits, script);
    require(receive(receiver, bits, 1 + script.size()) == receive(receiver, bits, 1 << 20),
            "the cuts make no difference");
  }
}

}  // namespace
}  // namespace alternant::fuzz

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::uint8_t* line_end = std::find(data, data + size, '\n');
  alternant::fuzz::context.assign(data, line_end);
  try {
    alternant::fuzz::check_stream(alternant::fuzz::context, {line_end, data + size});
  } catch (const alternant::Error& refusal) {
    alternant::fuzz::require_one_line(refusal);
  }
  return 0;
}
