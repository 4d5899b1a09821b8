// Streams as single bits, and what a receiver makes of them.
#pragma once

#include "tests/decoder/words.hpp"

namespace alternant::test {

// A ReceivedFrame that lasts.
struct Heard {
  Bytes message;
  std::uint64_t offset = 0;
  bool inverted = false;
  bool is_ok = true;
  std::size_t marker_errors = 0;
  std::size_t changed = 0;
  bool operator==(const Heard&) const = default;
};
void PrintTo(const Heard& frame, std::ostream* out);

struct Hearing {
  std::vector<Heard> frames;
  ReceiverTotals totals;
  bool operator==(const Hearing&) const = default;

  std::vector<Bytes> messages() const;
  Receiver::Handler handler();
};

Bytes bits_of(std::span<const std::uint8_t> packed);
Bytes packed(const Bytes& bits);
Bytes random_bytes(std::size_t count, Random& random);
Bytes random_bits(std::size_t count, Random& random);
void append(Bytes& bits, const Bytes& more);
void invert(Bytes& bits, std::size_t from = 0);

struct SentFrames {
  std::vector<Bytes> messages;  // With their padding.
  std::vector<Bytes> frames;    // As bits. With delays, each is what is sent in that frame's time.
  Bytes ending;

  Bytes joined() const;
};
// Of random messages, which have random lengths where they may.
SentFrames send_frames(const Framing& framing, std::size_t count, Random& random);

// Pushes single bits, in pieces of 1 to `longest`.
Hearing hear(const Framing& framing, const Bytes& bits, const ReceiverOptions& options = {},
             std::size_t longest = 1 << 20);

}  // namespace alternant::test
