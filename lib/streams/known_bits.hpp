// Bits that a stream should have at some start, such as a marker or a tail, 64 at a time.
#pragma once

#include <algorithm>
#include <bit>
#include <vector>

#include "lib/frames/bit_copy.hpp"
#include "lib/streams/bit_window.hpp"

namespace alternant::detail {

class KnownBits {
 public:
  struct Word {
    std::size_t offset;  // In bytes.
    std::uint64_t known;
    std::uint64_t value;
  };

  KnownBits() = default;
  // The first so many, in the order of time. Byte i is sent at sent_at[i], if there are any of those.
  KnownBits(std::span<const std::uint8_t> bytes, std::size_t bits,
            std::span<const std::uint32_t> sent_at = {}) {
    for (std::size_t i = 0; 8 * i < bits; ++i)
      add(sent_at.empty() ? i : sent_at[i],
          static_cast<std::uint8_t>(0xff00 >> std::min<std::size_t>(bits - 8 * i, 8)), bytes[i]);
  }

  void add(std::size_t offset, std::uint8_t known, std::uint8_t value) {
    if (words_.empty() || offset - words_.back().offset >= 8) words_.push_back({offset, 0, 0});
    const std::size_t shift = 56 - 8 * (offset - words_.back().offset);
    words_.back().known |= std::uint64_t{known} << shift;
    words_.back().value |= std::uint64_t{value} << shift;
    count_ += std::popcount(known);
    end_ = std::max(end_, 8 * offset + 8 - std::countr_zero(known));
  }

  std::span<const Word> words() const { return words_; }
  std::size_t count() const { return count_; }
  std::size_t end() const { return end_; }  // Past the last.

  // The window must hold them.
  std::size_t errors(const BitWindow& window, std::uint64_t at, bool inverted) const {
    std::size_t wrong = 0;
    for (const Word& word : words_) {
      const std::uint64_t differences =
          (window.word_at(at + 8 * word.offset) ^ word.value ^ (inverted ? ~std::uint64_t{0} : 0)) &
          word.known;
      if (differences != 0) wrong += count_ones(differences);
    }
    return wrong;
  }

 private:
  std::vector<Word> words_;
  std::size_t count_ = 0;
  std::size_t end_ = 0;
};

}  // namespace alternant::detail
