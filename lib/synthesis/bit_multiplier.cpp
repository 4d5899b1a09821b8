// Lays matrices out as the kernels' digits, and back. The kernels always take two columns, so a single one is
// cut into a lower and an upper part.
#include "lib/synthesis/bit_multiplier.hpp"

#include <algorithm>

#include "lib/field/integers.hpp"

namespace alternant::detail {
namespace {

// Places may be below zero, and then wrap around to far past the end.

// Sets one entry of `count` digits to the words from `first` on.
void set_entry(BitDigit* digits, std::size_t count, std::size_t entry, std::span<const std::uint64_t> words,
               std::size_t first) {
  for (std::size_t i = 0, place = first; i < count; ++i, place += 2) {
    digits[i].words[2 * entry] = place < words.size() ? words[place] : 0;
    digits[i].words[2 * entry + 1] = place + 1 < words.size() ? words[place + 1] : 0;
  }
}

// Adds one entry of every `step`-th digit to the words from `first` on.
void add_entry(const BitDigit* digits, std::size_t count, std::size_t step, std::size_t entry,
               std::span<std::uint64_t> words, std::size_t first) {
  for (std::size_t i = 0, place = first; i < count; ++i, place += 2) {
    if (place < words.size()) words[place] ^= digits[i * step].words[2 * entry];
    if (place + 1 < words.size()) words[place + 1] ^= digits[i * step].words[2 * entry + 1];
  }
}

}  // namespace

BitDigit* BitMultiplier::room(std::size_t digits) {
  if (digits > room_size_) {
    room_ = std::make_unique_for_overwrite<BitDigit[]>(digits);
    room_size_ = digits;
  }
  return room_.get();
}

BitMultiplier::Matrix BitMultiplier::product(const Matrix& a, const Matrix& b, std::size_t from,
                                             std::size_t to) {
  Matrix result(b.size());
  to = product_end(a, b, to);
  if (to <= from) return result;
  for (std::vector<Digit>& entry : result) entry.resize(to - from);

  // For all but contrived sequences, half of the residual words wanted are about as many as a has.
  const auto [least, most] = std::minmax({divide_up(longest_entry(a), 2), divide_up(to - from + 2, 4)});
  if (b.size() == 2 && from > 0 && 3 * most <= 4 * least && kernels_->correlate_bits != nullptr) {
    add_middle(a, b, from, most, result);
  } else {
    add_whole(a, b, from, to, result);
  }
  for (std::vector<Digit>& entry : result) drop_leading_zeros<Digit>(entry, 0);
  return result;
}

void BitMultiplier::add_whole(const Matrix& a, const Matrix& b, std::size_t from, std::size_t to,
                              Matrix& sum) {
  // Lower words of b reach none of those wanted.
  const std::size_t a_words = std::min(longest_entry(a), to);
  const std::size_t skipped = from - std::min(from, a_words);
  const std::size_t b_end = std::min(longest_entry(b), to);
  if (a_words == 0 || b_end <= skipped) return;

  const bool cut = b.size() == 2;
  const std::size_t a_size = divide_up(a_words, 2);
  const std::size_t b_size = divide_up(b_end - skipped, cut ? 4 : 2);
  const std::size_t size = a_size + b_size;
  const auto first_word = [&](std::size_t entry) { return skipped + (cut ? entry / 2 * 2 * b_size : 0); };
  BitDigit* const left = room(2 * size + karatsuba_scratch(size));
  BitDigit* const right = left + a_size;
  BitDigit* const digits = right + b_size;
  for (std::size_t entry = 0; entry < 4; ++entry) {
    set_entry(left, a_size, entry, a[entry], 0);
    set_entry(right, b_size, entry, b[entry % b.size()], first_word(entry));
  }
  kernels_->multiply_bits(left, a_size, right, b_size, digits, digits + size);
  for (std::size_t entry = 0; entry < 4; ++entry) {
    add_entry(digits, size, 1, entry, sum[entry % b.size()], first_word(entry) - from);
  }
}

// Each column gives `size` sums. The first starts a digit below `from`, since its upper half is wanted too.
void BitMultiplier::add_middle(const Matrix& a, const Matrix& b, std::size_t from, std::size_t size,
                               Matrix& sum) {
  const auto first_word = [&](std::size_t entry) { return entry / 2 * 2 * size - 2; };
  BitDigit* const left = room(5 * size + karatsuba_scratch(2 * size));
  BitDigit* const right = left + size;
  BitDigit* const sums = right + 2 * size;
  for (std::size_t entry = 0; entry < 4; ++entry) {
    set_entry(left, size, entry, a[entry], 0);
    set_entry(right, 2 * size - 1, entry, b[entry % 2], from + first_word(entry) - 2 * (size - 1));
  }
  std::reverse(left, left + size);
  kernels_->correlate_bits(left, right, size, sums, sums + 2 * size);
  for (std::size_t entry = 0; entry < 4; ++entry) {
    add_entry(sums, size, 2, entry, sum[entry % 2], first_word(entry));
    add_entry(sums + 1, size, 2, entry, sum[entry % 2], first_word(entry) + 2);
  }
}

}  // namespace alternant::detail
