// Joint decoding of interleaved frames. It watches the damaged words of a batch go by, and steps in only for
// a frame in which some word failed alone.
#pragma once

#include "lib/decoding/joint_locator.hpp"
#include "lib/decoding/tally.hpp"
#include "lib/words/frame.hpp"

namespace alternant::detail {

class JointFrames {
 public:
  // The tables must outlive this.
  JointFrames(const CodeTables& tables, const DecoderOptions& options);

  void begin(std::uint8_t* frames, std::size_t frame_bytes, std::size_t depth);
  // Damaged words come in order. Recording those that failed is left to this.
  void note(std::size_t index, const Element* syndromes, bool failed, Tally& tally);
  // Settles the frame of the last word noted.
  void finish(Tally& tally);

 private:
  JointLocator locator_;
  Pipeline pipeline_;  // The batch's own is in the middle of other words.
  std::vector<std::uint8_t> word_;
  std::vector<std::uint32_t> erasures_;

  std::uint8_t* frames_ = nullptr;
  std::size_t frame_bytes_ = 0;
  std::size_t depth_ = 1;
  std::size_t frame_ = 0;
  bool failed_ = false;
};

}  // namespace alternant::detail
