// Interleaved words. Counted from a frame's end, its symbols belong to its words in turn, the last word's
// last.
#pragma once

#include <cstring>

#include "lib/kernels/kernels.hpp"
#include "lib/words/layout.hpp"

namespace alternant::detail {

class FrameLayout {
 public:
  // Checks that `frames` is whole frames, each of `depth` words that the code can have.
  static Status check(const Layout& layout, ConstBuffer frames, std::size_t frame_bytes, std::size_t depth) {
    if (depth == 0) return Status::bad_argument;
    if (const Status status = layout.check(frames); !ok(status)) return status;
    if (frame_bytes == 0 || frames.bytes % frame_bytes != 0 || frame_bytes % layout.symbol_bytes() != 0)
      return Status::bad_size;
    const FrameLayout frame(layout, frame_bytes, depth);
    // In a very short frame the first words have parity alone.
    const bool may_be_empty =
        layout.message_first() && layout.min_word_bytes() == layout.parity_bytes() + layout.symbol_bytes();
    const bool shortest_fits =
        layout.fits(frame.word_bytes(0)) || (may_be_empty && frame.word_bytes(0) == layout.parity_bytes());
    return shortest_fits && layout.fits(frame.word_bytes(depth - 1)) ? Status::clean : Status::bad_size;
  }

  FrameLayout(const Layout& layout, std::size_t frame_bytes, std::size_t depth)
      : size_(layout.symbol_bytes()),
        depth_(depth),
        rounds_(frame_bytes / size_ / depth),
        extra_(frame_bytes / size_ % depth) {}

  std::size_t word_bytes(std::size_t word) const { return (rounds_ + (is_long(word) ? 1 : 0)) * size_; }
  // Where in the frame a word has its byte i, which starts a symbol.
  std::size_t offset(std::size_t word, std::size_t i) const {
    return (is_long(word) ? word + extra_ - depth_ : word + extra_) * size_ + i * depth_;
  }

  // How many words from `word` on, up to `most`, have its length.
  std::size_t run(std::size_t word, std::size_t most) const {
    return std::min(most, (is_long(word) ? depth_ : depth_ - extra_) - word);
  }
  // Copies such a run, one word after another.
  void gather(const Kernels& kernels, const std::uint8_t* frame, std::size_t first, std::size_t words,
              std::uint8_t* to) const {
    const std::size_t bytes = word_bytes(first);
    if (kernels.gather != nullptr && extra_ == 0 && depth_ <= kMaxGatherDepth && bytes >= 16)
      return kernels.gather({frame, depth_, size_ == 2, first, words, bytes, to});
    for (std::size_t w = 0; w < words; ++w) gather(frame, first + w, to + w * bytes);
  }
  void gather(const std::uint8_t* frame, std::size_t word, std::uint8_t* to) const {
    copy(frame + offset(word, 0), depth_, to, 1, word_bytes(word));
  }
  // Writes a word back, from its byte `start` on.
  void scatter(const std::uint8_t* from, std::size_t start, std::uint8_t* frame, std::size_t word) const {
    copy(from + start, 1, frame + offset(word, start), depth_, word_bytes(word) - start);
  }

 private:
  bool is_long(std::size_t word) const { return depth_ - word <= extra_; }

  void copy(const std::uint8_t* from, std::size_t from_step, std::uint8_t* to, std::size_t to_step,
            std::size_t bytes) const {
    if (size_ == 1) {
#pragma GCC unroll 8
      for (std::size_t i = 0; i < bytes; ++i) to[i * to_step] = from[i * from_step];
    } else {
#pragma GCC unroll 8
      for (std::size_t i = 0; i < bytes; i += 2) std::memcpy(to + i * to_step, from + i * from_step, 2);
    }
  }

  std::size_t size_;
  std::size_t depth_;
  std::size_t rounds_;
  std::size_t extra_;
};

}  // namespace alternant::detail
