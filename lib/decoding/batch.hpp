// Many words, consecutive or interleaved. Their syndromes are computed a vector's worth at a time where there
// are enough words, and otherwise a few at a time. The damaged ones then queue up for the other stages.
#pragma once

#include "lib/decoding/damaged_words.hpp"
#include "lib/decoding/joint_frames.hpp"

namespace alternant::detail {

class BatchDecoder {
 public:
  // The pipeline and the queue must outlive this.
  BatchDecoder(Pipeline& pipeline, DamagedWords& queue, const DecoderOptions& options);

  // Sizes have been checked. `erased` is null, or flags as long as the frames.
  void decode(Buffer frames, std::size_t frame_bytes, std::size_t depth, const std::uint8_t* erased,
              Tally& tally);

 private:
  struct Corrector;

  // Both compute the syndromes of the next words, record the clean ones and queue the others. A block is a
  // word for each lane, and a group is up to kBatchWords.
  void screen_block(FrameCursor& cursor, Corrector& corrector);
  void screen_group(FrameCursor& cursor, Corrector& corrector);
  void push(std::size_t index, std::uint8_t* start, std::size_t bytes, Corrector& corrector);
  Status status_of_codeword(const std::uint8_t* start, std::size_t bytes);

  Pipeline* pipeline_;
  DamagedWords* queue_;
  const CodeTables* tables_;
  std::optional<JointFrames> joint_;
  std::size_t stride_;
  Aligned<Element> syndromes_;
  Aligned<std::uint8_t> gathered_;  // A group of words, and then one more.
  ErasureFlags erased_;             // Of the call in progress.
};

}  // namespace alternant::detail
