// Whether what a survey found may be repaired.
#pragma once

#include "shards/survey.hpp"

#include <string>
#include <vector>

namespace alternant::tool {

struct Verdict {
  enum class Kind {
    intact,
    repairable,
    unconfirmed,  ///< There is a repair, but too little to show that it is right.
    mismatched,   ///< The code, the order or the header seems wrong.
    beyond_repair,
    repaired,
    encoded,
  };

  Kind kind;
  std::string reason{};  ///< For the three that stop a repair.
  /// The files that are lost or damaged. A mismatch blames no file for its contents.
  std::vector<std::size_t> bad{};
};

Verdict judge_shards(const ShardSet& set, const Survey& survey);

}  // namespace alternant::tool
