// One locator for several words that are wrong in the same places (Schmidt, Sidorenko and Bossert, 2009).
//
// A locator of degree e must generate each word's r syndromes, which is r − e equations a word. I words so
// determine it while e ≤ I·(r − e), that is, up to I/(I + 1)·r positions.
#pragma once

#include <alternant/synthesis/multi_sequence.hpp>

#include "lib/decoding/pipeline.hpp"

namespace alternant::detail {

class JointLocator {
 public:
  // The tables must outlive this.
  JointLocator(const CodeTables& tables, const DecoderOptions& options);

  void clear() {
    sequences_.clear();
    failures_.clear();
    shared_ = 0;
  }
  bool is_full() const { return sequences_.size() == kMaxWords; }
  // Takes a word's syndromes, and what became of it alone. All the words have the same erasures, at these
  // points.
  void add(std::span<const Element> syndromes, Status alone, std::span<const Element> erased = {});

  // The code's positions that are wrong, erasures aside, ascending; none if no one set explains the words.
  std::span<const std::uint32_t> locate();
  // Whether a word lies within half the distance of a codeword, whatever the decoder's radius. It forgets the
  // words that were added.
  bool is_near_codeword(std::span<const Element> syndromes, std::span<const Element> erased);

 private:
  // With this many words the radius is within 2% of r.
  static constexpr std::size_t kMaxWords = 64;

  std::span<const std::uint32_t> locate(std::span<const std::span<const Element>> sequences);
  std::span<const std::uint32_t> find_roots(std::span<const std::span<const Element>> sequences,
                                            std::size_t radius);

  const CodeTables* tables_;
  std::size_t radius_;
  MultiSequenceSynthesis<GaloisField> synthesis_;
  std::vector<Element> syndromes_;
  std::vector<std::span<const Element>> sequences_;
  std::vector<std::span<const Element>> failures_;
  std::size_t shared_ = 0;
  std::vector<Element> locator_;
  std::vector<std::uint32_t> positions_;
  EvaluationScratch scratch_;
};

}  // namespace alternant::detail
