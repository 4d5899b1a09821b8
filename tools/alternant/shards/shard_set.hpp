// The files that hold a code's shards.
#pragma once

#include "common/message.hpp"
#include "sidecar/salvage.hpp"

#include <alternant/code.hpp>

#include <memory>
#include <optional>
#include <string>
#include <vector>

namespace alternant::tool {

struct ShardFile {
  enum class State { present, missing, unreadable, too_short, too_long };

  bool lost() const { return state != State::present && state != State::too_long; }
  bool readable() const { return state != State::missing && state != State::unreadable; }
  std::uint64_t size() const { return status ? status->size : 0; }
  std::string name() const { return quote_path(path); }

  std::string path;
  State state = State::present;
  std::string cause{};                 ///< Why it did not open.
  std::optional<FileStatus> status{};  ///< As it was at the start.
  std::unique_ptr<Input> input{};      ///< Null where so many files cannot all stay open.
};

class ShardSet {
 public:
  /// The first `sources` files settle the length. Fails on a code without shards, a wrong number of files,
  /// one that is named twice or is not regular, and a length that the code or the header rules out.
  ShardSet(const Code& code, const std::vector<std::string>& paths, std::uint64_t skip, std::size_t sources);

  const Code& code() const { return code_; }
  const std::vector<ShardFile>& files() const { return files_; }
  /// Where the shard starts in every file, and where it ends.
  std::uint64_t begin() const { return skip_; }
  std::uint64_t end() const { return end_; }
  std::vector<std::uint32_t> lost() const;

  /// As read_padded(), from a file that is readable.
  std::vector<Extent> read(std::size_t index, std::uint64_t offset, std::span<std::uint8_t> buffer,
                           Unreadable unreadable = Unreadable::zeros) const;
  /// Fails if a source was written to or replaced since the start.
  void require_unchanged() const;
  /// Fails unless that many files can be staged at once.
  void require_descriptors_for(std::size_t staged) const;
  /// Comes after the last read, if files are to be replaced.
  void allow_replacement();

 private:
  void refuse_repeats() const;
  void settle_length();

  Code code_;
  std::vector<ShardFile> files_;
  std::size_t sources_;
  std::uint64_t skip_;
  std::uint64_t end_ = 0;
  std::uint64_t most_descriptors_;
};

}  // namespace alternant::tool
