// Soft decoding of frames. The frame gets the signs of its LLRs, each word gathers its own through a table,
// and the answer is written as the errors in those signs.
#pragma once

#include <alternant/soft_decoder.hpp>

#include "lib/frames/frame_words.hpp"

namespace alternant::detail {

class SoftFrames {
 public:
  // The tables must outlive this. Throws Error if the options do not suit the code.
  SoftFrames(const FrameTables& frames, const SoftOptions& options);

  // Sizes have been checked.
  void decode(FrameWords& store, const float* llrs, std::uint8_t* frames, std::size_t count, Tally& tally,
              std::span<SoftScore> scores);
  void write_signs(const float* llrs, std::uint8_t* frame);

 private:
  void map_llrs();
  Result decode_word(FrameWords& store, const QueuedWord& word, const float* llrs);

  const FrameTables* frames_;
  SoftDecoder decoder_;
  Differences differences_;
  // Where each bit of each gathered word gets its LLR: twice its number in the frame, plus 1 if the mask
  // inverts it. A bit that is not stored is certain, and is one of these two.
  static constexpr std::uint32_t kZero = ~std::uint32_t{1};
  static constexpr std::uint32_t kOne = ~std::uint32_t{0};
  std::vector<std::uint32_t> sources_;
  std::vector<float> llrs_;
  std::vector<std::uint8_t> word_;
  std::vector<std::uint8_t> signs_;  // Of a frame, low bit first.
};

}  // namespace alternant::detail
