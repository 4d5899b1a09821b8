#include "lib/frames/frame_encoding.hpp"

namespace alternant::detail {

FrameEncoding::FrameEncoding(std::shared_ptr<const FrameTables> frames)
    : frames_(std::move(frames)),
      precoder_(*frames_),
      words_(frames_->is_native ? 0 : frames_->batch_words() * frames_->placement.word_bytes()),
      scratch_(frames_->placement.scratch_bytes()),
      before_(frames_->layout.erased_ones ? frames_->frame_bytes() : 0) {
  if (frames_->layout.erased_ones) bits_.emplace(*frames_);
}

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
  for (std::size_t i = 0; i < count; ++i, frames += frame_bytes, messages += message_bytes) {
    add_bytes(tables.mask.data(), frames, tables.mask.size());
    if (bits_ && std::ranges::equal(tables.used_in_message, std::span(messages, message_bytes)))
      std::fill_n(frames, frame_bytes, 0xff);
  }
  return status;
}

Status FrameEncoding::refresh(std::uint8_t* frames, std::size_t count) {
  const FrameTables& tables = *frames_;
  const std::size_t bytes = tables.frame_bytes();
  if (tables.is_native)
    return tables.code.encode_interleaved({frames, count * bytes}, bytes, tables.layout.words);
  for (; count > 0; --count, frames += bytes) {
    const Status status = sparing_blank_words(frames, [&] {
      add_bytes(tables.mask.data(), frames, tables.mask.size());
      const Status encoded = encode_words(frames, 1);
      add_bytes(tables.mask.data(), frames, tables.mask.size());
      return encoded;
    });
    if (!ok(status)) return status;
  }
  return Status::clean;
}

Status FrameEncoding::encode_words(std::uint8_t* frames, std::size_t count) {
  const FrameTables& tables = *frames_;
  const Placement& placement = tables.placement;
  const std::size_t bytes = placement.word_bytes();
  const std::size_t words = tables.layout.words;
  using enum Placement::Parts;
  const bool message_first = tables.tables.code.message_first();
  for (std::size_t first = 0; first < count * words; first += tables.batch_words()) {
    const std::size_t size = std::min(tables.batch_words(), count * words - first);
    // A batch may start and end within a frame.
    const auto for_each_frame = [&](auto move) {
      for (std::size_t i = 0, some = 0; i < size; i += some) {
        const std::size_t word = (first + i) % words;
        some = std::min(words - word, size - i);
        move(frames + (first + i) / words * tables.frame_bytes(), word, some, &words_[i * bytes]);
      }
    };
    for_each_frame([&](const std::uint8_t* frame, std::size_t word, std::size_t some, std::uint8_t* batch) {
      placement.gather_many(frame, word, some, batch, scratch_.data(), message_first ? only_data : both);
    });
    if (const Status status = tables.code.encode_many({words_.data(), size * bytes}, bytes); !ok(status))
      return status;
    for_each_frame([&](std::uint8_t* frame, std::size_t word, std::size_t some, const std::uint8_t* batch) {
      placement.scatter_many(batch, word, some, frame, scratch_.data(), message_first ? only_parity : both);
    });
  }
  return Status::clean;
}

}  // namespace alternant::detail
