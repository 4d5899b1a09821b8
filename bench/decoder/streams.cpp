// A search through noise, a locked one beside the decoding of aligned frames, and discs. Bytes are those of
// the stream.
#include <random>

#include "bench/decoder/workload.hpp"

namespace alternant::bench {
namespace {

constexpr std::size_t kStreamBytes = std::size_t{4} << 20;
constexpr std::size_t kPieceBytes = std::size_t{128} << 10;

Bytes noise(std::size_t count) {
  std::mt19937 random(1);
  Bytes bytes(count);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random());
  return bytes;
}

// Each frame has up to so many wrong bytes in its second half. They are 12 apart, so DVB's stay in their
// packet.
Bytes damaged_stream(const Framing& framing, std::size_t errors, std::size_t& frames) {
  // A CD-ROM's alternatives make no stream of bits, so it is encoded as the first of them.
  const std::vector<Alternative> alternatives = framing.alternatives();
  Transmitter transmitter(framing.is_stream() ? framing : Framing(std::span(alternatives).first(1)));
  Bytes messages = noise(kStreamBytes);
  std::mt19937 random(2);
  Bytes stream;
  for (frames = 0; stream.size() < kStreamBytes; ++frames) {
    const Buffer message(&messages[frames * framing.message_bytes()], framing.message_bytes());
    transmitter.conform(message);
    const std::span<const std::uint8_t> sent = transmitter.send(message).bytes;
    stream.insert(stream.end(), sent.begin(), sent.end());
    for (std::size_t i = 0; i < errors; ++i)
      stream[stream.size() - 12 * (1 + random() % (framing.frame_bytes() / 24))] ^=
          static_cast<std::uint8_t>(random());
  }
  const std::span<const std::uint8_t> ending = transmitter.finish().bytes;
  stream.insert(stream.end(), ending.begin(), ending.end());
  return stream;
}

void time_receiver(benchmark::State& state, const Framing& framing, const Bytes& stream, std::size_t frames,
                   bool search) {
  Receiver receiver(framing, {.search = search});
  std::size_t found = 0;
  const Receiver::Handler count = [&](const ReceivedFrame& frame) { found += ok(frame.status) ? 1 : 0; };
  const auto run = [&] {
    for (std::size_t at = 0; at < stream.size(); at += kPieceBytes)
      receiver.push_packed({&stream[at], std::min(kPieceBytes, stream.size() - at)}, count);
    receiver.finish(count);
  };
  measure(state, {std::max<std::size_t>(frames, 1), stream.size(), [&] { found = 0; }, run,
                  [&] { return found == frames; }});
}

// What a program does that knows where its frames are: it copies a piece, decodes it and takes the messages.
void time_aligned(benchmark::State& state, const char* spec, std::size_t errors) {
  const Framing framing(spec);
  std::size_t frames = 0;
  const Bytes stream = damaged_stream(framing, errors, frames);
  if (framing.is_stream()) return time_receiver(state, framing, stream, frames, false);
  FrameDecoder decoder(framing);
  const std::size_t step = kPieceBytes / framing.frame_bytes() * framing.frame_bytes();
  Bytes piece;
  bool is_right = true;
  const auto run = [&] {
    for (std::size_t at = 0; at < stream.size(); at += step) {
      piece.assign(&stream[at], &stream[at] + std::min(step, stream.size() - at));
      is_right &= decoder.decode(piece).ok();
      decoder.extract_messages(
          piece, {piece.data(), piece.size() / framing.frame_bytes() * framing.message_bytes()});
    }
  };
  measure(state, {frames, stream.size(), [] {}, run, [&] { return is_right; }});
}

// The stream is inverted, and starts 3 bits into a byte.
void time_locked(benchmark::State& state, const char* spec, std::size_t errors) {
  const Framing framing(spec);
  std::size_t frames = 0;
  Bytes stream = damaged_stream(framing, errors, frames);
  stream.push_back(0);
  unsigned pair = 0;
  for (std::uint8_t& byte : stream) byte = static_cast<std::uint8_t>(~(pair = pair << 8 | byte) >> 3);
  time_receiver(state, framing, stream, frames, true);
}

const bool kRegistered = [] {
  using benchmark::State;
  for (const char* spec :
       {"ccsds-frame-255-223:words=4", "ccsds-frame-255-239", "dvb-outer", "dabplus-superframe:words=12",
        "rs:n=64,k=48,marker=1acffc1d", "fx25", "ax100", "uat-adsb", "ccsds-tc"}) {
    const std::size_t bytes = std::string_view(spec).starts_with("dab") ? kStreamBytes / 16 : kStreamBytes;
    add({"streams", spec, "noise"},
        [=](State& state) { time_receiver(state, Framing(spec), noise(bytes), 0, true); });
    for (const std::size_t errors : {0, 4}) {
      if (errors > 0 && std::string_view(spec) == "ccsds-tc") continue;
      const std::string damage = std::to_string(errors) + "-errors";
      add({"streams", spec, damage, "aligned"}, [=](State& state) { time_aligned(state, spec, errors); });
      add({"streams", spec, damage, "locked"}, [=](State& state) { time_locked(state, spec, errors); });
    }
  }
  for (const auto& [spec, most] : {std::pair("cdrom-sector", 4), {"dvd-ecc-block", 400}, {"cd-circ", 1}}) {
    for (const std::size_t errors : {0, most}) {
      add({"discs", spec, std::to_string(errors) + "-errors"},
          [name = spec, errors](State& state) { time_aligned(state, name, errors); });
    }
  }
  return true;
}();

}  // namespace
}  // namespace alternant::bench
