#include "lib/encoding/binary_encoder.hpp"

#include <bit>

#include "lib/compiler.hpp"

namespace alternant::detail {

BinaryEncoder::BinaryEncoder(const Description& code, const WordForm& form, const Kernels& kernels,
                             Route route)
    : code_(&code),
      form_(&form),
      kernels_(&kernels),
      used_bytes_(divide_up(code.n() - code.k, 8)),
      last_byte_(static_cast<std::uint8_t>(~form.bits_from((code.n() - code.k - 1) % 8 + 1))),
      flip_(code.complemented ? 0xff : 0) {
  if (!code.generator.empty()) {
    divider_.emplace(code, form, kernels);
    return;
  }
  if (route == Route::addresses) folder_.emplace(code);
  const std::size_t parity_bits = code.n() - code.k;
  row_bytes_ = round_up(used_bytes_, kernels.vector_bytes);
  rows_.resize(8 * (code.message_first() ? form.message_bytes() : form.word_bytes()) * row_bytes_);
  const auto set = [&](std::size_t position, std::size_t parity) {
    const std::size_t i = position + form.padding_bits();
    rows_[(i / 8 * 8 + std::countr_zero(form.bit(i))) * row_bytes_ + parity / 8] |= form.bit(parity);
  };
  for (std::size_t i = 0; i < code.k; ++i) {
    for (std::size_t p = 0; p < parity_bits; ++p) {
      if (code.parity_bits[i * parity_bits + p]) set(code.message_position(i), p);
    }
  }
  for (std::size_t p = 0; p < code.parity_positions.size(); ++p) set(code.parity_positions[p], p);
}

// Of the message where that comes first, and otherwise of the whole word.
void BinaryEncoder::sum_rows(const WordView& word, Parity& sum) const {
  if (divider_) return divider_->divide(word.head, word.head_bytes, first_byte(word), sum.words.data());
  if (folder_ && word.head_bytes == form_->message_bytes()) {
    const std::uint64_t parity = std::uint64_t{folder_->parity(word.head)} << 32;
    sum.words[0] = std::endian::native == std::endian::little ? reverse_bytes(parity) : parity;
    return;
  }
  std::fill_n(sum.bytes(), row_bytes_, 0);
  const std::uint8_t* tail_rows = rows_.data() + 8 * form_->message_bytes() * row_bytes_;
  kernels_->add_rows(tail_rows - 8 * word.head_bytes * row_bytes_, row_bytes_, word.head, word.head_bytes,
                     sum.bytes());
  if (!code_->message_first()) kernels_->add_rows(tail_rows, row_bytes_, word.tail, used_bytes_, sum.bytes());
}

void BinaryEncoder::encode(const WordView& word) const {
  Parity sum;
  sum_rows(word, sum);
  if (code_->message_first()) {
    if (flip_ != 0)
      std::transform(sum.bytes(), sum.bytes() + used_bytes_, sum.bytes(), std::bit_not<std::uint8_t>{});
    std::memcpy(word.tail, sum.bytes(), used_bytes_);
    std::fill(word.tail + used_bytes_, word.tail + form_->parity_bytes(), flip_);
    return;
  }
  for (std::size_t p = 0; p < code_->parity_positions.size(); ++p) {
    const std::size_t i = code_->parity_positions[p] - word.origin;
    if ((sum.bytes()[p / 8] & form_->bit(p)) != 0) *word.byte(i / 8) ^= form_->bit(i);
  }
  word.tail[used_bytes_ - 1] &= last_byte_;
}

bool BinaryEncoder::remainder(const WordView& word, Parity& remainder) const {
  sum_rows(word, remainder);
  const std::size_t words = divide_up(used_bytes_, 8);
  if (code_->message_first()) {
    const std::uint64_t flip = flip_ * 0x0101010101010101ULL;  // In all eight bytes.
    for (std::size_t w = 0; w + 1 < words; ++w) {
      std::uint64_t received = 0;
      std::memcpy(&received, word.tail + 8 * w, 8);
      remainder.words[w] ^= received ^ flip;
    }
    // Built in a register: a word read back from single bytes in memory would stall.
    std::uint64_t last = 0;
    for (std::size_t i = 8 * (words - 1); i < used_bytes_; ++i) {
      const std::uint64_t byte = (word.tail[i] ^ flip_) & (i + 1 == used_bytes_ ? last_byte_ : 0xff);
      last |= byte << 8 * (std::endian::native == std::endian::little ? i % 8 : 7 - i % 8);
    }
    remainder.words[words - 1] ^= last;
  }
  return std::any_of(remainder.words.begin(), remainder.words.begin() + words, std::identity{});
}

bool BinaryEncoder::explains(std::span<const std::uint32_t> positions, std::ptrdiff_t origin,
                             const Parity& remainder) const {
  const std::size_t message_end = code_->k - origin;
  Parity own;
  divider_->divide_bits(positions, message_end, own.words.data());
  for (const std::uint32_t i : positions) {
    if (i >= message_end) own.bytes()[(i - message_end) / 8] ^= form_->bit(i - message_end);
  }
  std::uint64_t differences = 0;
  for (std::size_t w = 0; 8 * w < used_bytes_; ++w) differences |= own.words[w] ^ remainder.words[w];
  return differences == 0;
}

}  // namespace alternant::detail
