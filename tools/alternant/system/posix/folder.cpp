// A folder is held open, and its names are reached through openat() and its kin.
#include "system/folder.hpp"

#include "common/message.hpp"
#include "system/posix/native.hpp"

#include <fcntl.h>
#include <sys/statvfs.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <climits>
#include <cstdio>
#include <filesystem>

#ifdef __linux__
#include <sys/statfs.h>
#endif

namespace alternant::tool {
namespace {

// One may write in a folder that one may not list.
#ifdef O_PATH
constexpr int kFolderFlags = O_PATH | O_DIRECTORY | O_CLOEXEC;
#else
constexpr int kFolderFlags = O_RDONLY | O_DIRECTORY | O_CLOEXEC;
#endif

mode_t mode_for(Privacy privacy) { return privacy == Privacy::secret ? 0600 : 0666; }

/// Whether it is immutable or append-only, or else a file that is mounted over its name.
bool pinned([[maybe_unused]] int folder, [[maybe_unused]] const char* entry) {
#ifdef STATX_ATTR_MOUNT_ROOT
  struct statx status {};
  if (statx(folder, entry, 0, STATX_TYPE, &status) != 0) return false;
  const std::uint64_t mounted = S_ISDIR(status.stx_mode) ? 0 : STATX_ATTR_MOUNT_ROOT;
  return (status.stx_attributes & (STATX_ATTR_IMMUTABLE | STATX_ATTR_APPEND | mounted)) != 0;
#else
  return false;
#endif
}

/// Whether the file exists, and this user has not its owner's rights.
bool belongs_to_another_user(int folder, const char* entry) {
  struct stat status {};
  if (fstatat(folder, entry, &status, AT_SYMLINK_NOFOLLOW) != 0 || status.st_uid == geteuid()) return false;
#ifdef O_NOATIME
  // Linux grants this flag by the same rule, so it shows the privilege whoever holds it.
  return !File(openat(folder, entry, O_RDONLY | O_NOATIME | O_NONBLOCK)).valid();
#else
  return geteuid() != 0;
#endif
}

}  // namespace

std::string folder_of(const std::string& path) { return path.substr(0, path.rfind('/') + 1); }

std::vector<std::string> link_chain(const std::string& path) {
  constexpr std::size_t kMaxLinks = 40;
  std::vector<std::string> chain{path};
  while (chain.size() <= kMaxLinks) {
    std::error_code no_link;
    const std::string target = std::filesystem::read_symlink(chain.back(), no_link);
    if (no_link) break;
    chain.push_back(target.starts_with('/') ? target : folder_of(chain.back()) + target);
  }
  return chain;
}

std::string link_target(const std::string& path) { return link_chain(path).back(); }

std::string folded_name(const std::string& entry) { return entry; }

std::optional<Folder> Folder::open(const std::string& path) {
  File file(::open(path.empty() ? "." : path.c_str(), kFolderFlags));
  if (!file.valid()) return std::nullopt;
  return Folder(std::move(file), path);
}

std::optional<FileStatus> Folder::status(const std::string& entry) const {
  struct stat status {};
  if (fstatat(descriptor(file_), entry.c_str(), &status, AT_SYMLINK_NOFOLLOW) != 0) return std::nullopt;
  return portable_status(status);
}

bool Folder::fits(const std::string& entry) const {
  // FAT states six bytes for each of its 255 characters.
  const long stated = fpathconf(descriptor(file_), _PC_NAME_MAX);
  return std::ssize(entry) <= (stated > 0 ? std::min<long>(stated, NAME_MAX) : NAME_MAX);
}

File Folder::create(const std::string& entry, Privacy privacy) const {
  return File(
      openat(descriptor(file_), entry.c_str(), O_CREAT | O_EXCL | O_RDWR | O_CLOEXEC, mode_for(privacy)));
}

File Folder::create_unnamed([[maybe_unused]] Privacy privacy) const {
#ifdef O_TMPFILE
  if (access("/proc/self/fd", X_OK) == 0) {
    return File(openat(descriptor(file_), ".", O_TMPFILE | O_RDWR | O_CLOEXEC, mode_for(privacy)));
  }
#endif
  return File();
}

bool Folder::link(const File& unnamed, const std::string& to) const {
  const std::string self = fmt::format("/proc/self/fd/{}", descriptor(unnamed));
  return linkat(AT_FDCWD, self.c_str(), descriptor(file_), to.c_str(), AT_SYMLINK_FOLLOW) == 0;
}

bool Folder::link(const std::string& from, const std::string& to) const {
  return linkat(descriptor(file_), from.c_str(), descriptor(file_), to.c_str(), 0) == 0;
}

bool Folder::rename(const std::string& from, const std::string& to) const {
  return renameat(descriptor(file_), from.c_str(), descriptor(file_), to.c_str()) == 0;
}

bool Folder::rename_if_free(const std::string& from, const std::string& to) const {
#ifdef RENAME_NOREPLACE
  if (renameat2(descriptor(file_), from.c_str(), descriptor(file_), to.c_str(), RENAME_NOREPLACE) == 0)
    return true;
#endif
  if (!link(from, to)) return false;
  remove(from);
  return true;
}

void Folder::remove(const std::string& entry) const { unlinkat(descriptor(file_), entry.c_str(), 0); }

bool Folder::sync() const {
  const File readable(openat(descriptor(file_), ".", O_RDONLY));
  if (!readable.valid()) return errno == EACCES;
  return readable.sync() || errno == EINVAL || errno == ENOTSUP || errno == EBADF;
}

std::string Folder::obstacle(const std::string& entry) const {
  const int folder = descriptor(file_);
  if (faccessat(folder, ".", W_OK | X_OK, AT_EACCESS) != 0 || pinned(folder, ".")) {
    return "its folder is read-only";
  }
  if (pinned(folder, entry.c_str())) return "it is immutable, append-only or a mount point";
  struct stat parent {};
  const bool sticky = fstat(folder, &parent) == 0 && (parent.st_mode & S_ISVTX) != 0;
  if (sticky && parent.st_uid != geteuid() && belongs_to_another_user(folder, entry.c_str())) {
    return "only its owner may replace it in that folder";
  }
  return {};
}

std::uint64_t Folder::room() const {
  struct statvfs disk {};
  if (fstatvfs(descriptor(file_), &disk) != 0 || disk.f_blocks == 0) return UINT64_MAX;
  return std::uint64_t{geteuid() == 0 ? disk.f_bfree : disk.f_bavail} * disk.f_frsize;
}

bool Folder::lacks_links() const {
#ifdef __linux__
  constexpr int kFat = 0x4d44;
  constexpr int kExFat = 0x2011bab0;
  struct statfs disk {};
  return fstatfs(descriptor(file_), &disk) == 0 && (disk.f_type == kFat || disk.f_type == kExFat);
#else
  return false;
#endif
}

}  // namespace alternant::tool
