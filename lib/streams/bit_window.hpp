// The stretch of a stream that a receiver still needs, and whether it has asked for more than has come.
//
// Every look at the stream first asks holds(). A step that is refused changes nothing, and is taken again
// once the bits are there. So no decision depends on how the stream was cut.
#pragma once

#include <alternant/word.hpp>

#include <bit>
#include <vector>

#include "lib/compiler.hpp"
#include "lib/frames/bit_copy.hpp"
#include "lib/kernels/kernels.hpp"

namespace alternant::detail {

class BitWindow {
 public:
  // So many bytes past the end may be read, and hold anything.
  static constexpr std::size_t kSpareBytes = 2 * kMaxLanes;

  // Its user never needs more than `kept` bits before the end.
  BitWindow(std::size_t kept, bool is_soft, const Kernels& kernels);

  // These take as much of a piece as there is room for, and return how many of its items.
  std::size_t append_packed(ConstBuffer bytes, const std::uint8_t* erased);
  std::size_t append_bits(ConstBuffer bits, const std::uint8_t* erased);
  std::size_t append_soft(std::span<const float> values);
  std::size_t append_soft(std::span<const std::int8_t> values);
  void close() { is_closed_ = true; }
  void restart();

  std::uint64_t end() const { return end_; }
  bool is_closed() const { return is_closed_; }
  bool holds(std::uint64_t end) {
    if (end > end_ && !is_closed_ && !is_starved()) wanted_ = end;
    return end <= end_;
  }
  bool is_starved() const { return wanted_ > end_ && !is_closed_; }

  const std::uint8_t* bytes_from(std::uint64_t byte) const { return &bits_[index(8 * byte) / 8]; }
  // The 64 bits from there on, the first on top.
  std::uint64_t word_at(std::uint64_t bit) const {
    const std::uint8_t* bytes = bytes_from(bit / 8);
    std::uint64_t word = 0;
    std::memcpy(&word, bytes, 8);
    if constexpr (std::endian::native == std::endian::little) word = reverse_bytes(word);
    return word << bit % 8 | bytes[8] >> (8 - bit % 8);
  }
  bool bit_at(std::uint64_t bit) const { return Bits(bits_.data(), Order::msb).get(index(bit)); }
  // The rest of the last byte of `to` becomes zeros.
  void copy(std::uint64_t at, std::size_t bits, bool inverted, Bits to) const;

  bool has_erasures_from(std::uint64_t at) const { return at < erasures_end_; }
  void copy_erasures(std::uint64_t at, std::size_t bits, Bits to) const;
  // Only where it is soft.
  const float* confidences(std::uint64_t at) const { return &confidences_[index(at)]; }

 private:
  std::size_t index(std::uint64_t bit) const { return static_cast<std::size_t>(bit - base_); }
  // Returns how many bits fit, of so many.
  std::size_t make_room(std::size_t bits);
  // Writes the bits, and flags that may be null. Their confidences are the caller's to write.
  void append(const std::uint8_t* packed, const std::uint8_t* erased, std::size_t bits);
  void append_hard(const std::uint8_t* packed, const std::uint8_t* erased, std::size_t bits);
  template <std::totally_ordered Value>
  std::size_t append_values(std::span<const Value> values,
                            std::size_t (*signs)(const Value*, std::size_t, std::uint8_t*));

  const Kernels* kernels_;
  std::size_t kept_;
  std::size_t capacity_;
  std::vector<std::uint8_t> bits_;
  std::vector<std::uint8_t> erased_;  // Zeros from erasures_end_ on.
  std::vector<float> confidences_;
  std::uint64_t base_ = 0;  // The bit that the buffers start with: a multiple of 8.
  std::uint64_t end_ = 0;
  std::uint64_t erasures_end_ = 0;
  std::uint64_t wanted_ = 0;
  bool is_closed_ = false;
};

}  // namespace alternant::detail
