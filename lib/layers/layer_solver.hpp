// Decodes crossing words in turn, until all agree or nothing changes. A word is looked at again only when
// another has changed it. When that stalls, the words that failed become erasures for those that cross them:
//
//     · · · · · ·   ✓          · · · · · ·
//     · x · x x ·   ✗    →     · ? · ? ? ·      a column with two erasures can be filled,
//     · x · x x ·   ✗          · ? · ? ? ·      although two errors were too many
//       ✗   ✗ ✗
//
// A weak code often "corrects" a word wrongly. So a correction may not overrule a word that is surer than
// itself, and one that changed a word which has still failed is doubtful, and is erased with the failures.
#pragma once

#include <alternant/decoder.hpp>

#include "lib/layers/crossing.hpp"

namespace alternant::detail {

class LayerSolver {
 public:
  // The crossing must outlive this. Its `zeros` are bytes that must stay so. With a CRC behind it, it takes
  // more risks.
  LayerSolver(const Crossing& crossing, std::span<const std::uint32_t> zeros, bool has_crc,
              const DecoderOptions& options);

  // The caller writes the frame here, with no mask on.
  std::span<std::uint8_t> frame() { return frame_; }
  // `erased` is null, or flags as long as the frame. Words that reach past so many bytes take no part.
  void start(const std::uint8_t* erased, std::size_t bytes);
  void mark_clean(std::size_t word) { words_[word].state = State::decoded, words_[word].trust = kSure; }
  // What a few words say of whether this is such a frame at all. It changes nothing.
  enum class Likeness { unlike, plausible, unmistakable };
  Likeness probe();
  // Returns whether all the words agree.
  bool solve();
  // After that, sets the flags of the bytes that no word vouches for, and clears the others.
  void mark_lost(std::span<std::uint8_t> flags);

 private:
  // In bits of evidence: a word that noise fakes less than once in 4,000 times.
  static constexpr float kSure = 12;
  // To vouch for bytes takes more, since a long stretch of noise has many tries.
  static constexpr float kCertain = 18;

  enum class State : std::uint8_t { changed, failed, decoded, absent };
  // Each is tried only when the one before has stalled.
  enum class Tactic { errors, erase_doubtful, erase_failed, overrule };
  struct Word {
    State state = State::changed;
    bool is_doubtful = false;
    bool is_vouched_for = false;
    std::uint8_t guesses = 0;  // Its corrections that were not sure.
    float trust = 0;           // Up to kSure, which a word that is found clean always has.
  };
  struct Layer {
    const Crossing::Layer* place;
    Decoder decoder;
    std::vector<float> evidence;  // By the number of errors.
  };
  // Of a word's symbols.
  struct Support {
    std::size_t uncovered = 0;
    std::size_t unknown = 0;  // Nobody else vouches for them.
    std::size_t changed = 0;  // Of those.
    bool crosses_failure = false;
  };
  // What the other layers make of a symbol, from the best to the worst.
  enum class Standing { confirmed, uncovered, doubtful, failed, erased };

  template <std::invocable<Word&> Visit>
  void for_each_crossing(const Layer& layer, std::size_t word, std::size_t symbol, Visit visit);
  Standing standing_of(const Layer& layer, std::size_t word, std::size_t symbol);
  bool run(Layer& layer, Tactic tactic);
  void decode_batch(Layer& layer, Tactic tactic);
  void gather(const Layer& layer);
  std::size_t choose_erasures(const Layer& layer, std::size_t word, Tactic tactic, std::uint8_t* flags);
  bool apply(Layer& layer, std::size_t slot, Tactic tactic);
  void find_doubtful_words();
  Support support_of(const Layer& layer, std::size_t word);
  bool can_vouch_for(const Layer& layer, std::size_t word);

  const Crossing* crossing_;
  bool has_crc_;
  std::vector<Layer> layers_;
  std::vector<Word> words_;
  std::vector<std::uint8_t> frame_;
  std::vector<std::uint8_t> received_;
  std::vector<std::uint8_t> fixed_;   // Flags at the zeros. Empty if there are none.
  std::vector<std::uint8_t> erased_;  // The caller's flags that no word has yet filled in.
  bool has_erasures_ = false;

  // Of a batch of one layer's words.
  std::vector<std::uint32_t> batch_;
  std::vector<std::uint32_t> erasure_counts_;
  std::vector<std::uint8_t> gathered_;
  std::vector<std::uint8_t> flags_;
  std::vector<Outcome> outcomes_;
  std::vector<std::uint32_t> positions_;
  std::vector<Element> values_;
  // Of one word.
  std::vector<std::uint32_t> indices_;
  std::vector<Standing> standings_;
  std::vector<std::uint8_t> scratch_;
};

}  // namespace alternant::detail
