// New shard files and records, which are all complete before the first takes its name.
#pragma once

#include "common/staged_file.hpp"
#include "shards/survey.hpp"

#include <deque>
#include <functional>
#include <optional>
#include <string>
#include <vector>

namespace alternant::tool {

struct WrittenShard {
  std::uint32_t index;
  bool lacks_header = false;  ///< Zeros stand for some or all of it.
  std::string kept{};         ///< The path that the damaged file now has, if there was one.
};

/// Where the limit on open files rules out one for each shard, they wait end to end in a single file.
class StagedShards {
 public:
  /// Each starts with the header of the file that it replaces. `shards` ascend.
  StagedShards(ShardSet& set, std::vector<std::uint32_t> shards);

  ShardSink sink();
  /// `last_check` runs once the contents are written, and may throw. `publish` then gives each file its name.
  std::vector<WrittenShard> commit(const std::function<Access(std::uint32_t)>& access,
                                   const std::function<void()>& last_check,
                                   const std::function<void(StagedFile&, WrittenShard&)>& publish) &&;

 private:
  void write(std::size_t i, std::uint64_t offset, std::span<const std::uint8_t> bytes) const;
  bool copy_header(std::size_t i) const;

  ShardSet& set_;
  std::vector<std::uint32_t> shards_;
  std::vector<WrittenShard> written_;
  std::deque<StagedFile> files_;
  std::optional<StagedFile> spool_;
};

class StagedCopies {
 public:
  StagedCopies(const ShardRecord& record, std::span<const std::string> paths, const Access& access);

  /// Replaces whatever has their names.
  void publish();

 private:
  std::deque<StagedFile> files_;
};

/// Makes a copy of the record later than every shard, so that only a later edit is newer than it.
void date_after_shards(const std::string& copy, const ShardSet& set);

}  // namespace alternant::tool
