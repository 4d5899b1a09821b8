// Everything that is built once for a code and then shared by its decoders.
#pragma once

#include <memory>

#include "lib/encoding/shard_mixer.hpp"
#include "lib/encoding/symbol_encoder.hpp"
#include "lib/lanes/lane_tables.hpp"
#include "lib/stages/coset_table.hpp"
#include "lib/stages/root_search.hpp"
#include "lib/stages/syndromes.hpp"

namespace alternant::detail {

// The members refer to each other, so this is never copied or moved.
struct CodeTables {
  CodeTables(Parameters resolved, Description description, KernelChoice choice)
      : parameters(std::move(resolved)),
        code(std::move(description)),
        form(code),
        units(code, choice),
        subspace(Subspace::make(code)),
        shards(code, units, subspace.get()),
        binary_encoder(code.is_binary() ? std::make_unique<BinaryEncoder>(code, form, units.kernels())
                                        : nullptr),
        symbol_encoder(code.is_binary() ? nullptr
                                        : std::make_unique<SymbolEncoder>(code, form, units, shards)),
        syndromes(code, form, units, binary_encoder.get(), subspace.get()),
        evaluator(code, units, subspace.get()),
        root_search(code, units, evaluator),
        cosets(code.true_distance ? std::make_unique<CosetTable>(code) : nullptr),
        reach(cosets ? cosets->distance() - 1 : code.r),
        lanes(cosets ? nullptr : LaneTables::make(*this)) {
    code.parity_bits = {};  // The encoder has its own arrangement of them.
    code.parity_bits.shrink_to_fit();
  }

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

  std::size_t bytes() const {
    return code.field.table_bytes() + code.alphabet.table_bytes() + bytes_of(code.support) +
           bytes_of(code.multipliers) + bytes_of(code.parity_rows) + units.table_bytes() +
           (subspace ? subspace->table_bytes() : 0) + shards.table_bytes() +
           (binary_encoder ? binary_encoder->table_bytes() : symbol_encoder->table_bytes()) +
           syndromes.table_bytes() + evaluator.table_bytes() + root_search.table_bytes() +
           (cosets ? cosets->table_bytes() : 0) + (lanes ? lanes->table_bytes() : 0);
  }

  Parameters parameters;
  Description code;
  WordForm form;
  VectorUnits units;
  std::unique_ptr<const Subspace> subspace;  // May be null.
  ShardMixer shards;
  std::unique_ptr<const BinaryEncoder> binary_encoder;
  std::unique_ptr<const SymbolEncoder> symbol_encoder;
  SyndromeStage syndromes;
  SupportEvaluator evaluator;
  RootSearchStage root_search;
  std::unique_ptr<const CosetTable> cosets;  // May be null.
  std::size_t reach;                         // The bound on 2e + f.
  std::unique_ptr<const LaneTables> lanes;   // May be null.
};

}  // namespace alternant::detail
