#include "lib/layers/layered_decoding.hpp"

#include <functional>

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
  // Its places may come in any order, so it may not be able to close up over its own frame.
  const std::less<const std::uint8_t*> before;
  const bool is_direct = stack.message_closes_up || !before(frame, message + bytes) ||
                         !before(message, frame + stack.frame_bytes());
  stack.read_message(frame, is_direct ? message : scratch_.data());
  if (!is_direct) std::copy_n(scratch_.begin(), bytes, message);
  if (stack.has_unused_bits)
    std::transform(message, message + bytes, stack.used_in_message.begin(), message,
                   std::bit_and<std::uint8_t>());
  return bytes;
}

}  // namespace alternant::detail
