// Where the copies of a record lie, and how its names stand for files.
#pragma once

#include "shards/record.hpp"

#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

namespace alternant::tool {

inline constexpr std::string_view kRecordEnding = ".shards";
/// Each is as long as the whole record, so thousands of shards cannot all have one.
inline constexpr std::size_t kMostCopies = 32;

/// A path without its folder.
std::string entry_of(const std::string& path);
/// The names that a record gives these files.
std::vector<std::string> recorded_names(std::span<const std::string> paths);
/// The files that the record at `path` stands for. Fails on any that might lie outside the record's folder.
std::vector<std::string> listed_paths(const ShardRecord& record, const std::string& path);

/// .NAME.shards, which a pattern such as part* does not take for one more shard.
std::string copy_beside(const std::string& shard_path);

struct RecordCopy {
  /// Nothing if the name is free.
  static std::optional<RecordCopy> at(const std::string& path, bool is_beside_data = false);

  bool holds(const ShardRecord& other) const { return record && *record == other; }

  std::string path;
  /// Data may belong to several sets, so an intact copy there need not be of this one.
  bool is_beside_data = false;
  FileStatus status{};
  std::shared_ptr<const ShardRecord> record{};  ///< If it is intact.
};

/// Those beside the files, of which the first `data_shards` are data, except any that are plainly of another
/// set.
std::vector<RecordCopy> find_copies(std::span<const std::string> paths, std::size_t data_shards);

/// Whether a copy can be written there without following a link or replacing anything but a regular file.
bool may_hold_copy(const std::string& path);
/// Chooses the shards that are to have a copy, so that the record outlives as many folders as the data does.
/// Marks them in the record, and returns the copies' paths.
std::vector<std::string> place_copies(std::span<const std::string> paths, ShardRecord& record);

}  // namespace alternant::tool
