// Decodes several reads of the same frames. A bit on which they differ is doubtful, and the others are
// agreed.
//
//     vote → decode → words that fail: each read's own → doubts as erasures → doubts drawn at random
//
// More tries give noise more chances. A wrong answer changes bits at random, and so nearly always t agreed
// ones, where a right one changes mostly doubtful ones. That is what is weighed before an answer is taken.
//
// A read that fails may give all ones or all zeros, which decode well. So such an empty word gives
// way to any read that holds data there.
#pragma once

#include "lib/decoding/tally.hpp"
#include "lib/frames/word_bits.hpp"
#include "lib/rereads/symbol_map.hpp"
#include "support/split_mix.hpp"

namespace alternant::detail {

class Rereads {
 public:
  Rereads(const Framing& framing, const DecoderOptions& options);

  Summary decode(Buffer frames, std::span<const ConstBuffer> rereads, Tally& tally);

 private:
  // Some frames of the call: their bytes start `at` so far into each read.
  struct Run {
    std::uint8_t* frames;
    std::span<const ConstBuffer> rereads;
    std::size_t at;
    std::size_t count;
  };
  // How far an answer for a word lies from the vote.
  struct Distance {
    std::size_t agreed = 0;  // Symbols that change although no read doubted them.
    std::size_t cost = 0;    // Votes that are overruled, less those that are upheld.
  };
  struct Word {
    std::size_t doubts = 0;  // Symbols.
    Distance best;
    Distance tried;
    bool is_disputed = false;  // It came out empty, which some read denies.
    bool is_open = false;
    bool takes_trial = false;
  };

  Status decode_run(const Run& run);
  void vote(const Run& run);
  void measure(const Run& block, std::size_t offset, const std::uint8_t* answer, Distance Word::*distance);
  std::size_t count_denials(const Run& block, const std::uint8_t* first, std::size_t word) const;
  bool is_filled(std::uint8_t value, const std::uint8_t* frames, std::size_t word) const;
  bool is_mere_wear(const Word& word, std::size_t reads) const { return word.doubts <= 2 * reads * radius_; }
  bool is_better(std::size_t number, const Outcome& best, std::size_t round, std::size_t reads) const;
  void retry(const Run& block, std::size_t offset, std::span<Outcome> outcomes);
  void prepare_trial(const Run& block, std::size_t offset, std::size_t round);
  bool is_convincing(const Word& word, std::size_t round, bool had_erasures) const;
  void retry_by_alternative(const Run& block, std::size_t offset, std::span<Outcome> outcomes);
  void record(const Run& run, Tally& tally);

  Framing framing_;
  FrameDecoder decoder_;
  SymbolMap map_;
  std::optional<WordBits> bits_;  // Of long words under one code.
  std::size_t bytes_;
  std::size_t words_;
  std::size_t at_once_;  // Frames, in whole blocks.
  std::size_t radius_;
  std::size_t symbol_bits_;
  std::vector<double> evidence_;  // Of a word, by its errors.
  // Of a run. The last is the vote with every doubtful bit flipped.
  std::vector<std::uint8_t> first_;
  std::vector<std::uint8_t> voted_;
  std::vector<std::uint8_t> doubted_;
  std::vector<Outcome> outcomes_;
  // Of a block.
  std::vector<std::uint8_t> trial_;
  std::vector<std::uint8_t> erased_;
  std::vector<Outcome> tried_;
  std::vector<Word> states_;
  SplitMix random_{0};
  // Pages with alternatives count as one word, so each has a decoder that sees their real ones.
  std::vector<std::unique_ptr<Rereads>> alternatives_;
};

}  // namespace alternant::detail
