// Bytes from a file, a pipe or memory.
#pragma once

#include "system/access.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace alternant::tool {

/// Every failure throws Error, naming the input.
class Input {
 public:
  /// An empty path, or "-", is standard input.
  explicit Input(const std::string& path);
  /// Reads a file that is open already, through a duplicate.
  Input(const File& file, std::string name);
  /// Reads a copy of `bytes`, at most `step` at a time, as from a pipe. For tests and fuzzers.
  static Input from_memory(std::string_view bytes, std::size_t step = SIZE_MAX);

  /// Who may read all that the command has opened by path or as standard input; empty if everyone may. Output
  /// keeps to this, so that no subcommand can forget one of its inputs.
  static const std::optional<Access>& readers_of_all();

  /// For messages: the quoted path, or "standard input".
  const std::string& name() const { return name_; }
  /// Known for a regular file.
  std::optional<std::uint64_t> size() const { return size_; }
  /// Bytes read so far.
  std::uint64_t position() const { return position_; }
  const File& file() const { return file_; }
  const FileStatus& status() const { return status_; }

  /// Waits for at least one byte and returns what has come; 0 means the end.
  std::size_t read_some(std::span<std::uint8_t> buffer);
  /// Fills the buffer, for a file that goes with the main input. If their lengths prove to differ, the error
  /// ends with `need`.
  void read_in_step(std::span<std::uint8_t> buffer, bool main_has_ended, std::string_view need);
  /// Whether read_some() would return at once.
  bool ready() const;
  /// Reads a regular file at any offset, from any thread. Short only at the end of the file.
  std::size_t read_at(std::uint64_t offset, std::span<std::uint8_t> buffer) const;
  /// Comes after the last read, if the file is to be replaced.
  void allow_replacement() { file_.allow_replacement(); }

 private:
  Input() = default;
  void inspect();

  File file_;
  FileStatus status_;
  std::string name_;
  std::optional<std::uint64_t> size_;
  std::uint64_t position_ = 0;
  std::string memory_;
  std::size_t step_ = SIZE_MAX;
};

}  // namespace alternant::tool
