// The frames that a search looks at, and the small sets of them that it bets on being free of errors.
#pragma once

#include <alternant/identify.hpp>

namespace alternant::detail {

using FramePointer = const std::uint8_t*;
// Two to four frames. Adding two frames cancels every mask, marker and filler, and leaves codewords, so a
// search works on the differences from the first.
using Trial = std::vector<FramePointer>;

class Sample {
 public:
  static constexpr std::size_t kMostKept = 256;
  static constexpr std::size_t kMostSearched = 64;

  // The frames of the capture, from byte `start` on.
  Sample(const Capture& capture, std::size_t frame_bits, std::size_t start);
  Sample(const Sample&) = delete;
  Sample& operator=(const Sample&) = delete;

  std::size_t count() const { return kept.size() / bytes; }
  // The bytes from the first that varies to the last.
  std::pair<std::size_t, std::size_t> varying_bytes() const;

  Capture source;
  std::size_t bits;
  std::size_t bytes;
  std::size_t skip;
  std::vector<std::uint8_t> kept;    // Distinct frames that are not blank, one after another.
  std::vector<FramePointer> frames;  // The most varied of them.
  bool has_erased = false;
  // The bits that differ among the frames more often than errors explain. Of a single frame, its ones.
  std::vector<std::uint8_t> varying;
  std::vector<Trial> trials;

 private:
  void find_varying();
  void draw_trials();

  // Where there are few frames, trials also take these as frames. That bets that nothing is masked, or that
  // everything is inverted.
  std::vector<std::uint8_t> zeros_;
  std::vector<std::uint8_t> ones_;
};

}  // namespace alternant::detail
