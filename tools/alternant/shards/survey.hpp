// What a pass over the shards finds, and the pass for shards that have no record: it decodes every word.
#pragma once

#include "shards/ranges.hpp"
#include "shards/shard_set.hpp"

#include <functional>
#include <span>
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

  // Only without a record:
  ByteRanges unchecked;  ///< Where the losses use up all the parity.
  /// Checked words, less those known to be all zeros, which fit any code in any order.
  std::uint64_t informative_words = 0;
  std::uint64_t corrected_words = 0;
  std::uint64_t failed_words = 0;
};

/// Where a pass puts the decoded contents of some shards.
struct ShardSink {
  std::span<const std::uint32_t> shards{};  ///< Ascending.
  /// Takes the place in `shards`, and the bytes that belong at an offset of that file.
  std::function<void(std::size_t, std::uint64_t, std::span<const std::uint8_t>)> write{};
};

Survey survey_shards(const ShardSet& set, const ShardSink& sink = {});

}  // namespace alternant::tool
