// How a code's positions lie in the memory of one word, as the encoders and the stages take it.
#pragma once

#include <alternant/status.hpp>
#include <alternant/word.hpp>

#include <algorithm>
#include <cstring>

#include "lib/words/description.hpp"

namespace alternant::detail {

// For one byte or more.
inline bool is_all(std::uint8_t value, const std::uint8_t* bytes, std::size_t count) {
  return bytes[0] == value && std::memcmp(bytes, bytes + 1, count - 1) == 0;
}

// A word of a valid size. A shortened word lacks its first symbols, which count as zeros, so a position in
// its buffer is `origin` less than the code's:
//
//     the code's position   0            origin           k            n
//                           │ not stored │ head           │ tail       │
//
// The tail need not follow the head in memory. It is written through only where the caller's buffer was
// writable.
struct WordView {
  std::uint8_t* head = nullptr;
  std::size_t head_bytes = 0;
  std::uint8_t* tail = nullptr;
  // The code's position of the buffer's position 0: above 0 in a shortened word, below it where padding
  // leads.
  std::ptrdiff_t origin = 0;
  // From one symbol to the next, in symbols. Only SymbolEncoder takes more than 1, for words too long to
  // copy.
  std::size_t step = 1;

  std::size_t first() const { return std::max<std::ptrdiff_t>(origin, 0); }
  bool is_contiguous() const { return tail == head + head_bytes; }
  std::uint8_t* byte(std::size_t i) const {
    return i < head_bytes ? head + i * step : tail + (i - head_bytes) * step;
  }
};

class WordForm {
 public:
  // The description must outlive this.
  explicit WordForm(const Description& code);

  std::size_t message_bytes() const { return message_bytes_; }
  std::size_t parity_bytes() const { return parity_bytes_; }
  std::size_t word_bytes() const { return message_bytes_ + parity_bytes_; }
  std::size_t min_word_bytes() const { return min_word_bytes_; }
  bool message_first() const { return code_->message_first(); }
  std::size_t padding_bits() const { return padding_bits_; }
  // One past the last position of a buffer, in the code's count: n, and a binary word's trailing padding.
  std::size_t padded_end() const { return code_->is_binary() ? code_->k + 8 * parity_bytes_ : code_->n(); }
  std::size_t symbol_bytes() const { return std::size_t{1} << wide_; }
  std::size_t symbols_in(std::size_t bytes) const { return bytes >> wide_; }

  bool fits(std::size_t bytes) const {
    return bytes >= min_word_bytes_ && bytes <= word_bytes() && (bytes & wide_) == 0;
  }
  Status check(ConstBuffer buffer) const {
    if (buffer.data == nullptr && buffer.bytes != 0) return Status::bad_argument;
    return buffer.wide && wide_ == 0 ? Status::bad_size : Status::clean;
  }
  // For consecutive words of `bytes` each.
  Status check(ConstBuffer words, std::size_t bytes) const {
    return fits(bytes) && words.bytes % bytes == 0 ? check(words) : Status::bad_size;
  }
  // Sets `view` if the word's pointers and sizes will do.
  template <ViewByte Byte>
  Status resolve(const BasicWord<Byte>& word, WordView& view) const {
    if (word.first.data == nullptr || (word.split && word.second.data == nullptr))
      return Status::bad_argument;
    const std::size_t bytes = word.first.bytes + word.second.bytes;
    if (!fits(bytes) || (word.split && word.second.bytes != parity_bytes_)) return Status::bad_size;
    if ((word.first.wide || word.second.wide) && wide_ == 0) return Status::bad_size;
    view = contiguous(const_cast<std::uint8_t*>(word.first.data), bytes);
    if (word.split) view.tail = const_cast<std::uint8_t*>(word.second.data);
    return Status::clean;
  }
  WordView contiguous(std::uint8_t* word, std::size_t bytes) const {
    return {word, bytes - parity_bytes_, word + (bytes - parity_bytes_), origin(bytes)};
  }
  WordView spread(std::uint8_t* word, std::size_t bytes, std::size_t step) const {
    return {word, bytes - parity_bytes_, word + (bytes - parity_bytes_) * step, origin(bytes), step};
  }
  std::ptrdiff_t origin(std::size_t bytes) const {
    const auto missing = static_cast<std::ptrdiff_t>(word_bytes() - bytes);
    return code_->is_binary() ? 8 * missing - static_cast<std::ptrdiff_t>(padding_bits_) : missing >> wide_;
  }
  // The length of the word that has this origin.
  std::size_t bytes_from(std::ptrdiff_t origin) const {
    return word_bytes() - (code_->is_binary() ? (origin + padding_bits_) / 8 : origin << wide_);
  }

  bool holds_symbols(const WordView& word) const {
    const Alphabet& alphabet = code_->alphabet;
    return code_->is_binary() ||
           (alphabet.holds(word.head, word.head_bytes) && alphabet.holds(word.tail, parity_bytes_));
  }

  // The bit of its byte that a packed word keeps bit i in.
  std::uint8_t bit(std::size_t i) const { return static_cast<std::uint8_t>(1U << (i % 8 ^ bit_flip_)); }
  // The bits of a byte from bit i on.
  std::uint8_t bits_from(std::size_t i) const {
    return static_cast<std::uint8_t>(bit_flip_ == 0 ? 0xffU << i : 0xffU >> i);
  }

  void clear_leading_padding(std::uint8_t* word) const { *word &= bits_from(padding_bits_); }
  // Makes the bits after the last parity bit, which are zero, what the encoder writes there.
  void pad_parity(const WordView& word) const {
    if (!code_->complemented) return;
    for (std::size_t i = code_->n() - code_->k; i < 8 * parity_bytes_; ++i) word.tail[i / 8] |= bit(i);
  }

  // The symbol at the code's position j, which the word must have.
  Element read(const WordView& word, std::size_t j) const {
    const std::size_t i = j - word.origin;
    if (code_->is_binary()) return (*word.byte(i / 8) & bit(i)) != 0 ? 1 : 0;
    return code_->alphabet.read(word.byte(i << wide_), 0);
  }
  // Chooses how an error comes off a symbol, so that no loop need ask, and calls use(subtract). Then
  // subtract(byte_at, position, error) serves a word that may be spread out in memory.
  template <std::move_constructible Use>
  void with_subtraction(Use use) const {
    if (code_->is_binary()) {
      use([this](const auto& byte_at, std::size_t i, Element /*error*/) { *byte_at(i / 8) ^= bit(i); });
    } else if (code_->field.p() != 2) {
      // Symbols add digit by digit, just as elements do, whatever they stand for.
      use([this](const auto& byte_at, std::size_t i, Element error) {
        std::uint8_t* symbol = byte_at(i << wide_);
        code_->alphabet.write(symbol, 0, code_->field.subtract(code_->alphabet.read(symbol, 0), error));
      });
    } else if (wide_ == 0) {
      use([](const auto& byte_at, std::size_t i, Element error) {
        *byte_at(i) ^= static_cast<std::uint8_t>(error);
      });
    } else {
      use([](const auto& byte_at, std::size_t i, Element error) {
        std::uint8_t* symbol = byte_at(2 * i);
        Element value = 0;
        std::memcpy(&value, symbol, sizeof value);
        value ^= error;
        std::memcpy(symbol, &value, sizeof value);
      });
    }
  }
  // Takes errors off the symbols at the buffer's positions.
  template <std::invocable<std::size_t> ByteAt>
  void subtract(ByteAt byte_at, std::span<const std::uint32_t> positions, const Element* errors) const {
    with_subtraction([=](const auto& subtract_one) {
      for (std::size_t i = 0; i < positions.size(); ++i) subtract_one(byte_at, positions[i], errors[i]);
    });
  }
  // The same for a word that is interleaved to this depth.
  void subtract(std::uint8_t* start, std::size_t depth, std::span<const std::uint32_t> positions,
                const Element* errors) const {
    subtract([start, depth](std::size_t i) { return start + i * depth; }, positions, errors);
  }
  void subtract(const WordView& word, const Result& errors) const {
    if (word.is_contiguous()) {
      return subtract([start = word.head](std::size_t i) { return start + i; }, errors.positions,
                      errors.values.data());
    }
    subtract([word](std::size_t i) { return word.byte(i); }, errors.positions, errors.values.data());
  }

 private:
  const Description* code_;
  unsigned wide_;
  unsigned bit_flip_;
  std::size_t padding_bits_ = 0;
  std::size_t message_bytes_;
  std::size_t parity_bytes_;
  std::size_t min_word_bytes_;
};

}  // namespace alternant::detail
