// What a Decoder owns.
#pragma once

#include "lib/decoding/given_syndromes.hpp"
#include "lib/decoding/plain_words.hpp"
#include "lib/decoding/shard_decoder.hpp"
#include "lib/interface/access.hpp"

namespace alternant::detail {

struct DecoderState {
  DecoderState(const Code& shared, const DecoderOptions& options)
      : code(shared),
        tables(Access::tables(code)),
        pipeline(tables, options),
        queue(pipeline, options.solver, ShardDecoder::spare_bytes(tables.plan)),
        batches(pipeline, queue, options),
        words(tables, options),
        given(pipeline),
        shards(pipeline, queue, options) {}

  // For so many words of `word_bytes`, of which only the syndromes are given, or the remainders.
  Status check_given(std::span<const Element> syndromes, std::size_t count, std::size_t word_bytes) const {
    if (!tables.form.fits(word_bytes) || syndromes.size() % count != 0 ||
        !given.takes(syndromes.size() / count))
      return Status::bad_size;
    return std::ranges::max(syndromes) < tables.code.field.size() ? Status::clean : Status::bad_symbol;
  }
  Status check_given(ConstBuffer remainders, std::size_t count, std::size_t word_bytes) const {
    if (!tables.code.message_first()) return Status::unsupported;
    if (const Status status = tables.form.check(remainders); !ok(status)) return status;
    if (remainders.bytes != std::uint64_t{count} * tables.form.parity_bytes() ||
        !tables.form.fits(word_bytes))
      return Status::bad_size;
    const bool are_symbols =
        tables.code.is_binary() || tables.code.alphabet.holds(remainders.data, remainders.bytes);
    return are_symbols ? Status::clean : Status::bad_symbol;
  }

  Code code;
  const CodeTables& tables;
  Pipeline pipeline;
  DamagedWords queue;
  BatchDecoder batches;
  PlainWords words;
  GivenSyndromes given;
  ShardDecoder shards;
  bool has_batch_kernels = false;
};

}  // namespace alternant::detail
