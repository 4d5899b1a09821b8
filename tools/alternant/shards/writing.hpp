// Writes shard files. All are complete and on the disk before the first takes its name.
#pragma once

#include "shards/verdict.hpp"

#include <string>
#include <vector>

namespace alternant::tool {

struct WrittenShard {
  std::size_t index;
  bool lacks_header = false;  ///< Zeros stand for some or all of it.
  std::string kept{};         ///< The path that the damaged file now has, if there was one.
};

/// Writes the parity files from the data files.
std::vector<WrittenShard> write_parity(ShardSet& set, bool force);

/// Decodes the shards again, and replaces the bad files. Fails if it comes to another verdict.
std::vector<WrittenShard> rewrite_bad(ShardSet& set, const Verdict& verdict);

}  // namespace alternant::tool
