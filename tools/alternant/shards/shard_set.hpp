// The files that hold a code's shards.
#pragma once

#include "common/message.hpp"
#include "shards/record.hpp"
#include "sidecar/salvage.hpp"

#include <alternant/code.hpp>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace alternant::tool {

struct ShardFile {
  enum class State { present, missing, unreadable, too_short, too_long };

  bool readable() const { return state != State::missing && state != State::unreadable; }
  std::uint64_t size() const { return status ? status->size : 0; }
  /// Where what can be read of its shard ends.
  std::uint64_t present_end() const { return readable() ? std::min(size(), end) : 0; }
  std::string name() const { return quote_path(path); }

  std::string path;
  State state = State::present;
  std::uint64_t end = 0;  ///< The size that it should have. Past that, its shard counts as zeros.
  std::string cause{};    ///< Why it did not open.
  std::optional<FileStatus> status{};  ///< As it was at the start.
  std::unique_ptr<Input> input{};      ///< Null where so many files cannot all stay open.
};

class ShardSet {
 public:
  /// Fails on a code without shards, a wrong number of files, and one that is named twice or is not regular.
  ShardSet(const Code& code, const std::vector<std::string>& paths, std::uint64_t skip);

  /// One of these two comes next, and tells which files are too short or too long.
  void take_lengths(const ShardRecord& record);
  void vote_on_length();

  const Code& code() const { return code_; }
  const std::vector<ShardFile>& files() const { return files_; }
  /// Where the shard starts in every file, and where the longest ends.
  std::uint64_t begin() const { return skip_; }
  std::uint64_t end() const { return end_; }
  /// How many files are missing or do not open.
  std::size_t lost() const;

  /// As read_padded(), up to the file's present_end().
  std::vector<Extent> read(std::size_t index, std::uint64_t offset, std::span<std::uint8_t> buffer,
                           Unreadable unreadable = Unreadable::zeros) const;
  /// For what gives away the contents of the first `count` files: open only to those who may read them all.
  Access access_to_derived(std::size_t count) const;
  /// Fails if one of the first `count` files was written to or replaced since the start.
  void require_unchanged(std::size_t count) const;
  /// Whether the limit on open files lets that many be staged at once.
  bool can_stage(std::size_t count) const;
  /// Comes after the last read, if files are to be replaced.
  void allow_replacement();

 private:
  void refuse_repeats() const;

  Code code_;
  std::vector<ShardFile> files_;
  std::uint64_t skip_;
  std::uint64_t end_ = 0;
  std::uint64_t most_descriptors_;
};

/// Fails unless the code has shards, and so many of them.
void require_shards(const Code& code, std::size_t files);

}  // namespace alternant::tool
