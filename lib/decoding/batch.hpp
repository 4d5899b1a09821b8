// Many words through the pipeline. Syndromes are computed several words at a time, clean words drop out, and
// the rest queue up until there are enough key equations to solve together.
#pragma once

#include <array>

#include "lib/decoding/pipeline.hpp"
#include "lib/words/frame.hpp"

namespace alternant::detail {

// Keeps a batch's summary, and its outcomes if the caller wants them.
class Tally {
 public:
  explicit Tally(std::span<Outcome> outcomes) : outcomes_(outcomes) {}

  void record(std::size_t word, Status status, std::size_t changed = 0) {
    if (!outcomes_.empty()) outcomes_[word] = {status, static_cast<std::uint32_t>(changed)};
    summary_.changed += changed;
    ++(status == Status::clean ? summary_.clean : ok(status) ? summary_.corrected : summary_.failed);
    if (ok(status) || word > first_failure_) return;
    first_failure_ = word;
    summary_.status = status;
  }
  Summary summary() const {
    Summary summary = summary_;
    if (summary.failed == 0 && summary.corrected > 0) summary.status = Status::corrected;
    return summary;
  }

 private:
  std::span<Outcome> outcomes_;
  Summary summary_;
  std::size_t first_failure_ = ~std::size_t{0};
};

class BatchDecoder {
 public:
  // The pipeline must outlive this.
  explicit BatchDecoder(Pipeline& pipeline);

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
  std::size_t stride_;
  Aligned<Element> syndromes_;
  Aligned<std::uint8_t> gathered_;
  std::array<Damaged, kBatchWords> queue_{};
  std::size_t queued_ = 0;
  std::size_t depth_ = 1;  // Of the targets' interleaving.
};

}  // namespace alternant::detail
