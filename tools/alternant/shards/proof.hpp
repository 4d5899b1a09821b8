// Holds shards to their record: hashes find the bad blocks, and confirm every block that is mended.
#pragma once

#include "shards/record.hpp"
#include "shards/survey.hpp"

#include <optional>
#include <vector>

namespace alternant::tool {

/// The hashes of what can be read of a file's shard. Bad sectors count as zeros, and are added to
/// `unreadable`.
std::vector<std::uint64_t> hash_shard(const ShardSet& set, std::size_t shard, std::uint64_t block_bytes,
                                      ByteRanges& unreadable);

struct BlockCheck {
  struct Misplaced {
    std::uint32_t file;
    std::uint32_t shard;
  };

  std::vector<std::vector<std::uint32_t>>
      suspects;                    ///< For each stripe, the shards whose block fails; ascending.
  std::vector<std::uint32_t> bad;  ///< The files that are not as recorded; ascending.
  std::vector<FileDamage> files;   ///< With the bad sectors alone.
  /// A file that has a block of another shard, whose own file lacks it. Rot does not do that.
  std::optional<Misplaced> misplaced;
};

/// Reads every file once, and decodes nothing.
BlockCheck check_blocks(const ShardSet& set, const ShardRecord& record);

/// Mends the stripes that have suspects. What the sink got is right only if nothing is beyond repair.
Survey mend_blocks(const ShardSet& set, const ShardRecord& record, const BlockCheck& check,
                   const ShardSink& sink = {});

}  // namespace alternant::tool
