#include "lib/frames/frame_encoding.hpp"

namespace alternant::detail {

FrameEncoding::FrameEncoding(std::shared_ptr<const FrameTables> frames)
    : frames_(std::move(frames)),
      precoder_(*frames_),
      words_(frames_->is_native ? 0 : frames_->batch_words() * frames_->placement.word_bytes()),
      scratch_(frames_->placement.scratch_bytes()) {}

Status FrameEncoding::encode(const std::uint8_t* messages, std::uint8_t* frames, std::size_t count) {
  const FrameTables& tables = *frames_;
  const std::size_t frame_bytes = tables.frame_bytes();
  const std::size_t message_bytes = tables.message_bytes();
  for (std::size_t i = 0; i < count; ++i) {
    const std::uint8_t* message = messages + i * message_bytes;
    std::uint8_t* frame = frames + i * frame_bytes;
    std::uint8_t stray_bits = 0;
    for (std::size_t at = 0; tables.has_unused_bits && at < message_bytes; ++at)
      stray_bits |= static_cast<std::uint8_t>(message[at] & ~tables.used_in_message[at]);
    if (stray_bits != 0) return Status::bad_symbol;

    if (!tables.is_native || precoder_.is_needed()) std::ranges::copy(tables.fill, frame);
    tables.message_to_data(message, frame);
    for (std::size_t word = 0; precoder_.is_needed() && word < tables.layout.words; ++word)
      precoder_.to_word(frame, word);
  }
  if (tables.is_native)
    return tables.code.encode_interleaved({frames, count * frame_bytes}, frame_bytes, tables.layout.words);

  const Status status = encode_words(frames, count);
  for (std::size_t i = 0; i < count; ++i)
    add_bytes(tables.mask.data(), frames + i * frame_bytes, tables.mask.size());
  return status;
}

Status FrameEncoding::encode_words(std::uint8_t* frames, std::size_t count) {
  const FrameTables& tables = *frames_;
  const Placement& placement = tables.placement;
  const std::size_t bytes = placement.word_bytes();
  const std::size_t words = tables.layout.words;
  const auto frame_of = [&](std::size_t index) { return frames + index / words * tables.frame_bytes(); };
  const auto parts =
      tables.tables.code.message_first() ? Placement::Parts::only_parity : Placement::Parts::both;
  for (std::size_t first = 0; first < count * words; first += tables.batch_words()) {
    const std::size_t size = std::min(tables.batch_words(), count * words - first);
    for (std::size_t i = 0; i < size; ++i)
      placement.gather(frame_of(first + i), (first + i) % words, &words_[i * bytes], scratch_.data());
    if (const Status status = tables.code.encode_many({words_.data(), size * bytes}, bytes); !ok(status))
      return status;
    for (std::size_t i = 0; i < size; ++i)
      placement.scatter(&words_[i * bytes], (first + i) % words, frame_of(first + i), scratch_.data(), parts);
  }
  return Status::clean;
}

}  // namespace alternant::detail
