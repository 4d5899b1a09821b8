// Takes the messages out of frames, or the erasure flags of the messages out of those of the frames.
#pragma once

#include "lib/frames/frame_words.hpp"
#include "lib/frames/precoder.hpp"

namespace alternant::detail {

class MessageReader {
 public:
  // Both must outlive this.
  MessageReader(const FrameTables& frames, FrameWords& words);

  // Sizes have been checked.
  void read(const std::uint8_t* frames, std::uint8_t* messages, std::size_t count,
            Placement::Content content);

 private:
  const std::uint8_t* with_message_as_data(const std::uint8_t* frame, Placement::Content content);

  const FrameTables* frames_;
  FrameWords* words_;
  Precoder precoder_;
  bool always_copies_;
  std::vector<std::uint8_t> copy_;
  std::vector<std::uint8_t> scratch_;
};

}  // namespace alternant::detail
