// Whether what a survey found may be repaired.
#pragma once

#include "shards/recorded_set.hpp"
#include "shards/survey.hpp"

#include <string>
#include <vector>

namespace alternant::tool {

struct Verdict {
  enum class Kind {
    intact,
    repairable,
    unconfirmed,  ///< There is a repair, but nothing proves that it loses nothing.
    mismatched,   ///< The code, the order or the header is wrong.
    beyond_repair,
    repaired,
    encoded,
    joined,
  };

  bool allows_repair(bool force) const {
    return kind == Kind::repairable || (force && kind == Kind::unconfirmed);
  }

  Kind kind;
  std::string reason{};  ///< For the three that stop a repair.
  /// The files that are lost or damaged, ascending. A mismatch blames no file for its contents.
  std::vector<std::uint32_t> bad{};
  /// Those of them that hold data, and were written to after the parity.
  std::vector<std::uint32_t> newer{};
};

/// Without a record, only the rebuilding of missing files can be confirmed.
Verdict judge_shards(const ShardSet& set, const Survey& survey);
Verdict judge_shards(const RecordedSet& recorded, const Survey& survey);

/// Whether most of a file is right, so that it is a damaged shard and no placeholder or stranger.
bool resembles_its_shard(const ShardSet& set, const Survey& survey, std::size_t shard);

}  // namespace alternant::tool
