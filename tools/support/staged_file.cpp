// Creates, syncs and renames staged files.
#include "support/staged_file.hpp"

#include "support/message.hpp"

#include <fcntl.h>

#include <array>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <cstdlib>
#include <tuple>

namespace alternant::tool {
namespace {

constexpr mode_t kDefaultMode = 0666;

/// An unnamed file in the folder, which can later be linked through /proc.
Descriptor open_unnamed([[maybe_unused]] const std::string& folder) {
#ifdef O_TMPFILE
  if (access("/proc/self/fd", X_OK) == 0) {
    return Descriptor(open(folder.c_str(), O_TMPFILE | O_RDWR, kDefaultMode));
  }
#endif
  return Descriptor();
}

}  // namespace

StagedFile::StagedFile(const std::string& path) : name_(quote_path(path)) {
  std::array<char, PATH_MAX> resolved{};
  path_ = realpath(path.c_str(), resolved.data()) != nullptr ? resolved.data() : path;
  const std::size_t base = path_.rfind('/') + 1;
  folder_ = base == 0 ? "./" : path_.substr(0, base);
  // The name is cut so that the suffix fits however long it is.
  partial_ = concat(folder_, path_.substr(base, NAME_MAX / 2), ".", getpid(), ".partial");

  file_ = open_unnamed(folder_);
  if (file_.valid()) return;
  file_ = Descriptor(open(partial_.c_str(), O_CREAT | O_EXCL | O_RDWR, kDefaultMode));
  if (!file_.valid()) fail_system("create", name_);
  partial_exists_ = true;
}

StagedFile::~StagedFile() {
  if (partial_exists_) unlink(partial_.c_str());
}

void StagedFile::write_at(std::uint64_t offset, std::span<const std::uint8_t> bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = pwrite(file_.get(), bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count >= 0) {
      bytes = bytes.subspan(count);
      offset += count;
    } else if (errno != EINTR) {
      fail_system("write", name_);
    }
  }
}

void StagedFile::copy_permissions(const struct stat& from) const {
  // Only root can give a file away, but its owner may still set the group. Set-ID bits go with the owner.
  const bool owned = fchown(file_.get(), from.st_uid, from.st_gid) == 0;
  if (!owned) std::ignore = fchown(file_.get(), static_cast<uid_t>(-1), from.st_gid);
  // File systems without modes, such as FAT, refuse with EPERM.
  if (fchmod(file_.get(), from.st_mode & (owned ? 07777 : 0777)) != 0 && errno != EPERM) {
    fail_system("set the permissions of", name_);
  }
}

void StagedFile::sync() const {
  if (fsync(file_.get()) != 0) fail_system("write", name_);
}

void StagedFile::publish() {
  sync();
  // A link cannot replace a file, so an unnamed one takes the partial name on its way.
  if (!partial_exists_) {
    const std::string self = concat("/proc/self/fd/", file_.get());
    if (linkat(AT_FDCWD, self.c_str(), AT_FDCWD, partial_.c_str(), AT_SYMLINK_FOLLOW) != 0) {
      fail_system("create", name_);
    }
    partial_exists_ = true;
  }
  if (std::rename(partial_.c_str(), path_.c_str()) != 0) fail_system("create", name_);
  partial_exists_ = false;
  // This makes the new name durable. Not every file system can, and the file is whole either way.
  const Descriptor folder(open(folder_.c_str(), O_RDONLY));
  if (folder.valid()) fsync(folder.get());
}

}  // namespace alternant::tool
