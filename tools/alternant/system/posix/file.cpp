// Files by descriptor.
#include "common/message.hpp"
#include "support/integers.hpp"
#include "system/posix/native.hpp"

#include <fcntl.h>
#include <poll.h>
#include <unistd.h>

#include <cerrno>
#include <filesystem>
#include <system_error>

namespace alternant::tool {
namespace {

static_assert(sizeof(off_t) == 8, "files may be longer than 4 GiB");

bool wait_until_ready(const File& file, short event, int milliseconds) {
  pollfd request{.fd = descriptor(file), .events = event};
  return poll(&request, 1, milliseconds) > 0;
}

/// Repeats a read or a write that a signal interrupts, or that finds a non-blocking descriptor not ready.
template <std::invocable Call>
std::optional<std::size_t> transfer(const File& file, short event, Call call) {
  for (;;) {
    if (const ssize_t count = call(); count >= 0) return static_cast<std::size_t>(count);
    if (errno == EAGAIN && event != 0) {
      wait_until_ready(file, event, -1);
    } else if (errno != EINTR) {
      return std::nullopt;
    }
  }
}

File share(int number, const std::string& name) {
  // Those that the command opens for writing are close-on-exec, which an inherited one cannot be.
  if (fcntl(number, F_GETFD) != 0 || (fcntl(number, F_GETFL) & O_ACCMODE) == O_RDONLY) {
    fail("cannot write {}: descriptor {} is not open for writing", name, number);
  }
  return File(fcntl(number, F_DUPFD_CLOEXEC, 0));
}

FileStatus::Kind kind_of(mode_t mode) {
  if (S_ISREG(mode)) return FileStatus::regular;
  if (S_ISDIR(mode)) return FileStatus::folder;
  if (S_ISLNK(mode)) return FileStatus::link;
  return S_ISBLK(mode) ? FileStatus::disk : FileStatus::other;
}

}  // namespace

Cause last_cause() {
  const int code = errno;
  Cause cause{Cause::other, std::generic_category().message(code)};
  if (code == ENOENT) cause.kind = Cause::missing;
  if (code == ENAMETOOLONG) cause.kind = Cause::name_too_long;
  if (code == EMFILE || code == ENFILE || code == ENOMEM || code == EAGAIN) cause.kind = Cause::transient;
  return cause;
}

FileStatus portable_status(const struct stat& status) {
#ifdef __APPLE__
  const timespec modified = status.st_mtimespec;
#else
  const timespec modified = status.st_mtim;
#endif
  return {.kind = kind_of(status.st_mode),
          .id = {static_cast<std::uint64_t>(status.st_dev), status.st_ino},
          .size = static_cast<std::uint64_t>(status.st_size),
          .stored_bytes = static_cast<std::uint64_t>(status.st_blocks) * 512,
          .modified = {modified.tv_sec, modified.tv_nsec}};
}

std::optional<FileStatus> status_of(const std::string& path) {
  struct stat status {};
  if (stat(path.c_str(), &status) != 0) return std::nullopt;
  return portable_status(status);
}

void date_after(const std::string& path, const FileStatus& earlier) {
  constexpr std::int64_t kSecond = 1'000'000'000;
  if (status_of(path).value_or(FileStatus()).modified > earlier.modified) return;
  const auto [seconds, nanoseconds] = earlier.modified;
  std::array<timespec, 2> times{};
  times[0].tv_nsec = UTIME_OMIT;
  times[1].tv_sec = seconds + (nanoseconds + 1) / kSecond;
  times[1].tv_nsec = static_cast<long>((nanoseconds + 1) % kSecond);
  utimensat(AT_FDCWD, path.c_str(), times.data(), 0);
}

File File::standard_input() { return File(dup(STDIN_FILENO)); }

File File::to_read(const std::string& path) { return File(open(path.c_str(), O_RDONLY)); }

File File::to_read_at_once(const std::string& path) {
  return File(open(path.c_str(), O_RDONLY | O_NONBLOCK | O_CLOEXEC));
}

File File::to_write(const std::string& path) { return File(open(path.c_str(), O_WRONLY | O_CLOEXEC)); }

File File::standard_output(const std::string& name) { return share(STDOUT_FILENO, name); }

std::optional<File> File::inherited_output(const std::string& path, const std::string& name) {
  namespace fs = std::filesystem;
  if (path == "/dev/stdout") return standard_output(name);
  for (const fs::path step : link_chain(path)) {
    const std::optional<int> number = parse_digits<int>(step.filename().native());
    if (!number) continue;
    std::error_code missing;
    const fs::path folder = fs::canonical(step.has_parent_path() ? step.parent_path() : ".", missing);
    if (folder == "/dev/fd" || folder == fs::path("/proc") / fs::read_symlink("/proc/self", missing) / "fd")
      return share(*number, name);
    // Another process's position cannot be shared, and appending loses nothing.
    if (folder.string().starts_with("/proc/") && folder.filename() == "fd") {
      return File(open(path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
    }
  }
  return std::nullopt;
}

File File::duplicate() const { return File(dup(descriptor(*this))); }

std::optional<FileStatus> File::status() const {
  struct stat status {};
  if (fstat(descriptor(*this), &status) != 0) return std::nullopt;
  return portable_status(status);
}

bool File::is_terminal() const { return isatty(descriptor(*this)) != 0; }

bool File::ready() const { return wait_until_ready(*this, POLLIN, 0); }

bool File::has_holes_before(std::uint64_t offset) const {
  const off_t hole = lseek(descriptor(*this), 0, SEEK_HOLE);
  return hole >= 0 && static_cast<std::uint64_t>(hole) < offset;
}

std::optional<std::size_t> File::read(std::span<std::uint8_t> buffer) const {
  return transfer(*this, POLLIN, [&] { return ::read(descriptor(*this), buffer.data(), buffer.size()); });
}

std::optional<std::size_t> File::read_at(std::uint64_t offset, std::span<std::uint8_t> buffer) const {
  return transfer(*this, 0, [&] {
    return pread(descriptor(*this), buffer.data(), buffer.size(), static_cast<off_t>(offset));
  });
}

std::optional<std::size_t> File::write(std::string_view bytes) const {
  return transfer(*this, POLLOUT, [&] { return ::write(descriptor(*this), bytes.data(), bytes.size()); });
}

std::optional<std::size_t> File::write_at(std::uint64_t offset, std::span<const std::uint8_t> bytes) const {
  return transfer(*this, 0, [&] {
    return pwrite(descriptor(*this), bytes.data(), bytes.size(), static_cast<off_t>(offset));
  });
}

// On POSIX, any file may have holes.
void File::allow_holes() const {}

void File::start_sync() const {
#ifdef SYNC_FILE_RANGE_WRITE
  sync_file_range(descriptor(*this), 0, 0, SYNC_FILE_RANGE_WRITE);
#endif
}

bool File::sync() const {
#ifdef F_FULLFSYNC
  // On macOS, fsync() leaves the bytes in the drive's cache.
  if (fcntl(descriptor(*this), F_FULLFSYNC) == 0) return true;
#endif
  return fsync(descriptor(*this)) == 0;
}

bool File::close() noexcept { return ::close(static_cast<int>(std::exchange(native_, -1))) == 0; }

// An open file may be replaced, and while it is open no other can get its number.
void File::allow_replacement() {}

}  // namespace alternant::tool
