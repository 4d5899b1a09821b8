// Arithmetic on a layout's ranges of bits, and how messages describe them.
#pragma once

#include <alternant/frames.hpp>

#include <concepts>
#include <string>

namespace alternant::detail {

inline constexpr std::int64_t kMaxFrameBits = 8 * Framing::kMaxFrameBytes;

inline std::uint64_t total_bits(const Ranges& ranges) {
  std::uint64_t total = 0;
  for (const Range& range : ranges) total += std::uint64_t{range.count} * range.bits;
  return total;
}

// For a range that is stored.
inline std::int64_t piece_start(const Range& range, std::size_t word, std::size_t piece) {
  const std::int64_t offset =
      static_cast<std::int64_t>(word) * range.word_step + static_cast<std::int64_t>(piece) * range.step;
  if (range.wrap == 0) return range.start.value_or(0) + offset;
  return range.start.value_or(0) + ((range.phase + offset) % range.wrap + range.wrap) % range.wrap;
}

// The same pieces of one word, in ranges that do not wrap.
Ranges unwrapped(const Ranges& ranges, std::size_t word);

// The frame's own bits for one word's ranges, which count through little-endian integers of so many bytes.
Ranges through_integers(const Ranges& ranges, std::size_t word, std::size_t integer_bytes);

// The frame's bits that these ranges store, in their order.
template <std::invocable<std::size_t> Visit>
void for_each_bit(const Ranges& ranges, std::size_t word, Visit visit) {
  for (const Range& range : ranges) {
    for (std::size_t piece = 0; range.start && piece < range.count; ++piece) {
      const auto start = static_cast<std::size_t>(piece_start(range, word, piece));
      for (std::size_t bit = 0; bit < range.bits; ++bit) visit(start + bit);
    }
  }
}

// Keeps the first `bits` in `ranges`, and returns the rest. All must be stored.
Ranges split_off(Ranges& ranges, std::uint64_t bits);

// Throws Error if a piece of the range lies outside the frame. `what` names it.
void require_inside(const Range& range, std::size_t word, std::size_t frame_bits, const std::string& what);
// "3 bytes" or "21 bits".
std::string length_text(std::uint64_t bits);
// "byte 3, bit 5", for a bit of a frame.
std::string place_text(std::int64_t bit);

}  // namespace alternant::detail
