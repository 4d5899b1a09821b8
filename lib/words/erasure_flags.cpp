#include "lib/words/erasure_flags.hpp"

#include <bit>

#include "lib/compiler.hpp"

namespace alternant::detail {
namespace {

// A bit for each byte that is not zero, with the first byte lowest.
std::uint64_t nonzero_bytes(const std::uint8_t* eight) {
  std::uint64_t bytes = 0;
  std::memcpy(&bytes, eight, sizeof bytes);
  if (std::endian::native == std::endian::big) bytes = reverse_bytes(bytes);
  // Adding 0111'1111 to a byte's low seven bits carries into its top bit unless they are all zero.
  constexpr std::uint64_t kLow = 0x7f7f7f7f7f7f7f7f;
  const std::uint64_t top_bits = (((bytes & kLow) + kLow) | bytes) & ~kLow;
  // The factor has bits 0, 7, 14, ..., 49. Bit 49 − 7i moves bit 8i + 7 to bit 56 + i, and no two terms meet.
  return top_bits * 0x0002040810204081 >> 56;
}

}  // namespace

std::size_t ErasureFlags::scan(const std::uint8_t* flags, std::size_t bytes, Element* positions) const {
  const std::ptrdiff_t origin = form_->origin(bytes);
  std::size_t count = 0;
  const auto add = [&](std::size_t i) {
    if (count < most_) positions[count] = static_cast<Element>(i + origin);
    ++count;
  };

  if (code_->is_binary()) {
    for (std::size_t at = 0; at < bytes; ++at) {
      const std::uint8_t bits = flags[at * depth_];
      // Padding may be erased with the rest of its byte. The leading padding wraps around.
      for (std::size_t i = 8 * at; bits != 0 && i < 8 * at + 8; ++i) {
        if ((bits & form_->bit(i)) != 0 && i + origin < code_->n()) add(i);
      }
    }
    return count;
  }

  const std::size_t size = form_->symbol_bytes();
  std::size_t at = 0;
  // Erasures fall at random, so the end of each loop over them is mispredicted. One loop serves 64 bytes.
  while (depth_ == 1 && at + 8 <= bytes) {
    const std::size_t first = at;
    std::uint64_t marks = 0;
    for (; at + 8 <= std::min(bytes, first + 64); at += 8) marks |= nonzero_bytes(flags + at) << (at - first);
    // 0101'0101 keeps one mark for each symbol of two bytes.
    if (size == 2) marks = (marks | marks >> 1) & 0x5555'5555'5555'5555;
    for (; marks != 0; marks &= marks - 1) add(form_->symbols_in(first + std::countr_zero(marks)));
  }
  for (; at < bytes; at += size) {
    if ((flags[at * depth_] | flags[at * depth_ + size - 1]) != 0) add(form_->symbols_in(at));
  }
  return count;
}

}  // namespace alternant::detail
