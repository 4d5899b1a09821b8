// The frames that proposers look at, and the small sets of them that some bet on being free of errors.
#pragma once

#include <alternant/identify.hpp>

#include "lib/identify/explanation.hpp"

namespace alternant::detail {

using FramePointer = const std::uint8_t*;
// Two to four frames. Adding two frames cancels every mask, marker and filler, and leaves codewords, so a
// search works on the differences from the first.
using Trial = std::vector<FramePointer>;

// A power of two and a little more, as a page with its spare area is.
bool has_size_of_page(std::size_t bytes);
// A long erased frame may have a few bits flipped.
bool is_erased_frame(std::span<const std::uint8_t> frame);
// Erased, or one byte over and over.
bool is_blank_frame(std::span<const std::uint8_t> frame);
// For each bit of a frame, in how many of these it is set. Bit b of byte i has the index 8i + b.
std::vector<std::uint32_t> ones_by_bit(std::span<const FramePointer> frames, std::size_t bytes);
// Their first bytes, by a vote on each bit.
ByteString usual_bytes(std::span<const FramePointer> frames, std::size_t bytes);
// The bits that differ among the frames more often than errors explain: in more than one of `among`.
ByteString varying_bits(std::span<const FramePointer> frames, std::size_t bytes, std::size_t among = 24);
// So many of a list, spread evenly.
std::vector<FramePointer> spread(std::span<const FramePointer> frames, std::size_t most);

// Of a long capture, some whole blocks: the first ones, where a boot area would be, and others from all over.
ByteString thinned(const Capture& capture);

class Sample {
 public:
  static constexpr std::size_t kMostSearched = 64;
  // With so many frames that differ, one in three is held out for the confirmation.
  static constexpr std::size_t kFewestToHoldOut = 24;

  // The frames of the capture from byte `start` on.
  Sample(const Capture& capture, std::size_t frame_bits, std::size_t start);
  Sample(const Sample&) = delete;
  Sample& operator=(const Sample&) = delete;

  // The bytes from the first that varies to the last.
  std::pair<std::size_t, std::size_t> varying_bytes() const;
  std::size_t index_of(FramePointer frame) const { return (frame - source.bytes.data() - skip) / bytes; }
  std::size_t number_in_block(FramePointer frame) const { return index_of(frame) % source.block; }

  Capture source;
  std::size_t bits;
  std::size_t bytes;
  std::size_t skip;
  std::size_t distinct = 0;          // Frames that differ and are not blank.
  std::vector<FramePointer> kept;    // Those that are not held out.
  std::vector<FramePointer> frames;  // The most varied of them.
  bool has_erased = false;
  bool is_on_air = false;  // Its frames were cut from a stream of bits, and so are no flash.
  ByteString varying;      // Of a single frame, its ones.
  std::vector<Trial> trials;

 private:
  void draw_trials();

  // Where there are few frames, trials also take these as frames. That bets that nothing is masked, or that
  // everything is inverted.
  ByteString zeros_;
  ByteString ones_;
};

}  // namespace alternant::detail
