#include "lib/frames/bit_copy.hpp"

#include <algorithm>
#include <bit>
#include <concepts>

#include "lib/compiler.hpp"
#include "lib/kernels/dispatch.hpp"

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

// Between memory and an integer whose first byte is lowest, or highest.
std::uint64_t in_order(std::uint64_t bytes, bool first_is_lowest) {
  return first_is_lowest == (std::endian::native == std::endian::little) ? bytes : reverse_bytes(bytes);
}

// Short runs travel in an integer, with their first bit at the top. The bytes that hold one are moved in two
// pieces that may overlap, or as the first, the middle and the last, so that no loop depends on its length.
constexpr std::size_t kRunBits = 64;

unsigned change_from_msb(Bits bits) { return change_from_lsb(bits) ^ 7; }

// From 1 to kRunBits. Below them is whatever follows.
inline std::uint64_t read_run(Bits from, std::size_t bit, std::size_t count) {
  const std::uint8_t* bytes = from.bytes + bit / 8;
  const std::size_t shift = bit % 8;
  const std::size_t last = std::min<std::size_t>((shift + count - 1) / 8, 7);
  const auto piece = [bytes](std::size_t at, std::size_t size) {
    std::uint64_t value = 0;
    std::memcpy(&value, bytes + at, size);
    return in_order(value, false) >> 8 * at;
  };
  const std::uint64_t value =
      last >= 3 ? piece(0, 4) | piece(last - 3, 4) : piece(0, 1) | piece(last / 2, 1) | piece(last, 1);
  const unsigned ninth = shift + count > kRunBits ? reorder(bytes[8], change_from_msb(from)) : 0;
  return reorder(value, change_from_msb(from)) << shift | ninth >> (8 - shift);
}

// The same, for a run that lies within 8 bytes.
inline void write_within(std::uint64_t run, Bits to, std::size_t bit, std::size_t count) {
  std::uint8_t* bytes = to.bytes + bit / 8;
  const std::size_t last = (bit % 8 + count - 1) / 8;
  const std::uint64_t ends = std::uint64_t{bytes[0]} << 56 | std::uint64_t{bytes[last]} << (56 - 8 * last);
  const std::uint64_t mask = reorder(~std::uint64_t{0} << (kRunBits - count) >> bit % 8, change_from_msb(to));
  const std::uint64_t value = (reorder(run >> bit % 8, change_from_msb(to)) & mask) | (ends & ~mask);
  const auto put = [=](std::size_t at, std::size_t size) {
    const std::uint64_t piece = in_order(value << 8 * at, false);
    std::memcpy(bytes + at, &piece, size);
  };
  if (last >= 3) {
    put(0, 4);
    put(last - 3, 4);
  } else {
    put(0, 1);
    put(last / 2, 1);
    put(last, 1);
  }
}

inline void write_run(std::uint64_t run, Bits to, std::size_t bit, std::size_t count) {
  const std::size_t within = std::min(count, kRunBits - bit % 8);
  write_within(run, to, bit, within);
  if (within < count) write_within(run << within, to, bit + within, count - within);
}

// In every square of twice this side, the upper right quarter changes places with the lower left. Doing that
// for each power of 2 transposes the whole.
template <std::size_t kSide = kRunBits / 2>
void transpose_square(std::uint64_t* lines) {
  constexpr std::uint64_t kRight = ~std::uint64_t{0} / ((std::uint64_t{1} << kSide) + 1);
  for (std::uint64_t* upper = lines; upper != lines + kRunBits; upper += 2 * kSide) {
    for (std::size_t i = 0; i < kSide; ++i) {
      const std::uint64_t change = (upper[i] ^ upper[i + kSide] >> kSide) & kRight;
      upper[i] ^= change;
      upper[i + kSide] ^= change << kSide;
    }
  }
  if constexpr (kSide > 1) transpose_square<kSide / 2>(lines);
}

// Whole bytes of `to`, from a source that is `shift` bits further on. Returns how many.
std::size_t copy_shifted(Bits from, unsigned shift, Bits to, std::size_t bytes) {
  for (std::size_t at = 0; at + 8 <= bytes; at += 8) {
    std::uint64_t value = 0;
    std::memcpy(&value, from.bytes + at, 8);
    const std::uint64_t next = from.bytes[at + 8];
    value = reorder(in_order(value, true), change_from_lsb(from)) >> shift |
            reorder(next, change_from_lsb(from)) << (64 - shift);
    value = in_order(reorder(value, change_from_lsb(to)), true);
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

// Some bits, into one byte of `to`.
template <bool kTopFirst>
void copy_into_byte(const std::uint8_t* from, unsigned from_bit, std::uint8_t& to, unsigned to_bit,
                    unsigned count) {
  const unsigned next = from_bit + count > 8 ? from[1] : 0;
  const unsigned bits = kTopFirst ? (from[0] << 8 | next) << from_bit >> (8 + to_bit)
                                  : (from[0] | next << 8) >> from_bit << to_bit;
  const unsigned mask = ((1U << count) - 1) << (kTopFirst ? 8 - count - to_bit : to_bit);
  to = static_cast<std::uint8_t>((to & ~mask) | (bits & mask));
}

// Where both count a byte's bits from the same end, no bit need change places with another.
template <bool kTopFirst>
void copy_in_order(const std::uint8_t* from, std::size_t from_bit, std::uint8_t* to, std::size_t to_bit,
                   std::size_t count, const RunKernels& runs) {
  if (const std::size_t head = std::min(-to_bit % 8, count); head > 0) {
    copy_into_byte<kTopFirst>(from + from_bit / 8, from_bit % 8, to[to_bit / 8], to_bit % 8, head % 8);
    from_bit += head;
    to_bit += head;
    count -= head;
  }
  from += from_bit / 8;
  to += to_bit / 8;
  const unsigned shift = from_bit % 8;
  const std::size_t bytes = count / 8;
  if (bytes > 0 && shift == 0) {
    std::memmove(to, from, bytes);
  } else if (bytes > 0) {
    runs.shift(from + (kTopFirst ? 0 : 1), from + (kTopFirst ? 1 : 0), kTopFirst ? shift : 8 - shift, to,
               bytes);
  }
  if (count % 8 > 0) copy_into_byte<kTopFirst>(from + bytes, shift, to[bytes], 0, count % 8);
}

}  // namespace

void copy_any_bits(Bits from, std::size_t from_bit, Bits to, std::size_t to_bit, std::size_t count,
                   const Kernels* kernels) {
  if (from.order == to.order && from.order != Order::nibbles) {
    const RunKernels& runs = (kernels != nullptr ? kernels : scalar_kernels<Kernels>())->runs;
    return from.order == Order::msb
               ? copy_in_order<true>(from.bytes, from_bit, to.bytes, to_bit, count, runs)
               : copy_in_order<false>(from.bytes, from_bit, to.bytes, to_bit, count, runs);
  }
  // In a long copy, one short run reaches a byte boundary of `to`, and then whole bytes go in bulk.
  const std::size_t end = to_bit + count;
  while (to_bit < end) {
    std::size_t copied = std::min(end - to_bit, kRunBits - to_bit % 8);
    if (to_bit % 8 == 0 && end - to_bit >= 2 * kRunBits) {
      const Bits source(from.bytes + from_bit / 8, from.order);
      const Bits target(to.bytes + to_bit / 8, to.order);
      const std::size_t bytes = (end - to_bit) / 8;
      copied = 8 * (from_bit % 8 == 0 ? copy_aligned(source, target, bytes)
                                      : copy_shifted(source, from_bit % 8, target, bytes));
    } else {
      write_within(read_run(from, from_bit, copied), to, to_bit, copied);
    }
    from_bit += copied;
    to_bit += copied;
  }
}

void transpose_bits(BitMatrix from, std::size_t lines, BitMatrix to, std::size_t length) {
  for (std::size_t line = 0; line < lines; line += kRunBits) {
    const std::size_t height = std::min(lines - line, kRunBits);
    for (std::size_t at = 0; at < length; at += kRunBits) {
      const std::size_t width = std::min(length - at, kRunBits);
      std::uint64_t square[kRunBits] = {};
      for (std::size_t i = 0; i < height; ++i)
        square[i] = read_run(from.bits, from.place(line + i, at), width);
      transpose_square(square);
      for (std::size_t i = 0; i < width; ++i) write_run(square[i], to.bits, to.place(at + i, line), height);
    }
  }
}

void copy_spaced_bytes(Bits from, std::ptrdiff_t from_step, Bits to, std::ptrdiff_t to_step,
                       std::size_t count) {
  const unsigned change = change_from_lsb(from) ^ change_from_lsb(to);
  ALTERNANT_BY_FOURS
  for (std::ptrdiff_t i = 0; i < static_cast<std::ptrdiff_t>(count); ++i)
    to.bytes[i * to_step] = reorder(from.bytes[i * from_step], change);
}

void pick_bytes(const std::uint8_t* from, std::ptrdiff_t step, std::uint8_t* to, std::size_t count,
                const Kernels& kernels) {
  if (step == 2 && count > 0 && std::endian::native == std::endian::little) {
    // The last has no byte after it.
    kernels.narrow(from, count - 1, to);
    to[count - 1] = from[2 * count - 2];
  } else if (step == -1 && count >= 8) {
    for (std::size_t next = 0; next < count; next += 8) {
      const std::size_t at = std::min(next, count - 8);
      std::uint64_t eight = 0;
      std::memcpy(&eight, from - at - 7, 8);
      eight = reverse_bytes(eight);
      std::memcpy(to + at, &eight, 8);
    }
  } else {
    copy_spaced_bytes({from, Order::msb}, step, {to, Order::msb}, 1, count);
  }
}

// The product moves the lowest bits of 8 bytes to its top, the first highest.
void pack_lowest_bits(const std::uint8_t* bytes, std::size_t count, std::uint8_t* packed) {
  const auto pack = [](std::uint64_t eight) {
    if constexpr (std::endian::native == std::endian::big) eight = reverse_bytes(eight);
    return static_cast<std::uint8_t>((eight & 0x0101010101010101) * 0x8040201008040201 >> 56);
  };
  std::uint64_t eight = 0;
  for (std::size_t i = 0; i < count / 8; ++i) {
    std::memcpy(&eight, bytes + 8 * i, 8);
    packed[i] = pack(eight);
  }
  if (count % 8 == 0) return;
  std::memcpy(&eight, bytes + count / 8 * 8, count % 8);
  packed[count / 8] = pack(eight);
}

std::size_t count_bits(std::span<const std::uint8_t> bytes) {
  std::size_t count = 0;
  for (const std::uint8_t byte : bytes) count += count_ones(byte);
  return count;
}

}  // namespace alternant::detail
