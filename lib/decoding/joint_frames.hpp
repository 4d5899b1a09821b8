// Joint decoding of interleaved frames. It holds back the answers that a frame's words get singly. If one of
// them fails, the frame has a burst beyond the radius, which may have led others to a wrong codeword. So it
// looks for the positions that the words share, and holds every answer to those.
#pragma once

#include "lib/decoding/damaged_words.hpp"
#include "lib/decoding/joint_locator.hpp"
#include "lib/decoding/tally.hpp"
#include "lib/words/erasure_flags.hpp"
#include "lib/words/interleaving.hpp"

namespace alternant::detail {

class JointFrames {
 public:
  // The tables must outlive this.
  JointFrames(const CodeTables& tables, const DecoderOptions& options);

  void begin(std::uint8_t* frames, std::size_t frame_bytes, std::size_t depth, const ErasureFlags& erased);
  // The damaged words that have no erasures come in order. Correcting and recording them is left to this.
  void add(const DamagedWord& word, const Result& errors, const Element* syndromes, Tally& tally);
  // Corrects and records the frame of the last word added.
  void finish(Tally& tally);

 private:
  struct Answer {
    DamagedWord word;
    std::size_t errors;
  };

  void decode_again(std::span<const std::uint32_t> burst, Tally& tally);
  Result locate(const WordView& word, std::span<const std::uint32_t> burst);

  JointLocator locator_;
  Pipeline pipeline_;  // The batch's own is in the middle of other words.
  std::vector<std::uint8_t> word_;
  std::vector<std::uint32_t> erasures_;
  std::vector<Element> flagged_;
  std::vector<Answer> answers_;
  std::vector<std::uint32_t> positions_;
  std::vector<Element> values_;

  std::uint8_t* frames_ = nullptr;
  std::size_t frame_bytes_ = 0;
  std::size_t depth_ = 1;
  ErasureFlags erased_;
  std::size_t frame_ = 0;
  bool failed_ = false;
  bool overflowed_ = false;  // The frame has more answers than there is room for.
};

}  // namespace alternant::detail
