// Joint decoding of a frame's words. It holds back the answers that they get singly. If one of them fails,
// the frame has a burst beyond the radius, which may have led others to a wrong codeword. So it looks for the
// positions that the words share, and holds every answer to those.
#pragma once

#include "lib/decoding/joint_locator.hpp"
#include "lib/decoding/word_store.hpp"

namespace alternant::detail {

class JointFrames {
 public:
  // The tables must outlive this.
  JointFrames(const CodeTables& tables, const DecoderOptions& options);

  void begin(Corrector corrector, std::size_t depth) {
    corrector_ = corrector;
    depth_ = depth;
  }
  // The damaged words that have no erasures come in order. Correcting and recording them is left to this.
  void add(const QueuedWord& word, const Result& errors, const Element* syndromes);
  // Corrects and records the frame of the last word added.
  void finish();

 private:
  struct Answer {
    QueuedWord word;
    std::size_t errors;
  };

  // In the burst: every word of the frame is damaged, and the one before lay within the burst.
  enum class Neighbours { in_burst, elsewhere };

  void decode_again(std::span<const std::uint32_t> burst);
  Result locate(const WordView& word, std::span<const std::uint32_t> burst, Neighbours neighbours);

  JointLocator locator_;
  Pipeline pipeline_;  // The batch's own is in the middle of other words.
  std::vector<Element> flagged_;
  std::vector<Answer> answers_;
  std::vector<std::uint32_t> positions_;
  std::vector<Element> values_;

  Corrector corrector_;
  std::size_t depth_ = 1;
  std::size_t frame_ = 0;
  std::size_t damaged_ = 0;  // Of its words.
  bool failed_ = false;
  bool overflowed_ = false;  // The frame has more answers than there is room for.
};

}  // namespace alternant::detail
