// Interleaved frames with and without joint decoding.
#include <random>

#include "bench/decoder/workload.hpp"

namespace alternant::bench {
namespace {

enum class Job { encode, singly, jointly };

// CCSDS at depth 5, with one burst in each frame.
void time_frames(benchmark::State& state, std::size_t burst, Job job) {
  constexpr std::size_t kDepth = 5;
  constexpr std::size_t kFrames = 200;
  const Code code("ccsds-255-223");
  const std::size_t frame_bytes = kDepth * code.word_bytes();
  std::mt19937 random(1);
  Bytes sent(kFrames * frame_bytes);
  for (std::uint8_t& byte : sent) byte = static_cast<std::uint8_t>(random());
  code.encode_interleaved(sent, frame_bytes, kDepth);
  Bytes received = sent;
  for (std::size_t frame = 0; frame < kFrames; ++frame) {
    std::uint8_t* start = &received[frame * frame_bytes + random() % (frame_bytes - burst)];
    for (std::size_t i = 0; i < burst; ++i) start[i] ^= static_cast<std::uint8_t>(1 + random() % 255);
  }
  if (job == Job::encode) received.back() ^= 1;
  Decoder decoder(code, {.joint = job == Job::jointly});
  Bytes frames;
  const auto run = [&] {
    if (job == Job::encode) {
      code.encode_interleaved(frames, frame_bytes, kDepth);
    } else {
      decoder.decode_interleaved(frames, frame_bytes, kDepth);
    }
  };
  measure(state, {kFrames * kDepth, kFrames * kDepth * code.message_bytes(), [&] { frames = received; }, run,
                  [&] { return frames == sent; }});
}

const bool kRegistered = [] {
  using benchmark::State;
  add({"frames", "encode"}, [](State& state) { time_frames(state, 0, Job::encode); });
  for (const std::size_t burst : {0, 80, 120}) {
    const std::string name = std::to_string(burst) + "-byte-burst";
    if (burst <= 80)
      add({"frames", name, "singly"}, [=](State& state) { time_frames(state, burst, Job::singly); });
    add({"frames", name, "jointly"}, [=](State& state) { time_frames(state, burst, Job::jointly); });
  }
  return true;
}();

}  // namespace
}  // namespace alternant::bench
