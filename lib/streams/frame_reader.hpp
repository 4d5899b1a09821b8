// Reads one kind of frame at a given start: its marker, its header, its bodies and its tail.
#pragma once

#include "lib/streams/body_reader.hpp"
#include "lib/streams/known_bits.hpp"

namespace alternant::detail {

struct Start {
  std::uint64_t at = 0;
  std::size_t kind = 0;
  bool inverted = false;
  std::uint32_t number = 0;
  bool operator==(const Start&) const = default;
};

// Its spans last until the reader next reads with no skew.
struct Reading {
  enum class State {
    absent,  // The window does not hold it, or not yet.
    failed,
    decoded,
  };

  bool has_length() const { return !body.empty(); }
  std::uint64_t end() const { return start.at + bits; }

  Start start{};
  State state = State::absent;
  bool is_misnumbered = false;  // It failed only by `match`.
  std::size_t bits = 0;
  std::size_t marker_errors = 0;
  std::size_t changed = 0;
  double lead_and_tail_evidence = 0;  // Not the marker's.
  std::span<const std::uint8_t> body{};
  std::span<const std::uint8_t> message{};  // Still scrambled.
  std::span<const Outcome> words{};
};

class FrameReader {
 public:
  // The kind and the window must outlive this.
  FrameReader(const FrameKind& kind, const ReceiverOptions& options, BitWindow& window);

  // A `skew` takes the bodies from so many bits further on, as a rival to the reading that has none.
  Reading read(const Start& start, Effort effort, std::ptrdiff_t skew = 0);
  // A reading's frame again, with no correction.
  Reading read_as_received(const Reading& reading) {
    return read_bodies(reading, reading.body.size(), Effort::copy, 0, single_);
  }
  // Nothing if the window does not hold it.
  std::optional<std::size_t> marker_errors(std::uint64_t at, bool inverted) const {
    return window_->holds(at + marker_.end()) ? std::optional(marker_.errors(*window_, at, inverted))
                                              : std::nullopt;
  }
  // Turns the last reading into the next frame's, if that was decoded ahead, and both its marker and the one
  // after it are exactly right. Otherwise the reading is spoilt.
  bool read_next_between_markers(Reading& reading);

  // Of all but the marker. The second takes longer, and is fairer to soft decoding and to erasures.
  double evidence(const Reading& reading) const;
  double closer_evidence(const Reading& reading);
  double evidence_of_words(const Reading& reading) const { return bodies_.evidence().of(reading.words); }
  double evidence_of_clean_frame() const;

  void restart() { run_count_ = 0; }

 private:
  Reading read_fixed(Reading reading, Effort effort);
  std::optional<std::size_t> read_length(Reading& reading, Effort effort);
  Reading read_until_tail(Reading reading, Effort effort);
  Reading read_bodies(Reading reading, std::size_t bytes, Effort effort, std::ptrdiff_t skew, Bodies& to);
  void conclude(Reading& reading, const Bodies& from, std::size_t slot, std::size_t bytes,
                bool is_decoded) const;
  BodyReader::Source source_of(const Start& start, std::ptrdiff_t skew) const {
    return {start.at + kind_->lead_bits + static_cast<std::uint64_t>(skew), start.inverted};
  }

  const FrameKind* kind_;
  BitWindow* window_;
  // The kind's, which every frame needs.
  std::size_t body_bits_;
  std::size_t body_bytes_;
  std::size_t message_bytes_;
  std::size_t words_;
  double match_evidence_ = 0;
  KnownBits marker_;
  KnownBits tail_;

  std::size_t longest_run_;
  BodyReader bodies_;
  Bodies single_;
  Bodies rival_;
  // Frames that follow each other are decoded ahead, twice as many each time, so that they fill the lanes.
  Bodies run_;
  Start run_start_{};
  std::size_t run_count_ = 0;
  std::size_t run_wanted_ = 1;
  std::size_t run_slot_ = 0;           // That was last read.
  std::uint64_t exact_marker_at_ = 0;  // The last that was compared within the run.

  struct Header {
    Header(const Framing& framing, const ReceiverOptions& options)
        : kind(framing),
          reader(kind, {.soft = options.soft ? std::optional(SoftOptions{}) : std::nullopt}, 1),
          room(framing, 1) {}
    FrameKind kind;
    BodyReader reader;
    Bodies room;
  };
  std::unique_ptr<Header> header_;
  std::vector<std::uint8_t> header_bytes_;
};

}  // namespace alternant::detail
