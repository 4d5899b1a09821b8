// Decodes a chip block by block. The pages of a block are nearly always alike, so one of them names the
// alternative for all, and only those that it explains badly are tried under the others.
//
//     block → is it marked bad? → which alternative? → decode its pages → try the odd ones again
//
// Both questions are settled by evidence, as lib/frames/evidence.hpp counts it. A word of nearly all zeros or
// all ones gives none, since most codes have it.
#pragma once

#include <deque>

#include "lib/layers/checked_words.hpp"

namespace alternant::detail {

class PageDecoding final : public LayeredDecoding {
 public:
  PageDecoding(std::shared_ptr<const LayeredTables> tables, const DecoderOptions& options,
               const SoftOptions* soft);

  void decode(std::uint8_t* frames, const std::uint8_t* erased, std::size_t count, Tally& tally) override;
  void decode_soft(const float* llrs, std::uint8_t* frames, std::size_t count, Tally& tally,
                   std::span<SoftScore> scores) override {
    readers_[0].words.decode_soft(llrs, frames, count, tally, scores);
  }
  std::size_t extract(const Extraction& frame, std::uint8_t* message, std::size_t room) override;
  std::size_t count_zeros(const std::uint8_t* frames, std::size_t count) override {
    return readers_.size() == 1 && block_ == 1 ? readers_[0].words.count_zeros(frames, count) : 0;
  }

  // Changes nothing, and returns whether the block is good. If so, its pages then have their alternatives,
  // except for those that fail under all.
  bool survey(const Pages& block);
  std::optional<std::size_t> alternative_of(std::size_t page) const {
    if (readers_.size() == 1) return 0;
    const Reading& reading = readings_[page % block_];
    return reading.is_known ? std::optional(reading.alternative) : std::nullopt;
  }

 private:
  struct Reader {
    Reader(const std::shared_ptr<const LayeredTables>& tables, std::size_t alternative,
           const DecoderOptions& options, const SoftOptions* soft);

    CheckedWords words;
    std::optional<BadBlockMark> mark;
    std::vector<double> evidence;  // Of a word, by its errors.
    double convincing;             // Of a page.
  };
  // What one alternative makes of a page.
  struct Reading {
    std::size_t alternative = 0;
    Outcome outcome{};
    double evidence = 0;
    bool is_known = true;
  };

  Reading read(std::size_t alternative, const Pages& page);
  Reading sum_up(std::size_t alternative, const std::uint8_t* page, std::span<const Outcome> words) const;
  Reading try_on_copy(std::size_t alternative, Pages page);
  bool convinces(const Reading& reading) const {
    return reading.evidence >= readers_[reading.alternative].convincing;
  }
  bool is_blank_to_all(const std::uint8_t* page) const {
    return count_flips(0xff, {page, bytes_}, least_t_) <= least_t_;
  }
  std::optional<std::size_t> find_usual(const Pages& block);
  template <std::invocable<std::uint8_t&, std::uint8_t> Visit>
  void for_each_mark(const Reader& reader, const Pages& block, Visit visit) const;
  int zeros_in_mark(const Reader& reader, const Pages& block) const;
  bool holds_nothing(const Pages& block) const;
  bool is_bad(const Pages& block);
  void decode_by_choice(const Pages& pages, std::optional<std::size_t> usual);
  void reconsider(const Pages& page, const std::uint8_t* received, Reading& reading, bool has_usual);
  void record(const Pages& pages, Tally& tally);

  std::size_t bytes_;
  std::size_t block_;
  std::size_t at_once_;  // Pages, where there is a choice.
  std::deque<Reader> readers_;
  std::size_t least_t_ = bytes_;  // Of any of them.
  bool messages_lie_alike_ = true;
  std::vector<std::uint8_t> received_;
  std::vector<std::uint8_t> surveyed_;
  std::vector<Reading> readings_;  // Of a block.
  std::vector<Outcome> outcomes_;
  bool extracts_good_block_ = true;
};

}  // namespace alternant::detail
