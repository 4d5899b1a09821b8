// Interleaved words. A frame's symbols belong to its `depth` words in turn, and its last symbol is the last
// word's. So in a frame that is short of a whole round, the first words are the shorter ones:
//
//     depth 3, 8 symbols    │ b0 c0 │ a0 b1 c1 │ a1 b2 c2 │      2 extra symbols, and 2 rounds
#pragma once

#include <cstring>
#include <utility>

#include "lib/kernels/kernels.hpp"
#include "lib/words/word_form.hpp"

namespace alternant::detail {

class Interleaving {
 public:
  // Checks that `frames` is whole frames, each of `depth` words that the code can have.
  static Status check(const WordForm& form, ConstBuffer frames, std::size_t frame_bytes, std::size_t depth) {
    if (depth == 0) return Status::bad_argument;
    if (depth == 1) return form.check(frames, frame_bytes);
    if (const Status status = form.check(frames); !ok(status)) return status;
    if (frame_bytes == 0 || frames.bytes % frame_bytes != 0 || frame_bytes % form.symbol_bytes() != 0)
      return Status::bad_size;
    const Interleaving frame(form, frame_bytes, depth);
    // In a very short frame the first words have parity alone.
    const bool may_be_empty =
        form.message_first() && form.min_word_bytes() == form.parity_bytes() + form.symbol_bytes();
    const bool shortest_fits =
        form.fits(frame.word_bytes(0)) || (may_be_empty && frame.word_bytes(0) == form.parity_bytes());
    return shortest_fits && form.fits(frame.word_bytes(depth - 1)) ? Status::clean : Status::bad_size;
  }

  Interleaving(const WordForm& form, std::size_t frame_bytes, std::size_t depth)
      : size_(form.symbol_bytes()),
        depth_(depth),
        rounds_(depth == 1 ? form.symbols_in(frame_bytes) : form.symbols_in(frame_bytes) / depth),
        extra_(form.symbols_in(frame_bytes) - rounds_ * depth) {}

  std::size_t depth() const { return depth_; }
  std::size_t symbol_bytes() const { return size_; }
  // Whether all its words have one length.
  bool is_even() const { return extra_ == 0; }
  std::size_t word_bytes(std::size_t word) const { return (rounds_ + (is_long(word) ? 1 : 0)) * size_; }
  // Where in the frame a word starts. Its byte i, if that starts a symbol, is i·depth further on.
  std::size_t offset(std::size_t word) const {
    return (is_long(word) ? word + extra_ - depth_ : word + extra_) * size_;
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
    for (std::size_t w = 0; w < words; ++w) gather(frame + offset(first + w), bytes, to + w * bytes);
  }
  // Between a word's bytes in a frame, from one that starts a symbol, and the same bytes side by side.
  void gather(const std::uint8_t* from, std::size_t bytes, std::uint8_t* to) const {
    copy(from, depth_, to, 1, bytes);
  }
  void scatter(const std::uint8_t* from, std::size_t bytes, std::uint8_t* to) const {
    copy(from, 1, to, depth_, bytes);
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

// Goes through the words of frames in order. Consecutive words are frames of depth 1.
class FrameCursor {
 public:
  // Sizes have been checked.
  FrameCursor(const WordForm& form, Buffer frames, std::size_t frame_bytes, std::size_t depth)
      : interleaving_(form, frame_bytes, depth),
        frame_(frames.data),
        frame_bytes_(frame_bytes),
        end_(frames.bytes / frame_bytes * depth) {}

  const Interleaving& interleaving() const { return interleaving_; }
  std::size_t remaining() const { return end_ - index_; }
  // Of the next word: its number in the batch, its number in its frame, and its length.
  std::size_t index() const { return index_; }
  std::size_t word() const { return word_; }
  std::size_t word_bytes() const { return interleaving_.word_bytes(word_); }

  // Passes as many words as there are places, and says where each starts.
  void advance(std::span<std::uint8_t*> starts) {
    index_ += starts.size();
    std::uint8_t* frame = frame_;
    std::size_t word = word_;
    if (interleaving_.depth() == 1) {
      for (std::uint8_t*& start : starts) start = std::exchange(frame, frame + frame_bytes_);
    } else {
      for (std::uint8_t*& start : starts) {
        start = frame + interleaving_.offset(word);
        if (++word < interleaving_.depth()) continue;
        word = 0;
        frame += frame_bytes_;
      }
    }
    frame_ = frame;
    word_ = word;
  }
  // The same for words of the next one's length only, which it copies one after another. Returns how many.
  std::size_t gather(const Kernels& kernels, std::span<std::uint8_t*> starts, std::uint8_t* to) {
    const std::size_t bytes = word_bytes();
    std::size_t count = 0;
    while (count < starts.size() && remaining() > 0 && word_bytes() == bytes) {
      const std::size_t run = interleaving_.run(word_, starts.size() - count);
      interleaving_.gather(kernels, frame_, word_, run, to + count * bytes);
      advance(starts.subspan(count, run));
      count += run;
    }
    return count;
  }

 private:
  Interleaving interleaving_;
  std::uint8_t* frame_;
  std::size_t frame_bytes_;
  std::size_t end_;
  std::size_t index_ = 0;
  std::size_t word_ = 0;
};

}  // namespace alternant::detail
