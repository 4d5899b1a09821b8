// Everything that is built once for a Framing, and then shared by its encoders and decoders.
#pragma once

#include "lib/decoding/code_tables.hpp"
#include "lib/frames/placement.hpp"

namespace alternant::detail {

struct FrameTables {
  FrameTables(const Code& shared, Layout asked, Packing packed, std::size_t lacking);

  std::size_t frame_bytes() const { return fill.size(); }
  std::size_t message_bytes() const { return used_in_message.size(); }
  // How many words make a batch that stays in the cache, and fills the lanes.
  std::size_t batch_words() const {
    const std::size_t bytes = placement.word_bytes();
    return bytes > 8192 ? kBatchWords : round_up((std::size_t{32} << 10) / bytes, kMaxLanes);
  }

  // The message is the frame's data without the gaps, padded in front to whole bytes.
  void data_to_message(const std::uint8_t* frame, std::uint8_t* message) const {
    move_data<true>(frame, message);
  }
  void message_to_data(const std::uint8_t* message, std::uint8_t* frame) const {
    move_data<false>(message, frame);
  }

  // Adds the word's mask, or takes it off. A mask on the data is first moved onto the parity: the two masks
  // differ by a codeword, so a word has the same errors under either, and only its parity need be touched.
  void toggle_mask(std::uint8_t* gathered, std::size_t word) const {
    const std::size_t bytes = tables.form.parity_bytes();
    if (!parity_masks.empty())
      add_bytes(&parity_masks[word * bytes], gathered + placement.word_bytes() - bytes, bytes);
  }

  Code code;
  const CodeTables& tables;
  Layout given;
  Layout layout;  // With its defaults filled in.
  Packing packing;
  std::size_t missing;  // The leading units that a shortened frame lacks.
  bool is_plain;
  ResolvedLayout resolved;
  Placement placement;
  bool is_native = false;  // The batches of Code and Decoder take these frames as they are.

  std::vector<std::uint8_t> fill;          // A frame before its words are written.
  std::vector<std::uint8_t> mask;          // Of a whole frame. Empty if there is none.
  std::vector<std::uint8_t> parity_masks;  // For each word.
  bool masks_data = false;
  bool is_scrambled = false;                // The mask on the data is too varied for real messages to match.
  std::vector<std::uint8_t> used_in_frame;  // Ones at the bits that words have.
  std::size_t message_bits;
  bool data_is_bytes;
  std::vector<std::uint8_t> used_in_message;
  bool has_unused_bits = false;    // In a message, where the code's own checks would not notice them.
  std::vector<Element> generator;  // Highest degree first. Empty unless the layout has `product`.

 private:
  template <bool kFromFrame>
  void move_data(const std::uint8_t* from, std::uint8_t* to) const {
    std::size_t at = -message_bits % 8;
    for (const Range& range : resolved.message) {
      const auto start = static_cast<std::size_t>(range.start.value_or(0));
      copy_bits({from, resolved.order}, kFromFrame ? start : at, {to, resolved.order},
                kFromFrame ? at : start, range.bits);
      at += range.bits;
    }
  }
  void mark_used_bits();
  void move_masks_to_parity();
  bool mask_is_varied() const;
  void find_generator();
};

}  // namespace alternant::detail
