// Everything that is built once for a code and then shared by its decoders.
#pragma once

#include <memory>

#include "lib/encoding/shard_interpolator.hpp"
#include "lib/encoding/symbol_encoder.hpp"
#include "lib/lanes/lane_tables.hpp"
#include "lib/stages/coset_table.hpp"
#include "lib/stages/root_search.hpp"
#include "lib/stages/syndromes.hpp"

namespace alternant::detail {

// The members refer to each other, so this is never copied or moved.
struct CodeTables {
  CodeTables(Parameters resolved, Description description, KernelChoice choice);

  Status encode(const WordView& word) const {
    if (word.origin < 0) form.clear_leading_padding(word.head);
    return write_parity(word);
  }
  // Encodes kBatchWords consecutive words at once if it can, and otherwise does nothing.
  bool encode_batch(std::uint8_t* words, std::size_t word_bytes) const {
    return symbol_encoder && symbol_encoder->encode_batch(words, word_bytes);
  }
  // For a message that may not be written to, even in its padding.
  Status write_parity(const WordView& word) const {
    if (symbol_encoder) return symbol_encoder->encode(word);
    binary_encoder->encode(word);
    return Status::clean;
  }

  std::size_t bytes() const;

  Parameters parameters;
  Description code;
  WordForm form;
  VectorUnits units;
  std::unique_ptr<const Subspace> subspace;  // May be null.
  ShardInterpolator shards;
  std::unique_ptr<const BinaryEncoder> binary_encoder;
  std::unique_ptr<const SymbolEncoder> symbol_encoder;
  SyndromeStage syndromes;
  SupportEvaluator evaluator;
  RootSearchStage root_search;
  std::unique_ptr<const CosetTable> coset_table;  // May be null.
  std::size_t reach;                              // The bound on 2e + f.
  std::unique_ptr<const LaneTables> lanes;        // May be null.
};

}  // namespace alternant::detail
