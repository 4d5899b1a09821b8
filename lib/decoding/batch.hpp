// The first stage for many words. Their syndromes are computed a vector's worth at a time where there are
// enough words, and otherwise a few at a time. The damaged ones then queue up for the other stages.
#pragma once

#include "lib/decoding/joint_frames.hpp"
#include "lib/words/interleaving.hpp"

namespace alternant::detail {

class BatchDecoder {
 public:
  // The pipeline and the queue must outlive this.
  BatchDecoder(Pipeline& pipeline, DamagedWords& queue, const DecoderOptions& options);

  // A call begins, gives each of the store's words in order to one of the next three, and finishes. `depth`
  // words make a frame.
  void begin(WordStore& store, std::size_t depth, Tally& tally);
  // Words that lie side by side or interleaved, the first of which has this number in the call.
  void screen(FrameCursor words, std::size_t first_index = 0);
  void screen(const QueuedWord& word, const WordView& view);
  // A word whose answer is known.
  void settle(const QueuedWord& word, const Result& errors) const { corrector_(word, errors); }
  void finish();

 private:
  struct Sink;

  // A block is a word for each lane, and a group is up to kBatchWords.
  void screen_block(FrameCursor& words, std::size_t index);
  void screen_group(FrameCursor& words, std::size_t index);
  void push(const QueuedWord& word);
  void pass(const QueuedWord& codeword);

  Pipeline* pipeline_;
  DamagedWords* queue_;
  const CodeTables* tables_;
  std::optional<JointFrames> joint_;
  std::size_t stride_;
  Aligned<Element> syndromes_;      // Of a group,
  Aligned<std::uint8_t> gathered_;  // and its words.

  // Of the call in progress.
  Corrector corrector_;
  bool has_erasures_ = false;
  JointFrames* jointly_ = nullptr;
};

}  // namespace alternant::detail
