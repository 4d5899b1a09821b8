// A link whose frames are one stream of bits, from a Transmitter to a Receiver for each decoder.
#pragma once

#include "simulate/receiver.hpp"

#include <alternant/stream.hpp>

namespace alternant::tool::simulation {

struct StreamChoice {
  Framing framing;
  std::size_t message_bytes;
  bool searches;
};

/// Throws Error if the stream cannot be sent over the channel, or received by the decoder.
void check_stream(const StreamChoice& stream, const Channel& channel, const DecoderChoice& decoder);

/// Each thread has its own.
class StreamLink {
 public:
  StreamLink(const StreamChoice& stream, Noise noise, std::span<const DecoderChoice> decoders);

  /// Encodes the random messages of these frames as a stream, and damages it.
  void send(std::uint64_t seed, std::uint64_t first, std::uint64_t end, double level);
  /// For each of those frames, nothing if it came through. One that was not found counts half its bits as
  /// wrong.
  std::span<const std::optional<Loss>> receive(std::size_t decoder);

 private:
  void add_noise(double level, Random& random);
  void compare(const ReceivedFrame& frame);

  const StreamChoice& stream_;
  Noise noise_;
  Transmitter transmitter_;
  std::vector<alternant::Receiver> receivers_;
  std::vector<std::uint8_t> messages_;
  std::vector<std::uint64_t> starts_;  ///< Of each frame, and of what follows the last.
  std::vector<std::uint8_t> bytes_;
  std::vector<std::uint8_t> erased_;
  std::vector<float> values_;
  std::vector<std::optional<Loss>> losses_;
};

}  // namespace alternant::tool::simulation
