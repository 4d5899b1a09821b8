// One pass over the shards, which decodes every word and records what was wrong.
#pragma once

#include "shards/ranges.hpp"
#include "shards/shard_buffer.hpp"
#include "shards/shard_set.hpp"

#include <functional>
#include <string>
#include <vector>

namespace alternant::tool {

struct FileDamage {
  ByteRanges wrong;
  ByteRanges unreadable;
};

/// Ranges are offsets in the files, header included.
struct Survey {
  std::vector<FileDamage> files;
  ByteRanges beyond_repair;
  ByteRanges unchecked;  ///< Where the losses use up all the parity.
  /// Checked words, less those known to be all zeros, which fit any code in any order.
  std::uint64_t informative_words = 0;
  std::uint64_t corrected_words = 0;
  std::uint64_t failed_words = 0;
  std::string mismatch;                    ///< From MismatchFinder. The pass stops where it finds one.
  std::vector<std::size_t> unclear_files;  ///< From MismatchFinder too.
};

/// Takes `bytes` of every decoded shard, which belong at `offset` in the files.
using DecodedSink = std::function<void(const ShardBuffer&, std::uint64_t offset, std::size_t bytes)>;

/// Fails if a file changes meanwhile. `activity` labels the progress.
Survey survey_shards(const ShardSet& set, const std::string& activity, const DecodedSink& sink = {});

}  // namespace alternant::tool
