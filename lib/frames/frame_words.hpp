// The store for words that lie in a layout. It reads them unmasked, and writes their errors into the frames.
// It also knows what else than the code can explain a word: a wrong marker, blank flash, or a dead link.
#pragma once

#include "lib/decoding/batch.hpp"
#include "lib/decoding/blank_flash.hpp"
#include "lib/frames/marker.hpp"

namespace alternant::detail {

class FrameWords final : public WordStore {
 public:
  // The tables and the pipeline must outlive this. Throws Error if the options do not suit the code.
  FrameWords(const FrameTables& frames, Pipeline& pipeline, const DecoderOptions& options);

  // Sizes have been checked. `erased` is null, or flags as long as the frames.
  void decode(BatchDecoder& batch, std::uint8_t* frames, const std::uint8_t* erased, std::size_t count,
              Tally& tally);

  // For other drivers, which then use it as any store.
  void open(std::uint8_t* frames, const std::uint8_t* erased) {
    start_ = frames;
    erased_ = erased;
  }
  // Returns whether this frame of the call has its marker, and otherwise fails all its words.
  template <std::invocable<std::size_t> Confidence>
  bool admit(std::size_t frame, Confidence confidence, Tally& tally) {
    const MarkerCheck::Reading reading = marker_.read(start_ + frame * frames_->frame_bytes(), confidence);
    if (reading == MarkerCheck::Reading::right) return true;
    if (reading == MarkerCheck::Reading::garbled && burst_explains_marker(frame)) return true;
    for (std::size_t word = 0; word < words_; ++word)
      tally.record(frame * words_ + word, Outcome{.status = Status::uncorrectable, .wrong_marker = true});
    return false;
  }

  bool detects_blank() const { return blank_.has_value(); }
  // What read() gives for a word of a frame of ones. Only if blank flash is detected.
  WordView blank_word(std::size_t word) { return constant_word(ones_, word); }
  bool is_blank(const std::uint8_t* frame, std::size_t word);

  QueuedWord find(std::size_t index) const override;
  WordView read(const QueuedWord& word) override {
    return read(word.start, word.index % words_, spare_.data());
  }
  bool has_erasures() const override { return erased_ != nullptr; }
  std::size_t list_erasures(const QueuedWord& word, Element* positions) override;
  std::optional<Result> overrule(const QueuedWord& word, const WordView& view) override {
    return overrule(word, word.index % words_, view);
  }
  using WordStore::subtract;
  bool subtract(const QueuedWord& word, const Result& errors) override;
  void renumber(const QueuedWord& word, std::span<std::uint32_t> positions) const override;

 private:
  // The parts of a word that are read where they lie: their first bytes in the frame, or else kCopied.
  static constexpr std::size_t kCopied = ~std::size_t{0};
  struct Shape {
    std::size_t data = kCopied;
    std::size_t parity = kCopied;
    std::size_t data_bytes = 0;
    std::ptrdiff_t origin = 0;
  };

  // In all of these, `word` alone is a word's number in its frame.
  WordView read(const std::uint8_t* frame, std::size_t word, std::uint8_t* buffer);
  Shape shape_of(std::size_t word) const;
  const Shape& shape(std::size_t word) const { return shapes_[reads_in_place_ ? word : 0]; }
  std::vector<std::uint8_t> gather_constant(const std::vector<std::uint8_t>& frame);
  WordView constant_word(std::vector<std::uint8_t>& words, std::size_t word) const;
  std::optional<Result> overrule(const QueuedWord& queued, std::size_t word, const WordView& view);
  std::optional<Result> judge_blank(std::size_t word, const WordView& view, Erasures erased) {
    return blank_ ? blank_->judge(view, {blank_word(word), clearances_[word]}, erased) : std::nullopt;
  }
  bool burst_explains_marker(std::size_t frame);
  bool decodes_with_its_end_right(const QueuedWord& word);
  bool is_dropout(std::size_t word, const WordView& view, Erasures erased);
  Result without_marks(const QueuedWord& queued, std::size_t word, const Result& flips);

  const FrameTables* frames_;
  Pipeline* pipeline_;
  const Placement* placement_;
  const WordForm* form_;
  std::size_t words_;  // In a frame.
  std::size_t bytes_;  // Of a gathered word.
  // Long binary words are read where they lie. Gathering them would cost as much as their syndromes do.
  bool reads_in_place_;
  std::vector<Shape> shapes_;
  std::optional<BlankFlash> blank_;
  std::vector<std::size_t> clearances_;  // Of each blank word.
  MarkerCheck marker_;
  Differences differences_;
  ErasureList erasures_;
  Aligned<std::uint8_t> block_;  // Words that wait for their syndromes.
  Aligned<std::uint8_t> spare_;  // One more.
  std::vector<std::uint8_t> flags_;
  std::vector<std::uint8_t> scratch_;
  // The words of a frame of ones, and of one of zeros, where they are needed.
  std::vector<std::uint8_t> ones_;
  std::vector<std::uint8_t> zeros_;
  std::vector<std::uint32_t> positions_;
  std::vector<Element> values_;

  // Of the call in progress.
  std::uint8_t* start_ = nullptr;
  const std::uint8_t* erased_ = nullptr;
};

}  // namespace alternant::detail
