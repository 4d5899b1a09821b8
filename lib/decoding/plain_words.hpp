// The store for words that lie as word.hpp has them: one after another, or interleaved.
#pragma once

#include "lib/decoding/batch.hpp"
#include "lib/decoding/blank_flash.hpp"
#include "lib/words/erasure_flags.hpp"

namespace alternant::detail {

class PlainWords final : public WordStore {
 public:
  // The tables must outlive this. Throws Error if the options do not suit the code.
  PlainWords(const CodeTables& tables, const DecoderOptions& options);

  // Sizes have been checked. `erased` is null, or flags as long as the frames.
  void decode(BatchDecoder& batch, Buffer frames, std::size_t frame_bytes, std::size_t depth,
              const std::uint8_t* erased, Tally& tally);

  bool detects_blank() const { return blank_.has_value(); }
  // As BlankFlash::judge().
  std::optional<Result> judge_blank(const WordView& word, Erasures erased);

 private:
  QueuedWord find(std::size_t index) const override;
  WordView read(const QueuedWord& word) override;
  bool has_erasures() const override { return erased_.given(); }
  std::size_t list_erasures(const QueuedWord& word, Element* positions) override;
  std::optional<Result> overrule(const QueuedWord& word, const WordView& view) override;
  bool subtract(const QueuedWord& word, const Result& errors) override;
  bool subtract(const BulkErrors& shared, Tally& tally) override;

  const CodeTables* tables_;
  std::vector<std::uint8_t> gathered_;
  std::optional<BlankFlash> blank_;
  std::vector<std::uint8_t> ones_;
  ErasureList erasures_;

  // Of the call in progress.
  std::uint8_t* frames_ = nullptr;
  std::size_t frame_bytes_ = 0;
  Interleaving frame_;
  ErasureFlags erased_;
};

}  // namespace alternant::detail
