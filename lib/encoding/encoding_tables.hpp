// What is built once for a code so that it can encode. CodeTables adds what only decoding needs.
#pragma once

#include <memory>

#include "lib/encoding/binary_encoder.hpp"
#include "lib/encoding/shard_interpolator.hpp"
#include "lib/encoding/symbol_encoder.hpp"
#include "lib/lanes/lane_tables.hpp"

namespace alternant::detail {

// The members refer to each other, so this is never copied or moved.
struct EncodingTables {
  EncodingTables(Description description, KernelChoice choice, const Planner& planner);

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
    plan.took(Task::encoding, plan.encoding.route);
    binary_encoder->encode(word);
    return Status::clean;
  }

  std::size_t encoding_bytes() const;

  Description code;
  WordForm form;
  VectorUnits units;
  Plan plan;
  std::unique_ptr<const Subspace> subspace;  // Null unless the plan has one.
  ShardInterpolator shards;
  // A code has one of these two.
  std::unique_ptr<const BinaryEncoder> binary_encoder;
  std::unique_ptr<const SymbolEncoder> symbol_encoder;
  std::unique_ptr<const LaneTables> lanes;  // Null where a batch cannot go a word to a lane.
};

}  // namespace alternant::detail
