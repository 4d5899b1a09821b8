// Bytes to standard output, or to a file that appears whole or not at all.
#pragma once

#include "common/staged_file.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace alternant::tool {

class Input;

struct OutputOptions {
  const Input* input = nullptr;              ///< Refused as the output, whatever `force` says.
  std::vector<const Input*> other_inputs{};  ///< Likewise. Each may be null.
  bool force = false;  ///< The user gave --force: replace a file, or write binary to a terminal.
  bool binary = false;
};

/// Decides what a new file may take the place of, both before the work and when it is done.
class OverwriteGuard {
 public:
  explicit OverwriteGuard(const OutputOptions& options);

  /// Whether `path` is free or a regular file, which may then be staged. Fails where that would lose data.
  bool may_stage(const std::string& path) const;
  /// Gives the file its name. Fails if something has appeared there that may_stage() would have refused.
  void publish(StagedFile& file) const;
  void refuse_input(const FileStatus& output, const std::string& name) const;

 private:
  bool would_lose_data(const FileStatus& status) const;

  std::vector<FileStatus> inputs_;
  bool force_;
};

/// Every failure, a full disk included, throws Error. Nothing counts as written until commit().
/// Nobody may read a file who may not read the command's inputs, which are therefore opened first.
class Output {
 public:
  /// An empty path, or "-", is standard output. Devices, pipes and /dev/fd/N are written in place.
  explicit Output(const std::string& path = {}, const OutputOptions& options = {});

  void write(std::string_view text);
  void write(std::span<const std::uint8_t> bytes) {
    write({reinterpret_cast<const char*>(bytes.data()), bytes.size()});
  }
  /// Writes out what is buffered, for the reader of a pipe.
  void flush();
  void commit();

 private:
  void drain();
  void write_through(std::string_view bytes);

  OverwriteGuard guard_;
  std::string name_;
  File stream_;
  std::optional<StagedFile> file_;
  std::optional<Access> replaced_;
  bool regular_ = true;
  std::string buffer_;
};

/// Writes text to standard output.
void print(std::string_view text);

}  // namespace alternant::tool
