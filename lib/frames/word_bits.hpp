// Which bits of a frame each word has, in no order. That is enough to tell a blank word, and to spare it.
#pragma once

#include "lib/frames/bit_copy.hpp"
#include "lib/frames/frame_tables.hpp"

namespace alternant::detail {

// Bits flip one by one. So a byte of blank flash with this many zeros was written, as a bad block's mark is.
inline constexpr int kZerosOfAMark = 4;

constexpr int zeros_in(std::uint8_t byte) { return 8 - static_cast<int>(count_ones(byte)); }

// Among those `bits` of each byte, how many differ from `value`. It may stop at any number over `most`.
std::size_t count_flips(std::uint8_t value, std::span<const std::uint8_t> bytes, std::size_t most,
                        std::uint8_t bits = 0xff);

class WordBits {
 public:
  explicit WordBits(const FrameTables& frames);

  // Whether the word is all ones, or all zeros, but for as many bits as the code could correct.
  bool is_nearly(std::uint8_t value, const std::uint8_t* frame, std::size_t word) const;
  void set_ones(std::uint8_t* frame, std::size_t word) const;
  void add(const std::uint8_t* mask, std::uint8_t* frame, std::size_t word) const;
  void copy(const std::uint8_t* from, std::uint8_t* to, std::size_t word) const;
  // Puts back those words of `before` that nothing has been written to. Stray zeros pass for flipped bits
  // only in a frame that is blank throughout; elsewhere they may be a patch.
  void restore_blank(const std::uint8_t* before, std::uint8_t* frame) const;
  bool operator==(const WordBits&) const = default;

 private:
  // The same bits of so many bytes.
  struct Run {
    std::size_t start;
    std::size_t end;
    std::uint8_t bits;
    bool operator==(const Run&) const = default;
  };

  std::vector<std::vector<Run>> words_;
  std::size_t most_flips_;
};

}  // namespace alternant::detail
