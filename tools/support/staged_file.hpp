// A file that is written out of sight, and takes its name only when it is complete and on the disk.
#pragma once

#include "support/descriptor.hpp"

#include <sys/stat.h>

#include <cstdint>
#include <span>
#include <string>

namespace alternant::tool {

/// Where the file system allows, it has no name at all until then, so even SIGKILL leaves nothing behind.
/// Elsewhere it is PATH.PID.partial, which the destructor removes. Every failure throws Error.
class StagedFile {
 public:
  /// A symbolic link stands for its target.
  explicit StagedFile(const std::string& path);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  int descriptor() const { return file_.get(); }
  /// The name that it will take.
  const std::string& path() const { return path_; }

  /// Safe from any thread.
  void write_at(std::uint64_t offset, std::span<const std::uint8_t> bytes) const;
  /// Takes the mode, and the owner as far as the system allows.
  void copy_permissions(const struct stat& from) const;
  /// Waits until the contents are on the disk.
  void sync() const;
  /// Syncs, then replaces whatever has the name in one step.
  void publish();

 private:
  Descriptor file_;
  std::string path_;
  std::string name_;
  std::string folder_;
  std::string partial_;
  bool partial_exists_ = false;
};

}  // namespace alternant::tool
