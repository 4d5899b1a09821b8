// Open files, and what the system knows of a file.
//
// This folder is all that differs between systems: its headers are the same everywhere, and the build takes
// posix/ or windows/. Paths are UTF-8 on Windows, and any bytes elsewhere. A call that fails returns false,
// nothing or an invalid File, and last_cause() says why until the next call.
#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace alternant::tool {

struct Cause {
  /// `transient` says nothing about the file: it is a want of memory or descriptors, or another program's
  /// lock.
  enum Kind { other, missing, name_too_long, transient };
  Kind kind;
  std::string text;
};

Cause last_cause();

/// The volume, and then the file's number on it.
using FileId = std::array<std::uint64_t, 3>;

struct FileStatus {
  enum Kind { other, regular, folder, link, disk };

  bool is_regular() const { return kind == regular; }
  std::uint64_t volume() const { return id[0]; }

  Kind kind = other;
  FileId id{};
  std::uint64_t size = 0;
  std::uint64_t stored_bytes = 0;          ///< Less than the size if it has holes.
  std::array<std::int64_t, 2> modified{};  ///< Only to be compared.
};

/// Follows links, and never waits for a pipe.
std::optional<FileStatus> status_of(const std::string& path);

/// Makes the file's time later than that of `earlier`, unless it is already or the system refuses. Clocks
/// tick slowly enough for two files to get the same.
void date_after(const std::string& path, const FileStatus& earlier);

/// It closes itself. Bytes pass unchanged, except that a Windows console gives and takes UTF-8 text.
class File {
 public:
  /// A descriptor, or on Windows a handle.
  using Native = std::intptr_t;

  explicit File(Native native = -1) noexcept : native_(native) {}
  File(File&& other) noexcept : native_(std::exchange(other.native_, -1)) {}
  File& operator=(File&& other) noexcept {
    std::swap(native_, other.native_);
    return *this;
  }
  ~File() {
    if (valid()) close();
  }

  static File standard_input();
  static File to_read(const std::string& path);
  /// The same, but it does not wait for the writer of a pipe.
  static File to_read_at_once(const std::string& path);
  /// A device or a pipe that exists.
  static File to_write(const std::string& path);
  /// These two share the position of what the command was started with, and throw Error, with `name`, if that
  /// is not open for writing. The second is empty unless the path leads to a descriptor, as /dev/stderr does.
  static File standard_output(const std::string& name);
  static std::optional<File> inherited_output(const std::string& path, const std::string& name);
  File duplicate() const;

  Native native() const noexcept { return native_; }
  bool valid() const noexcept { return native_ != -1; }
  std::optional<FileStatus> status() const;
  bool is_terminal() const;
  /// Whether read() is known to return at once.
  bool ready() const;
  /// Whether the file is known to have holes before this offset.
  bool has_holes_before(std::uint64_t offset) const;

  /// These wait until they can move some bytes, and return how many. Reading none means the end.
  std::optional<std::size_t> read(std::span<std::uint8_t> buffer) const;
  std::optional<std::size_t> read_at(std::uint64_t offset, std::span<std::uint8_t> buffer) const;
  /// If nobody reads the pipe any more, this ends the process quietly, as a signal would.
  std::optional<std::size_t> write(std::string_view bytes) const;
  /// It may move the position that write() uses.
  std::optional<std::size_t> write_at(std::uint64_t offset, std::span<const std::uint8_t> bytes) const;
  /// Asks that what write_at() skips take no room.
  void allow_holes() const;
  /// Sets the disk to work on what has been written, so that sync() has less to wait for.
  void start_sync() const;
  /// Waits until the contents are on the disk.
  bool sync() const;

  /// Some file systems report a full disk only now, so a writer checks the result.
  bool close() noexcept;
  /// After the last read: closes the file if the system would not otherwise let it be replaced.
  void allow_replacement();

 private:
  Native native_;
};

}  // namespace alternant::tool
