// Encodes messages into frames:
//
//     message → the frame's data → precode → gather → encode → scatter the parity → add the mask
#pragma once

#include "lib/frames/precoder.hpp"

namespace alternant::detail {

class FrameEncoding {
 public:
  explicit FrameEncoding(std::shared_ptr<const FrameTables> frames);

  const FrameTables& frames() const { return *frames_; }
  Status encode(const std::uint8_t* messages, std::uint8_t* frames, std::size_t count);
  // Writes the parity of frames that have no mask on.
  Status encode_words(std::uint8_t* frames, std::size_t count);
  Status refresh(std::uint8_t* frames, std::size_t count);

 private:
  std::shared_ptr<const FrameTables> frames_;
  Precoder precoder_;
  std::vector<std::uint8_t> words_;
  std::vector<std::uint8_t> scratch_;
};

}  // namespace alternant::detail
