// What a Decoder owns.
#pragma once

#include "lib/decoding/batch.hpp"
#include "lib/decoding/shard_decoder.hpp"
#include "lib/interface/access.hpp"

namespace alternant::detail {

struct DecoderState {
  DecoderState(const Code& shared, const DecoderOptions& options)
      : code(shared),
        tables(Access::tables(code)),
        pipeline(tables, options),
        queue(pipeline, options.solver, ShardDecoder::spare_bytes(tables.code)),
        batches(pipeline, queue, options),
        shards(pipeline, queue, options) {}

  Code code;
  const CodeTables& tables;
  Pipeline pipeline;
  DamagedWords queue;
  BatchDecoder batches;
  ShardDecoder shards;
  bool has_batch_kernels = false;
};

}  // namespace alternant::detail
