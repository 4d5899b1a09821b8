// Many words through the pipeline. Syndromes are computed several words at a time, clean words drop out, and
// the rest queue up until there are enough key equations to solve together.
#pragma once

#include <array>

#include "lib/decoding/joint_frames.hpp"

namespace alternant::detail {

class BatchDecoder {
 public:
  // The pipeline must outlive this.
  BatchDecoder(Pipeline& pipeline, const DecoderOptions& options);

  // Sizes have been checked.
  void decode_words(std::uint8_t* words, std::size_t word_bytes, std::size_t count, Tally& tally);
  void decode_frames(Buffer frames, std::size_t frame_bytes, std::size_t depth, Tally& tally);

 private:
  struct Damaged {
    std::size_t index;
    WordView word;         // Where it was read from.
    std::uint8_t* target;  // Where it is corrected.
  };

  // Up to kBatchWords words that lie one after another, each of which is corrected in its target.
  void take(std::uint8_t* words, std::size_t word_bytes, std::span<std::uint8_t* const> targets,
            std::size_t index, Tally& tally);
  void flush(Tally& tally);

  Pipeline* pipeline_;
  const CodeTables* tables_;
  std::optional<JointFrames> joint_;
  std::size_t stride_;
  Aligned<Element> syndromes_;
  Aligned<std::uint8_t> gathered_;
  std::array<Damaged, kBatchWords> queue_{};
  std::size_t queued_ = 0;
  std::size_t depth_ = 1;  // Of the targets' interleaving.
};

}  // namespace alternant::detail
