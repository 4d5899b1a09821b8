#include "lib/stages/syndromes.hpp"

#include <array>
#include <bit>

namespace alternant::detail {

SyndromeStage::SyndromeStage(const Description& code, const WordForm& form, const VectorUnits& units,
                             const BinaryEncoder* encoder, const Subspace* subspace)
    : code_(&code), form_(&form), units_(&units), encoder_(encoder) {
  if (units.any_field() == nullptr) return;
  if (subspace != nullptr && subspace->beats_powers(code.r)) {
    subspace_ = subspace;
    return;
  }
  const auto write_column = [&](std::size_t j, std::span<Element> column) {
    add_powers(code.field, code.multipliers[j], code.support[j], column);
  };

  if (encoder != nullptr) {
    width_ = round_up(code.r, units.kernels().vector_bytes / sizeof(Element));
    if (!fits_matrix(8 * encoder->used_bytes(), width_)) return;
    parity_columns_.resize(8 * encoder->used_bytes() * width_);
    for (std::size_t p = 0; p < code.n() - code.k; ++p) {
      write_column(code.parity_position(p),
                   {&parity_columns_[(p / 8 * 8 + std::countr_zero(form.bit(p))) * width_], code.r});
    }
    return;
  }

  const bool whole = fits_matrix(code.n(), code.r);
  width_ = whole ? code.r : std::min(code.r, 2 * kMaxLanes);
  reads_symbols_ = whole && code.fills_field();
  matrix_ = Matrix(*units.any_field(), reads_symbols_ ? Matrix::Input::symbols : Matrix::Input::elements,
                   code.n(), width_, write_column);
  if (width_ == code.r) return;
  for (const Element point : code.support) strides_.push_back(code.field.power(point, width_));
}

void SyndromeStage::multiply(const std::uint8_t* symbols, std::size_t first, std::size_t count,
                             Element* syndromes, bool accumulate) const {
  const std::size_t size = form_->symbol_bytes();
  if (reads_symbols_) {
    VectorUnits::BasisBuffer<> buffer;
    return matrix_.multiply(units_->in_field_basis(symbols, count * size, buffer.data()), first, count,
                            {syndromes, accumulate});
  }

  if (!accumulate) std::fill_n(syndromes, code_->r, 0);
  // Few enough positions at a time that their rows stay in the cache for all the passes.
  std::array<Element, 128> chunk;
  for (std::size_t at = 0; at < count; at += chunk.size()) {
    const std::size_t length = std::min(chunk.size(), count - at);
    code_->alphabet.read_elements(symbols + at * size, length, chunk.data());
    for (std::size_t i = 0; i < code_->r; i += width_) {
      for (std::size_t j = 0; i > 0 && j < length; ++j)
        chunk[j] = code_->field.multiply(chunk[j], strides_[first + at + j]);
      matrix_.multiply(chunk.data(), first + at, length,
                       {syndromes + i, true, 0, std::min(width_, code_->r - i)});
    }
  }
  std::fill(syndromes + code_->r, syndromes + padded(code_->r), 0);
}

void SyndromeStage::by_fft(const WordView& word, Element* syndromes, Element* scratch) const {
  const std::span terms(scratch, subspace_->size());
  std::ranges::fill(terms, 0);
  for (std::size_t j = word.first(); j < code_->n(); ++j) {
    terms[subspace_->place(j)] =
        code_->field.multiply(code_->alphabet.to_element(form_->read(word, j)), code_->multipliers[j]);
  }
  subspace_->sum_powers(terms, code_->r);
  std::copy_n(scratch, code_->r, syndromes);
}

bool SyndromeStage::compute(const WordView& word, Element* syndromes, Element* scratch) const {
  if (encoder_ != nullptr && units_->binary_field() != nullptr) {
    // A codeword has no syndromes, so take off the one with this word's message. Only parity bits are left.
    BinaryEncoder::Parity remainder;
    if (!encoder_->remainder(word, remainder)) return false;
    from_parity(remainder.bytes(), syndromes);
    return true;
  }
  if (subspace_ != nullptr) {
    by_fft(word, syndromes, scratch);
  } else if (matrix_.empty()) {
    plain_syndromes(*code_, word.first(), [&](std::size_t j) { return form_->read(word, j); },
                    {syndromes, code_->r});
  } else if (word.is_contiguous()) {
    multiply(word.head, word.first(), code_->n() - word.first(), syndromes, false);
  } else {
    multiply(word.head, word.first(), code_->k - word.first(), syndromes, false);
    multiply(word.tail, code_->k, code_->n() - code_->k, syndromes, true);
  }
  return any(syndromes);
}

bool SyndromeStage::compute_batch(const std::uint8_t* words, std::size_t word_bytes, Element* syndromes,
                                  std::size_t stride) const {
  if (!reads_symbols_ || !code_->alphabet.holds(words, kBatchWords * word_bytes)) return false;
  const std::size_t first = form_->origin(word_bytes);
  VectorUnits::BasisBuffer<kBatchWords> buffer;
  matrix_.multiply_batch(units_->in_field_basis(words, kBatchWords * word_bytes, buffer.data()), word_bytes,
                         first, code_->n() - first, syndromes, stride);
  return true;
}

void SyndromeStage::from_parity(const std::uint8_t* parity, Element* syndromes) const {
  if (!parity_columns_.empty()) {
    std::fill_n(syndromes, width_, 0);
    return units_->kernels().add_rows(reinterpret_cast<const std::uint8_t*>(parity_columns_.data()),
                                      width_ * sizeof(Element), parity, encoder_->used_bytes(),
                                      reinterpret_cast<std::uint8_t*>(syndromes));
  }
  std::fill_n(syndromes, code_->r, 0);
  for (std::size_t p = 0; p < code_->n() - code_->k; ++p) {
    const std::size_t j = code_->parity_position(p);
    if ((parity[p / 8] & form_->bit(p)) != 0)
      add_powers(code_->field, code_->multipliers[j], code_->support[j], {syndromes, code_->r});
  }
}

}  // namespace alternant::detail
