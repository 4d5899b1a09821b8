// The fast path for flash. A long binary word is a few stretches of its frame, so its syndromes are computed
// where it lies, or in one buffer that stays in the nearest cache, and its errors are flipped in the frame.
// Gathering whole batches, which is the plain twin of this, would cost as much as the syndromes do.
#pragma once

#include "lib/decoding/damaged_words.hpp"
#include "lib/decoding/tally.hpp"
#include "lib/frames/frame_tables.hpp"

namespace alternant::detail {

class LongBinaryWords {
 public:
  static bool serves(const FrameTables& frames);
  // The tables must outlive this.
  LongBinaryWords(const FrameTables& frames, const DecoderOptions& options, bool detects_erased);

  // Decodes a word of a frame, and records it as word `index` of the call, at the latest in flush(). Returns
  // false, and leaves the word to the caller, if it may be erased.
  bool submit(std::uint8_t* frame, std::size_t word, std::size_t index, Tally& tally);
  void flush(Tally& tally);

 private:
  static constexpr std::size_t kNotStored = ~std::size_t{0};
  // In bits. `at` is in the word's buffer, and `from` in the frame.
  struct Stretch {
    std::size_t at;
    std::size_t from;
    std::size_t bits;
  };
  // Where one word of the frame lies. Its head is the data, and its tail the parity.
  struct Shape {
    std::vector<Stretch> stretches;  // Ascending, and those of the parity from `first_parity` on.
    std::size_t first_parity = 0;
    std::size_t head_bytes = 0;
    std::ptrdiff_t origin = 0;
    bool head_in_place = false;  // It can be read from the frame without a copy.
    bool tail_in_place = false;
  };
  struct Corrector;

  Shape shape_of(const WordGroup& group, std::size_t word) const;
  void copy(std::span<const Stretch> stretches, const std::uint8_t* frame);
  bool may_be_erased(const std::uint8_t* frame, const Shape& shape) const;

  const FrameTables* frames_;
  Order word_order_;
  bool detects_erased_;
  Pipeline pipeline_;
  DamagedWords queue_;
  std::vector<Shape> shapes_;
  Aligned<std::uint8_t> buffer_;
  std::vector<std::uint8_t> blank_;  // The bits that are not stored.
  std::vector<std::size_t> flips_;
};

}  // namespace alternant::detail
