// What the command found and did, for people and for scripts.
#pragma once

#include "shards/verdict.hpp"
#include "shards/writing.hpp"

#include <span>
#include <string>

namespace alternant::tool {

struct ShardReport {
  /// On standard output: a line for each bad file, and for the places that are beyond repair or unchecked.
  void print_lines() const;
  void print_json() const;
  /// One line, which names the first few files.
  std::string summary() const;
  /// Says which files have zeros for a header.
  void warn_of_headers() const;

  const ShardSet& set;
  const Survey& survey;
  const Verdict& verdict;
  std::span<const WrittenShard> written;  ///< After a repair, one for each bad file.
};

}  // namespace alternant::tool
