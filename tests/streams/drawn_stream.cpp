#include "tests/streams/drawn_stream.hpp"

namespace alternant::test {

void PrintTo(const Heard& frame, std::ostream* out) {
  *out << (frame.is_ok ? "" : "failed ") << frame.message.size() << " bytes at " << frame.offset
       << (frame.inverted ? " inverted" : "") << " with " << frame.marker_errors << "+" << frame.changed;
}

std::vector<Bytes> Hearing::messages() const {
  std::vector<Bytes> all;
  for (const Heard& frame : frames) {
    if (frame.is_ok) all.push_back(frame.message);
  }
  return all;
}

Receiver::Handler Hearing::handler() {
  return [this](const ReceivedFrame& frame) {
    frames.push_back({Bytes(frame.message.begin(), frame.message.end()), frame.offset, frame.inverted,
                      ok(frame.status), frame.marker_errors, frame.changed});
  };
}

Bytes bits_of(std::span<const std::uint8_t> packed) {
  Bytes bits(8 * packed.size());
  for (std::size_t i = 0; i < bits.size(); ++i) bits[i] = packed[i / 8] >> (7 - i % 8) & 1;
  return bits;
}

Bytes packed(const Bytes& bits) {
  Bytes bytes((bits.size() + 7) / 8);
  for (std::size_t i = 0; i < bits.size(); ++i)
    bytes[i / 8] |= static_cast<std::uint8_t>(bits[i] << (7 - i % 8));
  return bytes;
}

Bytes random_bytes(std::size_t count, Random& random) {
  Bytes bytes(count);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random.below(256));
  return bytes;
}

Bytes random_bits(std::size_t count, Random& random) {
  Bytes bits = bits_of(random_bytes(count / 8 + 1, random));
  bits.resize(count);
  return bits;
}

void append(Bytes& bits, const Bytes& more) { bits.insert(bits.end(), more.begin(), more.end()); }

void invert(Bytes& bits, std::size_t from) {
  for (std::uint8_t& bit : std::span(bits).subspan(from)) bit ^= 1;
}

Bytes SentFrames::joined() const {
  Bytes bits;
  for (const Bytes& frame : frames) append(bits, frame);
  append(bits, ending);
  return bits;
}

SentFrames send_frames(const Framing& framing, std::size_t count, Random& random) {
  const std::vector<Alternative> kinds = framing.alternatives();
  Transmitter transmitter(framing);
  SentFrames sent;
  Bytes bits;
  std::vector<std::size_t> lengths;
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t kind = random.below(kinds.size());
    const StreamLayout& rules = kinds[kind].stream;
    const std::size_t whole = framing.body(kind).message_bytes();
    Bytes& message = sent.messages.emplace_back(
        random_bytes(rules.length ? random.between(1, std::min(whole, transmitter.message_bytes()))
                                  : whole * random.between(1, rules.tail.empty() ? 1 : 20),
                     random));
    EXPECT_EQ(transmitter.conform(message), Status::clean);
    const Transmitter::Sent frame = transmitter.send(message);
    EXPECT_EQ(frame.status, Status::clean);
    EXPECT_EQ(frame.padding, 0U);
    append(bits, bits_of(frame.bytes));
    lengths.push_back(frame.bits);
  }
  const Transmitter::Sent ending = transmitter.finish();
  append(bits, bits_of(ending.bytes));
  const std::uint8_t* at = bits.data();
  for (const std::size_t length : lengths) {
    sent.frames.emplace_back(at, at + length);
    at += length;
  }
  sent.ending.assign(at, at + ending.bits);
  return sent;
}

Hearing hear(const Framing& framing, const Bytes& bits, const ReceiverOptions& options, std::size_t longest) {
  Receiver receiver(framing, options);
  Hearing hearing;
  const Receiver::Handler handler = hearing.handler();
  Random cuts(longest);
  for (std::size_t at = 0, size = 0; at < bits.size(); at += size) {
    size = std::min<std::size_t>(cuts.between(1, longest), bits.size() - at);
    EXPECT_EQ(receiver.push_bits({&bits[at], size}, handler), Status::clean);
  }
  EXPECT_EQ(receiver.finish(handler), Status::clean);
  hearing.totals = receiver.totals();
  return hearing;
}

}  // namespace alternant::test
