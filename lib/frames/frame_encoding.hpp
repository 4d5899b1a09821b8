// Encodes messages into frames:
//
//     message → the frame's data → precode → gather → encode → scatter the parity → add the mask
#pragma once

#include "lib/frames/precoder.hpp"
#include "lib/frames/word_bits.hpp"

namespace alternant::detail {

class FrameEncoding {
 public:
  explicit FrameEncoding(std::shared_ptr<const FrameTables> frames);

  const FrameTables& frames() const { return *frames_; }
  Status encode(const std::uint8_t* messages, std::uint8_t* frames, std::size_t count);
  // Writes the parity of frames that have no mask on.
  Status encode_words(std::uint8_t* frames, std::size_t count);
  Status refresh(std::uint8_t* frames, std::size_t count);
  // Calls `rewrite`, and on flash then puts the frame's blank words back.
  template <std::invocable Rewrite>
  Status sparing_blank_words(std::uint8_t* frame, Rewrite rewrite) {
    std::copy_n(frame, before_.size(), before_.begin());
    const Status status = rewrite();
    if (bits_) bits_->restore_blank(before_.data(), frame);
    return status;
  }

 private:
  std::shared_ptr<const FrameTables> frames_;
  Precoder precoder_;
  std::vector<std::uint8_t> words_;
  std::vector<std::uint8_t> scratch_;
  std::optional<WordBits> bits_;  // On flash, as is the copy.
  std::vector<std::uint8_t> before_;
};

}  // namespace alternant::detail
