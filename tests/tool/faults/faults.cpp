// Preloaded into the command, this makes its system calls fail, or interrupts them, as the environment says:
//
//   FAULT_LACKS="tmpfile link"     what the file system cannot do: tmpfile, link, noreplace, xattr, chmod,
//                                  room (it is full) or bytes (names must be UTF-8)
//   FAULT_FOLDER_SYNC=ERRNO        syncing a folder fails with this
//   FAULT_UNREADABLE="FILE FROM TO [SPARED]"   reads that touch these bytes fail, after the first SPARED
//   FAULT_BEFORE="CALL N"          before the Nth such call, or the Nth of "any" that changes the disk,
//   FAULT_SIGNAL=NUMBER            it raises this signal,
//   FAULT_RUN=SCRIPT               or it runs this script
#undef _FORTIFY_SOURCE
#include <dlfcn.h>
#include <fcntl.h>
#include <linux/magic.h>
#include <sys/stat.h>
#include <sys/statfs.h>
#include <sys/statvfs.h>
#include <sys/xattr.h>
#include <unistd.h>

#include <cerrno>
#include <clocale>
#include <csignal>
#include <cstdarg>
#include <cstdio>
#include <cstdlib>
#include <sstream>
#include <string>
#include <string_view>

#define REAL(function) reinterpret_cast<decltype(&(function))>(dlsym(RTLD_NEXT, #function))

namespace {

std::string setting(const char* name) {
  const char* value = std::getenv(name);
  return value != nullptr ? value : "";
}

bool lacks(std::string_view ability) { return setting("FAULT_LACKS").find(ability) != std::string::npos; }

int refuse(int cause) {
  errno = cause;
  return -1;
}

bool refuses_name(const char* name) {
  if (!lacks("bytes")) return false;
  if (std::setlocale(LC_CTYPE, "C.UTF-8") == nullptr) std::abort();
  return std::mbstowcs(nullptr, name, 0) == static_cast<std::size_t>(-1);
}

void before(std::string_view call) {
  static int calls = 0;
  std::string awaited;
  int number = 0;
  std::istringstream(setting("FAULT_BEFORE")) >> awaited >> number;
  if ((awaited != call && awaited != "any") || ++calls != number) return;
  if (const std::string signal = setting("FAULT_SIGNAL"); !signal.empty()) {
    std::raise(std::stoi(signal));
    return;
  }
  unsetenv("LD_PRELOAD");
  if (std::system(setting("FAULT_RUN").c_str()) != 0) std::abort();
}

bool unreadable(int file, off64_t offset, std::size_t bytes) {
  static int reads = 0;
  std::string path;
  off64_t from = 0;
  off64_t to = 0;
  int spared = 0;
  std::istringstream(setting("FAULT_UNREADABLE")) >> path >> from >> to >> spared;
  struct stat64 bad {};
  struct stat64 open {};
  return stat64(path.c_str(), &bad) == 0 && fstat64(file, &open) == 0 && bad.st_ino == open.st_ino &&
         offset < to && from < offset + static_cast<off64_t>(bytes) && ++reads > spared;
}

}  // namespace

// NOLINTBEGIN(readability-inconsistent-declaration-parameter-name): the C library's names are reserved.
extern "C" {

ssize_t pread64(int file, void* buffer, std::size_t bytes, off64_t offset) {
  return unreadable(file, offset, bytes) ? refuse(EIO) : REAL(pread64)(file, buffer, bytes, offset);
}

int openat64(int folder, const char* name, int flags, ...) {
  const bool unnamed = (flags & O_TMPFILE) == O_TMPFILE;
  if (!unnamed && (flags & O_CREAT) == 0) return REAL(openat64)(folder, name, flags);
  std::va_list rest;
  va_start(rest, flags);
  const mode_t mode = va_arg(rest, mode_t);
  va_end(rest);
  before("open");
  if (unnamed && lacks("tmpfile")) return refuse(EOPNOTSUPP);
  return refuses_name(name) ? refuse(EILSEQ) : REAL(openat64)(folder, name, flags, mode);
}

int fsync(int file) {
  before("fsync");
  struct stat64 status {};
  const std::string cause = setting("FAULT_FOLDER_SYNC");
  if (!cause.empty() && fstat64(file, &status) == 0 && S_ISDIR(status.st_mode))
    return refuse(std::stoi(cause));
  return REAL(fsync)(file);
}

int linkat(int old_folder, const char* old_name, int folder, const char* name, int flags) noexcept {
  before("link");
  if (lacks("link")) return refuse(EPERM);
  return refuses_name(name) ? refuse(EILSEQ) : REAL(linkat)(old_folder, old_name, folder, name, flags);
}

int renameat(int old_folder, const char* old_name, int folder, const char* name) noexcept {
  before("rename");
  return refuses_name(name) ? refuse(EILSEQ) : REAL(renameat)(old_folder, old_name, folder, name);
}

int renameat2(int old_folder, const char* old_name, int folder, const char* name, unsigned flags) noexcept {
  before("rename");
  if (lacks("noreplace")) return refuse(EINVAL);
  return refuses_name(name) ? refuse(EILSEQ) : REAL(renameat2)(old_folder, old_name, folder, name, flags);
}

int fsetxattr(int file, const char* name, const void* value, std::size_t bytes, int flags) noexcept {
  return lacks("xattr") ? refuse(ENOTSUP) : REAL(fsetxattr)(file, name, value, bytes, flags);
}

int fchmod(int file, mode_t mode) noexcept {
  before("chmod");
  if (!lacks("chmod")) return REAL(fchmod)(file, mode);
  REAL(fchmod)(file, 0755);  // As FAT shows every file.
  return refuse(EPERM);
}

int fstatfs64(int file, struct statfs64* disk) noexcept {
  const int result = REAL(fstatfs64)(file, disk);
  if (lacks("link")) disk->f_type = MSDOS_SUPER_MAGIC;
  return result;
}

int fstatvfs64(int file, struct statvfs64* disk) noexcept {
  const int result = REAL(fstatvfs64)(file, disk);
  if (lacks("room")) disk->f_bfree = disk->f_bavail = 0;
  return result;
}
}
// NOLINTEND(readability-inconsistent-declaration-parameter-name)
