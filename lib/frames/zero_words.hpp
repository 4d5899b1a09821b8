// Counts the words that are all zeros. Every linear code has that word, so it cannot tell one from a gap that
// was filled with zeros.
#pragma once

#include "lib/frames/frame_tables.hpp"

namespace alternant::detail {

class ZeroWords {
 public:
  // The tables must outlive this.
  explicit ZeroWords(const FrameTables& frames)
      : frames_(&frames), word_(frames.placement.word_bytes()), scratch_(frames.placement.scratch_bytes()) {
    const Ranges& first = frames.resolved.groups.front().ecc.ranges;
    if (first.front().bits == 1) probes_per_word_ = std::min<std::size_t>(first.front().count, 8);
    for (const WordGroup& group : frames.resolved.groups) {
      const Range& parity =
          *std::ranges::find_if(group.ecc.ranges, [](const Range& range) { return range.start.has_value(); });
      for (std::size_t i = 0; i < group.count * probes_per_word_; ++i) {
        const auto start = static_cast<std::size_t>(
            piece_start(parity, group.first + i / probes_per_word_, i % probes_per_word_ % parity.count));
        Probe& probe = probes_.emplace_back(Probe{static_cast<std::uint32_t>(start / 8), 0});
        for (std::size_t bit = start; bit < start + parity.bits && bit / 8 == probe.at; ++bit)
          probe.bits |= bit_in_byte(bit, frames.resolved.order);
        probe.bits &= frames.used_in_frame[probe.at];
      }
    }
  }

  std::size_t count(const std::uint8_t* frame, std::size_t frames) {
    std::size_t zeros = 0;
    for (const std::size_t bytes = frames_->frame_bytes(); frames > 0; --frames, frame += bytes) {
      if (is_all(0, frame, bytes)) {
        zeros += frames_->layout.words;
        continue;
      }
      const Probe* probe = probes_.data();
      for (std::size_t word = 0; word < frames_->layout.words; ++word) {
        unsigned ones = 0;
        for (const Probe* end = probe + probes_per_word_; probe != end; ++probe)
          ones |= frame[probe->at] & probe->bits;
        if (ones != 0) continue;
        frames_->placement.gather(frame, word, word_.data(), scratch_.data(), Placement::Content::flags);
        zeros += is_all(0, word_.data(), word_.size()) ? 1 : 0;
      }
    }
    return zeros;
  }

 private:
  // A few bits of a word's parity, which rule out nearly every other word.
  struct Probe {
    std::uint32_t at;
    std::uint8_t bits;
  };

  const FrameTables* frames_;
  std::size_t probes_per_word_ = 1;  // More where a probe can have only one bit.
  std::vector<Probe> probes_;
  std::vector<std::uint8_t> word_;
  std::vector<std::uint8_t> scratch_;
};

}  // namespace alternant::detail
