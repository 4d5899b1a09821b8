// The systematic encoder of every code that is not binary.
#pragma once

#include "lib/encoding/parity_matrix.hpp"
#include "lib/encoding/shard_interpolator.hpp"

namespace alternant::detail {

class SymbolEncoder {
 public:
  // The arguments must outlive this.
  SymbolEncoder(const Description& code, const WordForm& form, const VectorUnits& units,
                const ShardInterpolator& shards, const Plan& plan);

  Status encode(const WordView& word) const;
  // Encodes kBatchWords consecutive words at once if it can, and otherwise does nothing.
  bool encode_batch(std::uint8_t* words, std::size_t word_bytes) const;

  std::size_t table_bytes() const { return matrix_.table_bytes(); }

 private:
  bool holds_message(const WordView& word) const;
  void multiply(const WordView& word) const;

  const Description* code_;
  const WordForm* form_;
  const VectorUnits* units_;
  const ShardInterpolator* shards_;
  const Plan* plan_;
  std::size_t parity_symbols_;
  ParityMatrix matrix_;
};

}  // namespace alternant::detail
