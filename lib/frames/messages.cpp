#include "lib/frames/messages.hpp"

#include <functional>

namespace alternant::detail {

MessageReader::MessageReader(const FrameTables& frames, FrameWords& words)
    : frames_(&frames),
      words_(&words),
      precoder_(frames),
      // A message may be written over its frame, and only whole bytes can be moved over themselves.
      always_copies_(frames.masks_data || precoder_.is_needed() || !frames.data_is_bytes),
      copy_(frames.frame_bytes()),
      scratch_(frames.placement.scratch_bytes()) {}

// The frame, or a copy of it, in which each word's data is its message.
const std::uint8_t* MessageReader::with_message_as_data(const std::uint8_t* frame,
                                                        Placement::Content content) {
  const FrameTables& tables = *frames_;
  const bool are_symbols = content == Placement::Content::symbols;
  const bool may_be_blank = are_symbols && words_->detects_blank();
  if (!always_copies_ && (!may_be_blank || is_all(0xff, frame, copy_.size()))) return frame;

  const std::uint8_t* result = frame;
  const auto copy = [&] {
    if (result == copy_.data()) return copy_.data();
    result = copy_.data();
    std::copy_n(frame, copy_.size(), copy_.begin());
    if (are_symbols && tables.masks_data) add_bytes(tables.mask.data(), copy_.data(), copy_.size());
    return copy_.data();
  };
  if (always_copies_) copy();
  for (std::size_t word = 0; (may_be_blank || precoder_.is_needed()) && word < tables.layout.words; ++word) {
    // A blank word was never masked or precoded, and a bad block's mark in it is no data.
    if (may_be_blank && words_->is_blank(frame, word)) {
      tables.placement.scatter(words_->blank_word(word).head, word, copy(), scratch_.data());
    } else if (precoder_.is_needed()) {
      are_symbols ? precoder_.to_message(copy(), word) : precoder_.erasures_to_message(copy(), word);
    }
  }
  return result;
}

void MessageReader::read(const std::uint8_t* frames, std::uint8_t* messages, std::size_t count,
                         Placement::Content content) {
  const FrameTables& tables = *frames_;
  const std::size_t bytes = tables.message_bytes();
  for (std::size_t i = 0; i < count; ++i, frames += tables.frame_bytes(), messages += bytes) {
    tables.data_to_message(with_message_as_data(frames, content), messages);
    if (!tables.has_unused_bits) continue;
    std::transform(messages, messages + bytes, tables.used_in_message.data(), messages,
                   std::bit_and<std::uint8_t>());
  }
}

}  // namespace alternant::detail
