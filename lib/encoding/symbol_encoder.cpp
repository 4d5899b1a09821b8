#include "lib/encoding/symbol_encoder.hpp"

#include <array>

#include "lib/encoding/long_division.hpp"

namespace alternant::detail {

SymbolEncoder::SymbolEncoder(const Description& code, const WordForm& form, const VectorUnits& units,
                             const ShardInterpolator& shards, const Plan& plan)
    : code_(&code),
      form_(&form),
      units_(&units),
      shards_(&shards),
      plan_(&plan),
      parity_symbols_(code.n() - code.k),
      matrix_(code, units, shards.encoding().interpolation, plan.encoding) {}

bool SymbolEncoder::holds_message(const WordView& word) const {
  if (code_->message_first() && word.step == 1) return code_->alphabet.holds(word.head, word.head_bytes);
  for (std::size_t i = word.first(); i < code_->k; ++i) {
    if (form_->read(word, code_->message_position(i)) >= code_->alphabet.q()) return false;
  }
  return true;
}

// Wherever the symbols lie, and whatever they stand for.
void SymbolEncoder::multiply(const WordView& word) const {
  const Alphabet& alphabet = code_->alphabet;
  std::array<Element, kMessageChunk> message;
  alignas(kMaxLanes) std::array<Element, kParityStrip> parity;
  for (std::size_t first = 0; first < parity_symbols_; first += parity.size()) {
    const std::size_t count = std::min(parity.size(), parity_symbols_ - first);
    std::fill_n(parity.begin(), padded(count), 0);
    for (std::size_t start = word.first(); start < code_->k; start += message.size()) {
      const std::size_t size = std::min(message.size(), code_->k - start);
      for (std::size_t i = 0; i < size; ++i)
        message[i] = alphabet.to_element(form_->read(word, code_->message_position(start + i)));
      matrix_.add_rows({message.data(), size}, start, first, {parity.data(), count});
    }
    for (std::size_t p = 0; p < count; ++p) {
      const std::size_t i = code_->parity_position(first + p) - word.first();
      alphabet.write(word.byte(i * alphabet.symbol_bytes()), 0, alphabet.to_symbol(parity[p]));
    }
  }
}

Status SymbolEncoder::encode(const WordView& word) const {
  if (!holds_message(word)) return Status::bad_symbol;
  const Alphabet& alphabet = code_->alphabet;
  const Route route = plan_->encoding.route;
  plan_->took(Task::encoding, route);
  if (route == Route::direct_matrix && word.step == 1) {
    alignas(kMaxLanes) std::array<Element, kParityStrip> parity;
    VectorUnits::BasisBuffer<> buffer;
    matrix_.stored().multiply(units_->in_field_basis(word.head, word.head_bytes, buffer.data()), word.first(),
                              code_->k - word.first(), {parity.data()});
    alphabet.write_elements(parity.data(), parity_symbols_, word.tail);
  } else if (route == Route::division) {
    divide_word(*code_, matrix_, plan_->encoding.rows, word);
  } else if (route == Route::fft) {
    // As shards of one symbol.
    const ShardMap& map = shards_->encoding();
    const std::size_t size = alphabet.symbol_bytes();
    map.fft->run(map.interpolation, {.word = &word, .symbol_bytes = size}, size, nullptr);
  } else {
    multiply(word);
  }
  return Status::clean;
}

bool SymbolEncoder::encode_batch(std::uint8_t* words, std::size_t word_bytes) const {
  constexpr std::size_t kStride = kParityStrip / kBatchWords;
  if (plan_->encoding.route != Route::direct_matrix || parity_symbols_ > kStride) return false;
  const WordView word = form_->contiguous(words, word_bytes);
  for (std::size_t w = 0; w < kBatchWords; ++w) {
    if (!code_->alphabet.holds(word.head + w * word_bytes, word.head_bytes)) return false;
  }
  plan_->took(Task::encoding, Route::four_words);
  alignas(kMaxLanes) std::array<Element, kParityStrip> parity;
  VectorUnits::BasisBuffer<kBatchWords> buffer;
  matrix_.stored().multiply_batch(units_->in_field_basis(words, kBatchWords * word_bytes, buffer.data()),
                                  word_bytes, word.first(), code_->k - word.first(), parity.data(), kStride);
  for (std::size_t w = 0; w < kBatchWords; ++w)
    code_->alphabet.write_elements(&parity[w * kStride], parity_symbols_, word.tail + w * word_bytes);
  return true;
}

}  // namespace alternant::detail
