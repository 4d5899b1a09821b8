// Frames of one code, with CRCs, a `match` or an `out` over it, and on flash the scramblers of its pages.
#pragma once

#include "lib/frames/word_bits.hpp"
#include "lib/layers/layered_decoding.hpp"

namespace alternant::detail {

class CheckedWords final : public LayeredDecoding {
 public:
  static constexpr std::size_t kBatchBytes = std::size_t{64} << 10;

  CheckedWords(std::shared_ptr<const LayeredTables> tables, std::size_t alternative,
               const DecoderOptions& options, const SoftOptions* soft);

  const Stack& stack() const { return stack_; }
  std::size_t words() const { return words_; }
  // Empty unless blank flash is detected.
  const std::optional<WordBits>& bits() const { return bits_; }

  void decode(std::uint8_t* frames, const std::uint8_t* erased, std::size_t count, Tally& tally) override {
    decode_pages({frames, erased, count, 0}, tally, 0);
  }
  // The tally has them from its frame `slot` on.
  void decode_pages(const Pages& pages, Tally& tally, std::size_t slot);
  void decode_soft(const float* llrs, std::uint8_t* frames, std::size_t count, Tally& tally,
                   std::span<SoftScore> scores) override;
  std::size_t extract(const Extraction& frame, std::uint8_t* message, std::size_t room) override;
  std::size_t count_zeros(const std::uint8_t* frames, std::size_t count) override {
    return code_.zeros.count(frames, count);
  }

 private:
  bool has_keys() const { return stack_.pages && !stack_.pages->keys.empty(); }
  void toggle_key(std::uint8_t* frame, std::size_t slot, std::size_t page) const;
  bool has_zero_word(const Pages& pages) const;
  void refuse_wiped_words(const Pages& pages);
  Tally own_tally(std::size_t frames, std::size_t share);
  bool conclude(std::uint8_t* frame, std::size_t slot, std::size_t number, std::size_t share, Tally& tally);
  std::size_t mark_blank_words(const std::uint8_t* frame);

  const Stack& stack_;
  FrameDecoding code_;
  std::size_t words_;
  std::size_t at_once_;
  std::size_t share_;               // Of a word in the lists of soft decoding.
  bool has_checks_;                 // Which may refuse a whole frame.
  bool tells_blank_words_ = false;  // By their outcomes.
  std::optional<WordBits> bits_;
  std::optional<std::size_t> mark_;  // The place of a bad block's.
  std::vector<std::uint8_t> marks_;  // As they were read.
  std::vector<std::uint8_t> received_;
  std::vector<Outcome> outcomes_;
  std::vector<bool> is_blank_;  // As `outcomes_`, under keys.
  std::vector<std::uint32_t> positions_;
  std::vector<Element> values_;
  std::vector<std::uint8_t> message_;
};

}  // namespace alternant::detail
