// Stage 1, the syndromes:
//
//     S_i = Σ_j c_j·y_j·α_j^i,   0 ≤ i < r.
//
// They are zero for a codeword, so they depend on the errors alone.
#pragma once

#include "lib/encoding/binary_encoder.hpp"
#include "lib/encoding/subspace.hpp"
#include "lib/field/powers.hpp"
#include "lib/stages/plane_folder.hpp"

namespace alternant::detail {

// The formula as it stands, for a word from which `symbol_at(j)` reads positions `first` and up.
template <std::invocable<std::size_t> SymbolAt>
void plain_syndromes(const Description& code, std::size_t first, SymbolAt symbol_at,
                     std::span<Element> syndromes) {
  std::ranges::fill(syndromes, 0);
  for (std::size_t j = first; j < code.n(); ++j) {
    const Element c = code.alphabet.to_element(symbol_at(j) ^ (code.complemented ? 1 : 0));
    add_powers(code.field, code.field.multiply(c, code.multipliers[j]), code.support[j], syndromes);
  }
}

// Every output needs padded(r) places. Those past r are left zero if they were.
class SyndromeStage {
 public:
  // The arguments must outlive this. The encoder is null unless the code is binary. The subspace may be null.
  SyndromeStage(const Description& code, const WordForm& form, const VectorUnits& units,
                const BinaryEncoder* encoder, const Subspace* subspace, const Plan& plan);

  // Returns whether any is not zero. If none is, they may not have been written. `scratch` is as
  // SupportEvaluator::scratch_size() says.
  bool compute(const WordView& word, Element* syndromes, Element* scratch) const;
  // For kBatchWords consecutive words, into outputs `stride` apart; or returns false and does nothing.
  bool compute_batch(const std::uint8_t* words, std::size_t word_bytes, Element* syndromes,
                     std::size_t stride) const;
  // Of the binary word that has this parity and a message of zeros.
  void from_parity(const std::uint8_t* parity, Element* syndromes) const;
  bool any(const Element* syndromes) const {
    std::uint64_t all = 0;
    for (std::size_t i = 0; i < code_->r; i += 4) {
      std::uint64_t four = 0;
      std::memcpy(&four, syndromes + i, sizeof four);
      all |= four;
    }
    return all != 0;
  }

  std::size_t table_bytes() const {
    return matrix_.table_bytes() + bytes_of(parity_columns_) + (folder_ ? folder_->table_bytes() : 0);
  }

 private:
  void by_fft(const WordView& word, Element* syndromes, Element* scratch) const;
  void multiply(const std::uint8_t* symbols, std::size_t first, std::size_t count,
                Matrix::Target target) const;

  const Description* code_;
  const WordForm* form_;
  const VectorUnits* units_;
  const BinaryEncoder* encoder_;
  const Subspace* subspace_;
  const Plan* plan_;
  Matrix matrix_;  // The syndromes of each position.
  std::optional<PlaneFolder> folder_;
  // For a binary code, those of each bit of the parity, `width_` apart.
  Aligned<Element> parity_columns_;
  std::size_t width_ = 0;
};

}  // namespace alternant::detail
