#include "lib/frames/bit_copy.hpp"

#include <algorithm>
#include <bit>
#include <concepts>

#include "lib/compiler.hpp"

namespace alternant::detail {
namespace {

// Moves bit i of every byte to bit i xor `change`, which is 0, 3, 4 or 7. Doing it twice undoes it.
template <std::unsigned_integral Bytes>
Bytes reorder(Bytes bytes, unsigned change) {
  const auto swap = [&](std::uint64_t low, unsigned distance) {
    bytes = static_cast<Bytes>((bytes & static_cast<Bytes>(low)) << distance |
                               (bytes >> distance & static_cast<Bytes>(low)));
  };
  if ((change & 4) != 0) swap(0x0f0f0f0f0f0f0f0f, 4);
  if ((change & 3) != 0) {
    swap(0x3333333333333333, 2);
    swap(0x5555555555555555, 1);
  }
  return bytes;
}

// For reorder(), between this order and lowest bit first, in which shifts work.
unsigned change_from_lsb(Bits bits) { return static_cast<unsigned>(bits.order); }

// Up to 8 bits that end within one byte of `to`.
void copy_few(Bits from, std::size_t from_bit, Bits to, std::size_t to_bit, std::size_t count) {
  const std::uint8_t* source = from.bytes + from_bit / 8;
  unsigned value = reorder(source[0], change_from_lsb(from));
  if (from_bit % 8 + count > 8) value |= unsigned{reorder(source[1], change_from_lsb(from))} << 8;
  const auto placed = [&](unsigned bits) {
    return reorder(static_cast<std::uint8_t>(bits << to_bit % 8), change_from_lsb(to));
  };
  std::uint8_t& target = to.bytes[to_bit / 8];
  target ^= static_cast<std::uint8_t>((target ^ placed(value >> from_bit % 8)) & placed((1U << count) - 1));
}

// Between memory and an integer whose first byte is lowest, or highest.
std::uint64_t in_order(std::uint64_t bytes, bool first_is_lowest) {
  return first_is_lowest == (std::endian::native == std::endian::little) ? bytes : reverse_bytes(bytes);
}

// Whole bytes of `to`, eight at a time, from a source that is `shift` bits further on. Returns how many.
std::size_t copy_shifted(Bits from, unsigned shift, Bits to, std::size_t bytes) {
  const bool top_first = from.order == Order::msb && to.order == Order::msb;
  for (std::size_t at = 0; at + 8 <= bytes; at += 8) {
    std::uint64_t value = 0;
    std::memcpy(&value, from.bytes + at, 8);
    value = in_order(value, !top_first);
    const std::uint64_t next = from.bytes[at + 8];
    value = top_first ? value << shift | next >> (8 - shift)
                      : reorder(reorder(value, change_from_lsb(from)) >> shift |
                                    reorder(next, change_from_lsb(from)) << (64 - shift),
                                change_from_lsb(to));
    value = in_order(value, !top_first);
    std::memcpy(to.bytes + at, &value, 8);
  }
  return bytes / 8 * 8;
}

// The change is a constant so that the compiler can vectorise this.
template <unsigned kChange>
void copy_reordered(const std::uint8_t* from, std::uint8_t* to, std::size_t bytes) {
  std::size_t at = 0;
  for (; at + 8 <= bytes; at += 8) {
    std::uint64_t value = 0;
    std::memcpy(&value, from + at, 8);
    value = reorder(value, kChange);
    std::memcpy(to + at, &value, 8);
  }
  for (; at < bytes; ++at) to[at] = reorder(from[at], kChange);
}

std::size_t copy_aligned(Bits from, Bits to, std::size_t bytes) {
  switch (change_from_lsb(from) ^ change_from_lsb(to)) {
    case 0: std::memmove(to.bytes, from.bytes, bytes); break;
    case 3: copy_reordered<3>(from.bytes, to.bytes, bytes); break;
    case 4: copy_reordered<4>(from.bytes, to.bytes, bytes); break;
    default: copy_reordered<7>(from.bytes, to.bytes, bytes);
  }
  return bytes;
}

}  // namespace

// A few bits reach a byte boundary of `to`, then whole bytes go in bulk, and a few bits end it.
void copy_any_bits(Bits from, std::size_t from_bit, Bits to, std::size_t to_bit, std::size_t count) {
  const std::size_t end = to_bit + count;
  while (to_bit < end) {
    std::size_t copied = 0;
    if (to_bit % 8 == 0 && end - to_bit >= 8) {
      const Bits source(from.bytes + from_bit / 8, from.order);
      const Bits target(to.bytes + to_bit / 8, to.order);
      const std::size_t bytes = (end - to_bit) / 8;
      copied = 8 * (from_bit % 8 == 0 ? copy_aligned(source, target, bytes)
                                      : copy_shifted(source, from_bit % 8, target, bytes));
    }
    if (copied == 0) {
      copied = std::min(end - to_bit, 8 - to_bit % 8);
      copy_few(from, from_bit, to, to_bit, copied);
    }
    from_bit += copied;
    to_bit += copied;
  }
}

void copy_spaced_bytes(Bits from, std::ptrdiff_t from_step, Bits to, std::ptrdiff_t to_step,
                       std::size_t count) {
  const unsigned change = change_from_lsb(from) ^ change_from_lsb(to);
  ALTERNANT_BY_FOURS
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); ++i)
    to.bytes[i * to_step] = reorder(from.bytes[i * from_step], change);
}

}  // namespace alternant::detail
