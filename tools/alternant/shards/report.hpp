// What the command found and did, for people and for scripts.
#pragma once

#include "shards/staging.hpp"
#include "shards/verdict.hpp"

#include <memory>
#include <string>
#include <vector>

namespace alternant::tool {

struct ShardReport {
  /// Whether the action did all that it was asked to, and for verify and repair, left nothing damaged.
  bool succeeded() const;
  /// On standard output: a line for each bad file, and for the places that are beyond repair or unchecked.
  void print_lines() const;
  void print_json() const;
  /// One line, which names the first few files.
  std::string summary() const;
  /// Says which files have zeros for a header.
  void warn_of_headers() const;

  std::shared_ptr<const ShardSet> set{};
  Survey survey{};
  Verdict verdict{};
  std::vector<WrittenShard> written{};  ///< After a repair, one for each bad file.
  std::string record{};                 ///< A copy of the one that was used or written, if any was.
  std::vector<std::string> damaged_copies{};
  std::vector<std::string> missing_copies{};
  std::vector<std::string> written_copies{};  ///< Of those two.
};

}  // namespace alternant::tool
