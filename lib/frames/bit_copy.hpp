// Strings of bits that start anywhere, in any of the orders that a byte's bits are counted in.
#pragma once

#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>

#include "lib/kernels/kernels.hpp"

namespace alternant::detail {

// Bit i of a string is bit (i mod 8) xor this of its byte, where bit 0 is the lowest.
enum class Order : unsigned { lsb = 0, nibbles = 3, msb = 7 };

constexpr std::uint8_t bit_in_byte(std::size_t bit, Order order) {
  return static_cast<std::uint8_t>(1U << (bit % 8 ^ static_cast<unsigned>(order)));
}

// A view of a string of bits. It drops const so that one copy serves both directions, and is written through
// only where the buffer was writable.
struct Bits {
  Bits(const std::uint8_t* start, Order counted) : bytes(const_cast<std::uint8_t*>(start)), order(counted) {}

  bool get(std::size_t bit) const { return (bytes[bit / 8] & bit_in_byte(bit, order)) != 0; }
  void flip(std::size_t bit) const { bytes[bit / 8] ^= bit_in_byte(bit, order); }
  void set(std::size_t bit, bool value) const {
    const std::uint8_t which = bit_in_byte(bit, order);
    bytes[bit / 8] = static_cast<std::uint8_t>((bytes[bit / 8] & ~which) | (value ? which : 0));
  }

  std::uint8_t* bytes;
  Order order;
};

// The general case of copy_bits().
void copy_any_bits(Bits from, std::size_t from_bit, Bits to, std::size_t to_bit, std::size_t count,
                   const Kernels* kernels);
// Touches no byte that holds none of those bits. The two may overlap only if they are whole bytes in one
// order. Without kernels, it takes the portable ones.
inline void copy_bits(Bits from, std::size_t from_bit, Bits to, std::size_t to_bit, std::size_t count,
                      const Kernels* kernels = nullptr) {
  if ((from_bit | to_bit | count) % 8 != 0 || from.order != to.order)
    return copy_any_bits(from, from_bit, to, to_bit, count, kernels);
  std::memmove(to.bytes + to_bit / 8, from.bytes + from_bit / 8, count / 8);
}
// Lines of bits that start at even steps, which may lead backwards.
struct BitMatrix {
  std::size_t place(std::size_t line, std::size_t bit) const {
    return static_cast<std::size_t>(start + static_cast<std::int64_t>(line) * step) + bit;
  }

  Bits bits;
  std::int64_t start;
  std::int64_t step;
};
// Bit j of line i becomes bit i of line j, for so many lines of this length. It touches no other byte.
void transpose_bits(BitMatrix from, std::size_t lines, BitMatrix to, std::size_t length);
// `count` single bytes, each so many bytes after the last.
void copy_spaced_bytes(Bits from, std::ptrdiff_t from_step, Bits to, std::ptrdiff_t to_step,
                       std::size_t count);
// The same into a row of bytes, which keep their order of bits.
void pick_bytes(const std::uint8_t* from, std::ptrdiff_t step, std::uint8_t* to, std::size_t count,
                const Kernels& kernels);
// Takes the lowest bit of each of so many bytes, the first on top.
void pack_lowest_bits(const std::uint8_t* bytes, std::size_t count, std::uint8_t* packed);
// Those that are set. Where the processor may lack an instruction for it, std::popcount() is a call.
constexpr std::size_t count_ones(std::uint64_t bits) {
  bits -= bits >> 1 & 0x5555555555555555;
  bits = (bits & 0x3333333333333333) + (bits >> 2 & 0x3333333333333333);
  return static_cast<std::size_t>(((bits + (bits >> 4)) & 0x0f0f0f0f0f0f0f0f) * 0x0101010101010101 >> 56);
}
std::size_t count_bits(std::span<const std::uint8_t> bytes);

// In GF(2), bit by bit.
inline void add_bytes(const std::uint8_t* from, std::uint8_t* to, std::size_t count) {
  for (std::size_t i = 0; i < count; ++i) to[i] ^= from[i];
}

}  // namespace alternant::detail
