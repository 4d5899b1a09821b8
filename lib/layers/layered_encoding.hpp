// Encodes frames that have layers:
//
//     message → its places → each CRC and code, after those whose parity it covers → add the mask
#pragma once

#include "lib/frames/frame_encoding.hpp"
#include "lib/layers/page_decoding.hpp"

namespace alternant::detail {

class LayeredEncoding {
 public:
  explicit LayeredEncoding(std::shared_ptr<const LayeredTables> tables);

  const LayeredTables& tables() const { return *tables_; }
  // Sizes have been checked.
  Status encode(const std::uint8_t* messages, std::uint8_t* frames, std::size_t count);
  Status refresh(std::uint8_t* frames, std::size_t count);
  void conform(std::uint8_t* message);
  // For frames of one alternative, with no mask on.
  Status write_checks(std::size_t index, std::uint8_t* frames, std::size_t count);

 private:
  static constexpr std::size_t kFramesAtOnce = 32;

  Status encode_bytes(const Crossing::Layer& layer, std::uint8_t* frames, std::size_t count);
  bool place_message(const std::uint8_t* message, std::size_t number, std::uint8_t* frame);
  Status refresh_pages(std::uint8_t* frames, std::size_t count);

  std::shared_ptr<const LayeredTables> tables_;
  std::vector<std::vector<FrameEncoding>> encoders_;  // For each alternative and code.
  std::vector<std::uint8_t> scratch_;
  std::vector<std::uint8_t> frame_;
  std::vector<std::uint8_t> words_;
  std::vector<std::uint8_t> hidden_;     // The bytes that count as zeros.
  std::unique_ptr<PageDecoding> judge_;  // Of the pages that are refreshed, where they need one.
};

// Throws Error if the layers undo each other, so that no frame could be encoded.
void require_consistent(const std::shared_ptr<const LayeredTables>& tables);

}  // namespace alternant::detail
