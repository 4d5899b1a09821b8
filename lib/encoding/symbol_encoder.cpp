#include "lib/encoding/symbol_encoder.hpp"

#include <array>

namespace alternant::detail {
namespace {

// An encoder has no scratch but the stack, so it works on this many parity and message symbols at a time.
constexpr std::size_t kStrip = 1024;
constexpr std::size_t kChunk = kMaxLanes;

// The row of the message's term x^i is −x^i modulo the generator, highest degree first.
std::vector<Element> last_cyclic_rows(const Description& code, std::size_t count) {
  const GaloisField& field = code.field;
  const std::size_t checks = code.n() - code.k;
  std::vector<Element> rows(count * checks);
  std::reverse_copy(code.generator.begin(), code.generator.end() - 1,
                    rows.end() - static_cast<std::ptrdiff_t>(checks));
  for (std::size_t row = count - 1; row-- > 0;) {
    const Element* next = &rows[(row + 1) * checks];
    for (std::size_t i = 0; i < checks; ++i) {
      rows[row * checks + i] = field.subtract(i + 1 < checks ? next[i + 1] : 0,
                                              field.multiply(next[0], code.generator[checks - 1 - i]));
    }
  }
  return rows;
}

bool is_geometric(const Description& code) {
  const std::vector<Element>& points = code.support;
  for (std::size_t j = 1; j + 1 < points.size(); ++j) {
    if (code.field.multiply(points[j], points[j]) != code.field.multiply(points[j - 1], points[j + 1]))
      return false;
  }
  return true;
}

}  // namespace

SymbolEncoder::SymbolEncoder(const Description& code, const WordForm& form, const VectorUnits& units,
                             const ShardInterpolator& shards)
    : code_(&code),
      form_(&form),
      units_(&units),
      shards_(&shards),
      interpolation_(&shards.encoding().interpolation),
      checks_(code.n() - code.k),
      height_(code.k) {
  if (!code.fills_field() && !code.generator.empty()) {
    if (!fits_matrix(code.k, checks_)) height_ = std::min(code.k, kChunk);
    rows_ = last_cyclic_rows(code, height_);
  }
  if (units.any_field() == nullptr) {
    if (code.fills_field() && fits_matrix(code.k, checks_)) {
      rows_.resize(code.k * checks_);
      for (std::size_t i = 0; i < rows_.size(); ++i)
        rows_[i] = interpolation_->coefficient(i / checks_, code.k + i % checks_);
    }
    return;
  }

  if (fits_matrix(height_, checks_)) {
    route_ = code.fills_field() && checks_ <= kStrip ? Route::direct : Route::stored;
    matrix_ =
        Matrix(*units.any_field(), route_ == Route::direct ? Matrix::Input::symbols : Matrix::Input::elements,
               height_, checks_, [&](std::size_t row, std::span<Element> values) {
                 for (std::size_t i = 0; i < checks_; ++i) values[i] = entry(row, i);
               });
  } else if (code.fills_field() && is_geometric(code)) {
    // Where α_j = α_0·ρ^j, 1 / (α_u − α_j) is 1 / (α_j·(ρ^(u−j) − 1)). A chunk of the message further from
    // the parity therefore sees the same rows, further along.
    route_ = Route::toeplitz;
    const GaloisField& field = code.field;
    matrix_ =
        Matrix(*units.any_field(), Matrix::Input::elements, kChunk, padded(code.n()),
               [&](std::size_t row, std::span<Element> values) {
                 for (std::size_t distance = kChunk - row, i = 0; distance < code.n(); ++distance, ++i) {
                   values[i] =
                       field.divide(code.support[0], field.subtract(code.support[distance], code.support[0]));
                 }
               });
  } else if (shards.encoding().fft.pays()) {
    route_ = Route::fft;
  }
}

Element SymbolEncoder::entry(std::size_t row, std::size_t column) const {
  const std::vector<Element>& rows = rows_.empty() ? code_->parity_rows : rows_;
  return rows.empty() ? interpolation_->coefficient(row, code_->k + column) : rows[row * checks_ + column];
}

bool SymbolEncoder::holds_message(const WordView& word) const {
  if (code_->message_first() && word.step == 1) return code_->alphabet.holds(word.head, word.head_bytes);
  for (std::size_t i = word.first(); i < code_->k; ++i) {
    if (form_->read(word, code_->message_position(i)) >= code_->alphabet.q()) return false;
  }
  return true;
}

// To the parity from column `first` on, which has room for whole vectors.
void SymbolEncoder::add_rows(std::span<const Element> factors, std::size_t first_row, std::size_t first,
                             std::span<Element> parity) const {
  // Only words of wide symbols are ever spread, and the direct matrix takes those as it does elements.
  if (route_ == Route::stored || route_ == Route::direct)
    return matrix_.multiply(factors.data(), first_row, factors.size(),
                            {parity.data(), true, first, parity.size()});
  const GaloisField& field = code_->field;
  for (std::size_t i = 0; i < factors.size(); ++i) {
    for (std::size_t p = 0; p < parity.size(); ++p)
      parity[p] = field.add(parity[p], field.multiply(factors[i], entry(first_row + i, first + p)));
  }
}

void SymbolEncoder::compute_parity(const WordView& word, std::size_t first, std::size_t count,
                                   Element* parity) const {
  const GaloisField& field = code_->field;
  std::fill_n(parity, padded(count), 0);
  std::array<Element, kChunk> message;
  for (std::size_t end = code_->k, size = 0; end > word.first(); end -= size) {
    size = std::min(kChunk, end - word.first());
    const std::size_t start = end - size;
    for (std::size_t i = 0; i < size; ++i) {
      message[i] = code_->alphabet.to_element(form_->read(word, code_->message_position(start + i)));
    }

    if (route_ == Route::toeplitz) {
      for (std::size_t i = 0; i < size; ++i) {
        message[i] = field.multiply(
            message[i], field.divide(interpolation_->weight(start + i), code_->support[start + i]));
      }
      matrix_.multiply(message.data(), kChunk - size, size, {parity, true, first + code_->k - end, count});
    } else {
      add_rows({message.data(), size}, start, first, {parity, count});
    }
  }
  if (route_ != Route::toeplitz) return;
  for (std::size_t p = 0; p < count; ++p)
    parity[p] = field.divide(parity[p], interpolation_->weight(code_->k + first + p));
}

// Long division by a cyclic code's generator, with the word's own parity as the register. Each chunk of the
// message shifts it. What falls out at the top has the chunk's degrees, so the same rows reduce both.
void SymbolEncoder::divide(const WordView& word) const {
  const Alphabet& alphabet = code_->alphabet;
  const auto held = [&](std::size_t p) -> Element {
    return p < checks_ ? alphabet.to_element(alphabet.read(word.tail, p * word.step)) : 0;
  };
  const auto hold = [&](std::size_t p, Element value) {
    alphabet.write(word.tail, p * word.step, alphabet.to_symbol(value));
  };
  for (std::size_t p = 0; p < checks_; ++p) hold(p, 0);
  std::array<Element, kChunk> top;
  alignas(kMaxLanes) std::array<Element, kStrip> strip{};
  for (std::size_t start = word.first(); start < code_->k; start += height_) {
    const std::size_t size = std::min(height_, code_->k - start);
    for (std::size_t i = 0; i < size; ++i)
      top[i] = code_->field.subtract(alphabet.to_element(form_->read(word, start + i)), held(i));
    for (std::size_t first = 0; first < checks_; first += kStrip) {
      const std::size_t count = std::min(kStrip, checks_ - first);
      for (std::size_t p = 0; p < count; ++p) strip[p] = held(first + p + size);
      add_rows({top.data(), size}, height_ - size, first, {strip.data(), count});
      for (std::size_t p = 0; p < count; ++p) hold(first + p, strip[p]);
    }
  }
}

Status SymbolEncoder::encode(const WordView& word) const {
  if (!holds_message(word)) return Status::bad_symbol;
  if (height_ < code_->k) {
    divide(word);
    return Status::clean;
  }
  const Alphabet& alphabet = code_->alphabet;
  if (route_ == Route::fft) {
    shards_->encode({.word = &word, .symbol_bytes = alphabet.symbol_bytes()}, alphabet.symbol_bytes());
    return Status::clean;
  }
  alignas(kMaxLanes) std::array<Element, kStrip> parity;
  if (route_ == Route::direct && word.step == 1) {
    VectorUnits::BasisBuffer<> buffer;
    matrix_.multiply(units_->in_field_basis(word.head, word.head_bytes, buffer.data()), word.first(),
                     code_->k - word.first(), {parity.data()});
    alphabet.write_elements(parity.data(), checks_, word.tail);
    return Status::clean;
  }
  for (std::size_t first = 0; first < checks_; first += kStrip) {
    const std::size_t count = std::min(kStrip, checks_ - first);
    compute_parity(word, first, count, parity.data());
    for (std::size_t p = 0; p < count; ++p) {
      const std::size_t i = code_->parity_position(first + p) - word.first();
      alphabet.write(word.byte(i * alphabet.symbol_bytes()), 0, alphabet.to_symbol(parity[p]));
    }
  }
  return Status::clean;
}

bool SymbolEncoder::encode_batch(std::uint8_t* words, std::size_t word_bytes) const {
  constexpr std::size_t kStride = kStrip / kBatchWords;
  if (route_ != Route::direct || checks_ > kStride) return false;
  const WordView word = form_->contiguous(words, word_bytes);
  for (std::size_t w = 0; w < kBatchWords; ++w) {
    if (!code_->alphabet.holds(word.head + w * word_bytes, word.head_bytes)) return false;
  }
  alignas(kMaxLanes) std::array<Element, kStrip> parity;
  VectorUnits::BasisBuffer<kBatchWords> buffer;
  matrix_.multiply_batch(units_->in_field_basis(words, kBatchWords * word_bytes, buffer.data()), word_bytes,
                         word.first(), code_->k - word.first(), parity.data(), kStride);
  for (std::size_t w = 0; w < kBatchWords; ++w)
    code_->alphabet.write_elements(&parity[w * kStride], checks_, word.tail + w * word_bytes);
  return true;
}

}  // namespace alternant::detail
