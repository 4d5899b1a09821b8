#include "lib/layers/layered_decoding.hpp"

#include "lib/layers/page_decoding.hpp"

namespace alternant::detail {

std::unique_ptr<LayeredDecoding> LayeredDecoding::make(std::shared_ptr<const LayeredTables> tables,
                                                       const DecoderOptions& options,
                                                       const SoftOptions* soft) {
  if (tables->needs_page_judge()) return std::make_unique<PageDecoding>(std::move(tables), options, soft);
  if (tables->is_layered()) return make_whole_frames(std::move(tables), options, soft);
  return std::make_unique<CheckedWords>(std::move(tables), 0, options, soft);
}

const std::uint8_t* LayeredDecoding::unmasked(const Stack& stack, const std::uint8_t* frame) {
  if (stack.mask.empty()) return frame;
  std::copy_n(frame, copy_.size(), copy_.begin());
  stack.toggle_mask(copy_.data());
  return copy_.data();
}

std::size_t LayeredDecoding::write_message(const Stack& stack, const std::uint8_t* frame,
                                           std::uint8_t* message, std::size_t room) {
  const std::size_t bytes = stack.message_bytes();
  if (bytes > room) return bytes;
  // Its places may come in any order, so it cannot close up over its own frame.
  stack.read_message(frame, scratch_.data());
  std::transform(stack.used_in_message.begin(), stack.used_in_message.end(), scratch_.begin(), message,
                 std::bit_and<std::uint8_t>());
  return bytes;
}

}  // namespace alternant::detail
