// Decides whether a frame that decodes is really there. It must be unlike noise, and no slip or change of
// polarity near its start may explain it, since such a frame decodes to other data:
//
//     sent       │ marker │ a b c d e f │ marker │
//     received   │ marker │ a c d e f │ marker │          b was lost
//     decoded    │ marker │ b c d e f a │                 a shift, with "errors" at both ends
#pragma once

#include "lib/streams/frame_reader.hpp"
#include "lib/streams/symmetries.hpp"

namespace alternant::detail {

// What vouches for a start, apart from the frame there.
enum class Support { none, frame_before, frame_after, both, alignment };

enum class Verdict {
  absent,    // As Reading::State.
  noise,     // For all that it shows.
  doubtful,  // There is a frame, but this may not be its data.
  sound,
};

class FrameJudge {
 public:
  static constexpr std::size_t kMostFramesAhead = 3;

  // All must outlive this. `judges` are those of every kind, for the marker of the next frame.
  FrameJudge(const FrameKind& kind, const ReceiverOptions& options, BitWindow& window,
             const std::vector<FrameJudge>& judges);

  // Throws Error, with the reason, if a search would find false frames.
  void require_searchable() const;

  FrameReader& reader() { return reader_; }
  const FrameKind& kind() const { return *kind_; }
  const Symmetries& symmetries() const { return symmetries_; }
  // The bits by which a frame may be out of place and still decode.
  std::size_t slack() const { return slack_; }
  // Whether its marker is there, or it has none.
  bool may_be_at(std::uint64_t at, bool inverted) const {
    return kind_->marker_bits == 0 ||
           reader_.marker_errors(at, inverted).value_or(tolerance_ + 1) <= tolerance_;
  }

  Reading read(const Start& start, Support support);
  // A shortcut from one sound frame to the next: markers on both sides leave nothing to judge.
  bool read_next_sound(Reading& reading) {
    return has_short_cut_ && reader_.read_next_between_markers(reading);
  }
  Verdict judge(const Reading& reading, Support support) {
    if (reading.state == Reading::State::absent) return Verdict::absent;
    if (reading.state == Reading::State::failed) return Verdict::noise;
    const bool is_flawless = reading.changed == 0 && reading.marker_errors == 0 && kind_->marker_bits > 0;
    return is_flawless && support != Support::none ? Verdict::sound : judge_closely(reading, support);
  }
  double evidence(const Reading& reading) {
    return marker_evidence(reading.marker_errors) + reader_.closer_evidence(reading);
  }
  bool may_be_shifted(const Reading& reading, Support support);
  // Whether the markers show that a frame is there, although it failed.
  bool is_witnessed(const Reading& reading, double needed) const;

 private:
  Verdict judge_closely(const Reading& reading, Support support);
  double marker_evidence(std::size_t errors) const { return marker_evidence_[errors]; }
  // Of the best marker that is there, or 0.
  double next_marker(std::uint64_t at, bool inverted) const;
  double next_frames(const Reading& reading, double enough);
  bool is_dead(const Reading& reading) const;
  bool may_be_idle(const Reading& reading, Support support) const;
  bool may_have_died(const Reading& reading) const;
  bool has_evidence(const Reading& reading, Support support);
  bool is_marked(const Reading& reading) const {
    return kind_->marker_bits > 0 && reading.marker_errors <= tolerance_;
  }
  bool marker_may_lie(const Reading& reading, Support support) const;
  bool has_likelier_start(const Reading& reading) const;
  bool may_be_inverted(const Reading& reading) const;
  bool may_have_gained_symbols(const Reading& reading) const;
  bool may_have_lost_symbols(const Reading& reading, bool starts_wrong) const;
  bool is_marker_wrong(const Start& start, std::size_t bit) const;
  // Whether what was received from one bit of the body on is what was decoded from another.
  bool is_same(const Reading& reading, std::size_t received, std::size_t decoded, std::size_t bits) const;
  bool is_wrong(const Reading& reading, std::size_t bit, std::size_t bits) const {
    return !is_same(reading, bit, bit, bits);
  }
  bool is_zero(const Reading& reading, std::size_t bit, std::size_t bits) const;
  std::size_t end_of_words(const Reading& reading) const;

  const FrameKind* kind_;
  BitWindow* window_;
  const std::vector<FrameJudge>* judges_;
  FrameReader reader_;
  Symmetries symmetries_;
  bool is_soft_;
  bool has_short_cut_;
  std::size_t tolerance_;  // Of wrong bits in the marker.
  std::size_t slack_;
  std::vector<double> marker_evidence_;  // By its errors.
  std::size_t first_word_bit_;           // In a body,
  std::size_t bits_after_words_ = 0;     // and to its end.
};

}  // namespace alternant::detail
