// The systematic encoder of every code that is not binary: parity = message · P, for a k × (n − k) matrix P.
#pragma once

#include "lib/encoding/shard_interpolator.hpp"
#include "lib/words/vector_units.hpp"
#include "lib/words/word_form.hpp"

namespace alternant::detail {

class SymbolEncoder {
 public:
  // The arguments must outlive this.
  SymbolEncoder(const Description& code, const WordForm& form, const VectorUnits& units,
                const ShardInterpolator& shards);

  Status encode(const WordView& word) const;
  // Encodes kBatchWords consecutive words at once if it can, and otherwise does nothing.
  bool encode_batch(std::uint8_t* words, std::size_t word_bytes) const;

  std::size_t table_bytes() const { return bytes_of(rows_) + matrix_.table_bytes(); }

 private:
  enum class Route {
    direct,    // P is stored, and the kernels read the caller's symbols.
    stored,    // P is stored, but the symbols must be picked out or converted.
    toeplitz,  // P is too large to store, but is constant along its diagonals up to scale.
    fft,       // P is too large to store, and the word is encoded as shards of one symbol.
    plain,
  };

  Element entry(std::size_t row, std::size_t column) const;
  bool holds_message(const WordView& word) const;
  void add_rows(std::span<const Element> factors, std::size_t first_row, std::size_t first,
                std::span<Element> parity) const;
  void compute_parity(const WordView& word, std::size_t first, std::size_t count, Element* parity) const;
  void divide(const WordView& word) const;

  const Description* code_;
  const WordForm* form_;
  const VectorUnits* units_;
  const ShardInterpolator* shards_;
  const Interpolation* interpolation_;  // Of the parity, in a code that fills its field.
  std::size_t checks_;
  std::size_t height_;  // How many of P's rows are used, from the last. Fewer than k only for divide().
  std::vector<Element> rows_;  // Of P, for a cyclic code over a subfield and for the plain route.
  Route route_ = Route::plain;
  Matrix matrix_;
};

}  // namespace alternant::detail
