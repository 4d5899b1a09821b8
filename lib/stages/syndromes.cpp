#include "lib/stages/syndromes.hpp"

#include <array>
#include <bit>

namespace alternant::detail {

SyndromeStage::SyndromeStage(const Description& code, const WordForm& form, const VectorUnits& units,
                             const BinaryEncoder* encoder, const Subspace* subspace, const Plan& plan)
    : code_(&code), form_(&form), units_(&units), encoder_(encoder), subspace_(subspace), plan_(&plan) {
  if (plan.syndromes.route == Route::planes) folder_.emplace(code, units, plan.syndromes);
  if (plan.syndromes.rows == 0 || folder_) return;
  const auto write_column = [&](std::size_t j, std::span<Element> column) {
    add_powers(code.field, code.multipliers[j], code.support[j], column);
  };
  if (plan.syndromes.route != Route::remainder) {
    matrix_ = Matrix(*units.any_field(), plan.syndromes.input, code.n(), code.r, write_column);
    return;
  }
  width_ = round_up(code.r, units.kernels().vector_bytes / sizeof(Element));
  parity_columns_.resize(plan.syndromes.rows * width_);
  for (std::size_t p = 0; p < code.n() - code.k; ++p) {
    write_column(code.parity_position(p),
                 {&parity_columns_[(p / 8 * 8 + std::countr_zero(form.bit(p))) * width_], code.r});
  }
}

void SyndromeStage::multiply(const std::uint8_t* symbols, std::size_t first, std::size_t count,
                             Matrix::Target target) const {
  const std::size_t size = form_->symbol_bytes();
  if (plan_->syndromes.route == Route::direct_matrix) {
    VectorUnits::BasisBuffer<> buffer;
    return matrix_.multiply(units_->in_field_basis(symbols, count * size, buffer.data()), first, count,
                            target);
  }
  std::array<Element, kMessageChunk> chunk;
  for (std::size_t at = 0; at == 0 || at < count; at += chunk.size()) {
    const std::size_t length = std::min(chunk.size(), count - at);
    code_->alphabet.read_elements(symbols + at * size, length, chunk.data());
    matrix_.multiply(chunk.data(), first + at, length, target);
    target.accumulate = true;
  }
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
  const Route route = plan_->syndromes.route;
  plan_->took(Task::syndromes, route);
  if (route == Route::remainder) {
    // A codeword has no syndromes, so take off the one with this word's message. Only parity bits are left.
    BinaryEncoder::Parity remainder;
    if (!encoder_->remainder(word, remainder)) return false;
    from_parity(remainder.bytes(), syndromes);
    return true;
  }
  if (route == Route::fft) {
    by_fft(word, syndromes, scratch);
  } else if (folder_) {
    folder_->compute(word, syndromes, scratch);
  } else if (route == Route::plain) {
    plain_syndromes(*code_, word.first(), [&](std::size_t j) { return form_->read(word, j); },
                    {syndromes, code_->r});
  } else if (word.is_contiguous()) {
    multiply(word.head, word.first(), code_->n() - word.first(), {syndromes});
  } else {
    multiply(word.head, word.first(), code_->k - word.first(), {syndromes});
    multiply(word.tail, code_->k, code_->n() - code_->k, {.out = syndromes, .accumulate = true});
  }
  return any(syndromes);
}

bool SyndromeStage::compute_batch(const std::uint8_t* words, std::size_t word_bytes, Element* syndromes,
                                  std::size_t stride) const {
  if (plan_->syndromes.route != Route::direct_matrix ||
      !code_->alphabet.holds(words, kBatchWords * word_bytes))
    return false;
  plan_->took(Task::syndromes, Route::four_words);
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
