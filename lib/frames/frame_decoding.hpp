// Decodes the words of frames, and writes the corrections back:
//
//     frame → gather, unmask → a batch of words → Decoder → does the answer fit the layout? → scatter
//
// Plain frames go to the decoder as they are, and long binary words have a path of their own.
#pragma once

#include <alternant/soft_decoder.hpp>

#include "lib/decoding/tally.hpp"
#include "lib/frames/erased_words.hpp"
#include "lib/frames/long_binary_words.hpp"
#include "lib/frames/precoder.hpp"

namespace alternant::detail {

class FrameDecoding {
 public:
  FrameDecoding(std::shared_ptr<const FrameTables> frames, const DecoderOptions& options,
                const SoftOptions* soft);

  const FrameTables& frames() const { return *frames_; }
  bool is_soft() const { return soft_.has_value(); }

  // Sizes have been checked. `erased` may be null.
  void decode(std::uint8_t* frames, const std::uint8_t* erased, std::size_t count, Tally& tally);
  void decode_soft(const float* llrs, std::uint8_t* frames, std::size_t count, Tally& tally,
                   std::span<SoftScore> scores);
  // Copies out the messages, or with `flags` their erasure flags.
  void extract(const std::uint8_t* frames, std::uint8_t* messages, std::size_t count, bool flags);

 private:
  // A word that waits in the batch.
  struct Slot {
    std::uint8_t* frame;
    std::size_t word;
    std::size_t index;  // In the call.
    std::size_t distance_to_erased;
  };

  void enqueue(Slot slot, const std::uint8_t* flags, Tally& tally);
  void flush(bool has_flags, Tally& tally);
  void decode_jointly(bool has_flags);
  void write_back(std::size_t i, Outcome outcome, Tally& tally);
  void map_llrs();
  void write_signs(const float* llrs, std::uint8_t* frame);
  const std::uint8_t* with_message_as_data(const std::uint8_t* frame, bool flags);

  std::shared_ptr<const FrameTables> frames_;
  const Placement* placement_;
  std::size_t bytes_;  // Of a gathered word.
  std::size_t parity_bytes_;
  Decoder decoder_;
  bool joint_;
  std::optional<ErasedWords> erased_;
  bool in_place_;  // The frames need no gathering.
  std::optional<LongBinaryWords> long_words_;
  Precoder precoder_;

  std::vector<Slot> slots_;
  std::size_t capacity_;  // Of the batch, in words.
  std::vector<std::uint8_t> words_;
  std::vector<std::uint8_t> parities_;  // As they were read.
  std::vector<std::uint8_t> flags_;
  std::vector<std::uint8_t> interleaved_;  // For joint decoding: the words, and then their flags.
  std::vector<Outcome> outcomes_;
  std::vector<std::uint8_t> spare_word_;
  std::vector<std::uint8_t> spare_frame_;
  std::vector<std::uint8_t> scratch_;

  std::optional<SoftDecoder> soft_;
  // Where each bit of each gathered word gets its LLR: twice its number in the frame, plus 1 if the mask
  // inverts it. A bit that is not stored is certain, and is one of these two.
  static constexpr std::uint32_t kZero = ~std::uint32_t{1};
  static constexpr std::uint32_t kOne = ~std::uint32_t{0};
  std::vector<std::uint32_t> sources_;
  std::vector<float> llrs_;
};

}  // namespace alternant::detail
