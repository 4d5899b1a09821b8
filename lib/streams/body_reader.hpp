// Copies bodies out of a stream, upright and without their delays, and decodes them.
#pragma once

#include <alternant/stream.hpp>

#include "lib/frames/evidence.hpp"
#include "lib/streams/bit_window.hpp"
#include "lib/streams/frame_kind.hpp"

namespace alternant::detail {

// Room for so many, and what became of them.
struct Bodies {
  Bodies(const Framing& framing, std::size_t count)
      : frames(count * framing.frame_bytes()),
        erased(frames.size()),
        messages(count * framing.message_bytes()),
        outcomes(count * framing.words()) {}

  std::vector<std::uint8_t> frames;
  std::vector<std::uint8_t> erased;
  std::vector<std::uint8_t> messages;
  std::vector<Outcome> outcomes;
};

enum class Effort {
  copy,      // No decoding at all.
  quick,     // Hard decoding, which ends at the first body that fails.
  thorough,  // Soft decoding too, which is too slow to try on every false marker.
};

class BodyReader {
 public:
  struct Source {
    std::uint64_t at;
    bool inverted;
    std::size_t missing = 0;  // The bytes that a shortened body lacks.
  };

  // The kind must outlive this. It reads up to `most` bodies at once.
  BodyReader(const FrameKind& kind, const ReceiverOptions& options, std::size_t most);

  // Those of consecutive frames, by hard decoding. The window must hold them.
  void read_run(const BitWindow& window, Source source, std::size_t count, Bodies& to);
  // One, which is then at the start of its slot, and its message at the end. Returns whether it decoded.
  bool read(const BitWindow& window, Source source, Effort effort, Bodies& to, std::size_t slot);

  bool is_soft() const { return !llrs_.empty(); }
  const WordEvidence& evidence() const { return evidence_; }

 private:
  template <std::invocable<std::uint64_t, std::size_t, Bits> Copy>
  void copy_out(Source source, std::size_t count, std::uint8_t* to, Copy copy);
  // Returns the flags of erasures, if there may be any.
  ConstBuffer load(const BitWindow& window, Source source, std::size_t count, Bodies& to, std::size_t slot);
  void write_llrs(const BitWindow& window, Source source, const std::uint8_t* frame);

  const FrameKind* kind_;
  FrameDecoder decoder_;
  WordEvidence evidence_;
  std::vector<std::uint8_t> spread_;  // Frames as they were sent, where they have delays.
  std::vector<float> llrs_;
};

}  // namespace alternant::detail
