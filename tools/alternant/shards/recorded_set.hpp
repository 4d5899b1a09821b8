// The shards that a command line names, with the record that fits them best.
#pragma once

#include "shards/copies.hpp"
#include "shards/proof.hpp"

#include <optional>
#include <string>
#include <vector>

namespace alternant::tool {

/// What the user said. A record can supply whatever is left out.
struct ShardRequest {
  std::vector<std::string> paths;  ///< All the files, or a record alone.
  std::optional<Code> code;
  std::optional<std::uint64_t> skip;
};

struct RecordedSet {
  /// Empty if no copy of a record is intact. Fails if the request contradicts the record.
  static std::optional<RecordedSet> find(const ShardRequest& request);

  ShardSet set;
  ShardRecord record;
  BlockCheck check;
  RecordCopy newest{};                        ///< Of this record's copies. Its time is that of the parity.
  std::string list{};                         ///< The record that stood for the names, if one did.
  std::vector<std::string> damaged_copies{};  ///< Stale ones among them.
  std::vector<std::string> missing_copies{};
  std::vector<std::string> all_copies{};  ///< Whatever they hold.
  /// A file that is bad by this record and sound by another, and where that one is.
  std::optional<std::pair<std::uint32_t, std::string>> disputed{};
};

}  // namespace alternant::tool
