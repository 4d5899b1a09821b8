// Files by handle. The C runtime is bypassed, and with it its translation of line ends and Ctrl-Z.
#include "common/message.hpp"
#include "system/windows/console.hpp"

#include <winioctl.h>

#include <algorithm>
#include <bit>
#include <functional>
#include <mutex>

namespace alternant::tool {
namespace {

/// What a POSIX shell reports of a command that a closed pipe has ended.
constexpr DWORD kClosedPipeStatus = 141;

/// Network file systems refuse very long reads and writes.
DWORD one_transfer(std::size_t bytes) { return static_cast<DWORD>(std::min<std::size_t>(bytes, 16 << 20)); }

OVERLAPPED at_offset(std::uint64_t offset) {
  OVERLAPPED place{};
  place.Offset = static_cast<DWORD>(offset);
  place.OffsetHigh = static_cast<DWORD>(offset >> 32);
  return place;
}

bool pipe_was_closed() {
  const DWORD code = GetLastError();
  return code == ERROR_BROKEN_PIPE || code == ERROR_NO_DATA || code == ERROR_PIPE_NOT_CONNECTED;
}

File duplicate_of(HANDLE original) {
  HANDLE copy = INVALID_HANDLE_VALUE;
  HANDLE self = GetCurrentProcess();
  // The invalid handle is also the one that stands for this process, which could be duplicated.
  if (original == INVALID_HANDLE_VALUE) original = nullptr;
  return DuplicateHandle(self, original, self, &copy, 0, FALSE, DUPLICATE_SAME_ACCESS) != 0 ? owning(copy)
                                                                                            : File();
}

template <std::semiregular Facts>
bool query(const File& file, FILE_INFO_BY_HANDLE_CLASS topic, Facts& facts) {
  return GetFileInformationByHandleEx(handle(file), topic, &facts, sizeof facts) != 0;
}

FileId id_of(const File& file) {
  FileId id{};
  // On ReFS it takes 128 bits to tell files apart. FAT knows only the older call.
  if (FILE_ID_INFO wide{}; query(file, FileIdInfo, wide)) {
    const auto number = std::bit_cast<std::array<std::uint64_t, 2>>(wide.FileId);
    id = {wide.VolumeSerialNumber, number[0], number[1]};
  } else if (BY_HANDLE_FILE_INFORMATION facts{}; GetFileInformationByHandle(handle(file), &facts) != 0) {
    id = {facts.dwVolumeSerialNumber, facts.nFileIndexLow, facts.nFileIndexHigh};
  }
  // Some network drives number no files.
  if (id[1] == 0 && id[2] == 0) id[2] = std::hash<std::string>()(final_path(file));
  return id;
}

FileStatus::Kind kind_of_file(const File& file, DWORD attributes) {
  // Other reparse points, such as the files of a cloud drive, stand for themselves.
  FILE_ATTRIBUTE_TAG_INFO tag{};
  if ((attributes & FILE_ATTRIBUTE_REPARSE_POINT) != 0 && query(file, FileAttributeTagInfo, tag) &&
      IsReparseTagNameSurrogate(tag.ReparseTag))
    return FileStatus::link;
  return (attributes & FILE_ATTRIBUTE_DIRECTORY) != 0 ? FileStatus::folder : FileStatus::regular;
}

Cause::Kind kind_of_error(DWORD code) {
  switch (code) {
    case ERROR_FILE_NOT_FOUND:
    case ERROR_PATH_NOT_FOUND: return Cause::missing;
    case ERROR_FILENAME_EXCED_RANGE: return Cause::name_too_long;
    case ERROR_TOO_MANY_OPEN_FILES:
    case ERROR_NOT_ENOUGH_MEMORY:
    case ERROR_OUTOFMEMORY:
    case ERROR_NO_SYSTEM_RESOURCES:
    case ERROR_SHARING_VIOLATION: return Cause::transient;
    default: return Cause::other;
  }
}

}  // namespace

Cause last_cause() {
  const DWORD code = GetLastError();
  std::array<wchar_t, 512> buffer{};
  constexpr DWORD kOneLine =
      FORMAT_MESSAGE_FROM_SYSTEM | FORMAT_MESSAGE_IGNORE_INSERTS | FORMAT_MESSAGE_MAX_WIDTH_MASK;
  std::string text = to_utf8({buffer.data(), FormatMessageW(kOneLine, nullptr, code, 0, buffer.data(),
                                                            static_cast<DWORD>(buffer.size()), nullptr)});
  text.erase(text.find_last_not_of(". \r\n") + 1);
  SetLastError(code);
  return {kind_of_error(code), text.empty() ? fmt::format("Windows error {}", code) : text};
}

std::optional<FileStatus> status_of(const std::string& path) {
  // To open a named pipe would use up the connection that its server waits for.
  if (native_path(path).starts_with(LR"(\\.\)")) return FileStatus();
  const File file = open_existing(path, FILE_READ_ATTRIBUTES);
  return file.valid() ? file.status() : std::nullopt;
}

void date_after(const std::string& path, const FileStatus& earlier) {
  if (status_of(path).value_or(FileStatus()).modified > earlier.modified) return;
  FILE_BASIC_INFO change{};  // What is zero is left as it is.
  change.LastWriteTime.QuadPart = earlier.modified[0] + 1;
  const File file = open_existing(path, FILE_WRITE_ATTRIBUTES);
  SetFileInformationByHandle(handle(file), FileBasicInfo, &change, sizeof change);
}

File File::standard_input() { return duplicate_of(GetStdHandle(STD_INPUT_HANDLE)); }

File File::to_read(const std::string& path) { return open_existing(path, GENERIC_READ); }

File File::to_read_at_once(const std::string& path) { return to_read(path); }

File File::to_write(const std::string& path) {
  // A console tells that it is one only to those who may read it.
  const std::wstring device = native_path(path);
  const bool console =
      lstrcmpiW(device.c_str(), LR"(\\.\CON)") == 0 || lstrcmpiW(device.c_str(), LR"(\\.\CONOUT$)") == 0;
  if (!console) return open_existing(path, GENERIC_WRITE);
  return owning(
      CreateFileW(L"CONOUT$", GENERIC_READ | GENERIC_WRITE, kShareAll, nullptr, OPEN_EXISTING, 0, nullptr));
}

File File::standard_output(const std::string& name) {
  File file = duplicate_of(GetStdHandle(STD_OUTPUT_HANDLE));
  if (!file.valid()) fail_system("write", name);
  return file;
}

// No path leads to a handle.
std::optional<File> File::inherited_output(const std::string&, const std::string&) { return std::nullopt; }

File File::duplicate() const { return duplicate_of(handle(*this)); }

std::optional<FileStatus> File::status() const {
  if (GetFileType(handle(*this)) != FILE_TYPE_DISK) return FileStatus();
  FILE_BASIC_INFO basic{};
  FILE_STANDARD_INFO sizes{};
  if (!query(*this, FileBasicInfo, basic) || !query(*this, FileStandardInfo, sizes)) {
    // A whole disk fails in this way, and is no error.
    if (GetLastError() == ERROR_INVALID_FUNCTION || GetLastError() == ERROR_INVALID_PARAMETER)
      return FileStatus();
    return std::nullopt;
  }
  const bool sparse = (basic.FileAttributes & FILE_ATTRIBUTE_SPARSE_FILE) != 0;
  return FileStatus{
      .kind = kind_of_file(*this, basic.FileAttributes),
      .id = id_of(*this),
      .size = static_cast<std::uint64_t>(sizes.EndOfFile.QuadPart),
      .stored_bytes = static_cast<std::uint64_t>((sparse ? sizes.AllocationSize : sizes.EndOfFile).QuadPart),
      .modified = {basic.LastWriteTime.QuadPart}};
}

bool File::is_terminal() const { return is_console(handle(*this)); }

bool File::ready() const {
  DWORD waiting = 0;
  if (PeekNamedPipe(handle(*this), nullptr, 0, nullptr, &waiting, nullptr) == 0) return pipe_was_closed();
  return waiting > 0;
}

bool File::has_holes_before(std::uint64_t offset) const {
  const auto found = status();
  return found && found->stored_bytes < std::min(found->size, offset);
}

std::optional<std::size_t> File::read(std::span<std::uint8_t> buffer) const {
  if (is_terminal()) return read_console(handle(*this), buffer);
  DWORD count = 0;
  // A write of no bytes to a pipe is read as such, and is not its end.
  do {
    if (ReadFile(handle(*this), buffer.data(), one_transfer(buffer.size()), &count, nullptr) == 0) {
      if (GetLastError() == ERROR_MORE_DATA || pipe_was_closed()) return count;
      return std::nullopt;
    }
  } while (count == 0 && !buffer.empty() &&
           PeekNamedPipe(handle(*this), nullptr, 0, nullptr, nullptr, nullptr) != 0);
  return count;
}

std::optional<std::size_t> File::read_at(std::uint64_t offset, std::span<std::uint8_t> buffer) const {
  // Even a read at an offset moves the position, which read() needs.
  static std::mutex moving;
  const std::scoped_lock lock(moving);
  LARGE_INTEGER position{};
  if (SetFilePointerEx(handle(*this), {}, &position, FILE_CURRENT) == 0) return std::nullopt;
  OVERLAPPED place = at_offset(offset);
  DWORD count = 0;
  const bool done = ReadFile(handle(*this), buffer.data(), one_transfer(buffer.size()), &count, &place) != 0;
  const DWORD code = GetLastError();
  if (SetFilePointerEx(handle(*this), position, nullptr, FILE_BEGIN) == 0) return std::nullopt;
  if (done || code == ERROR_HANDLE_EOF) return count;
  SetLastError(code);
  return std::nullopt;
}

std::optional<std::size_t> File::write(std::string_view bytes) const {
  if (is_terminal()) return write_console(handle(*this), bytes) ? std::optional(bytes.size()) : std::nullopt;
  DWORD count = 0;
  if (WriteFile(handle(*this), bytes.data(), one_transfer(bytes.size()), &count, nullptr) != 0) {
    if (count == 0) Sleep(1);  // The pipe is full, and is one that does not wait.
    return count;
  }
  if (pipe_was_closed()) end_abruptly(kClosedPipeStatus);
  return std::nullopt;
}

std::optional<std::size_t> File::write_at(std::uint64_t offset, std::span<const std::uint8_t> bytes) const {
  OVERLAPPED place = at_offset(offset);
  DWORD count = 0;
  if (WriteFile(handle(*this), bytes.data(), one_transfer(bytes.size()), &count, &place) == 0)
    return std::nullopt;
  return count;
}

void File::allow_holes() const {
  DWORD returned = 0;
  DeviceIoControl(handle(*this), FSCTL_SET_SPARSE, nullptr, 0, nullptr, 0, &returned, nullptr);
}

// Windows writes behind of its own accord.
void File::start_sync() const {}

bool File::sync() const { return FlushFileBuffers(handle(*this)) != 0; }

bool File::close() noexcept {
  const bool closed = CloseHandle(handle(*this)) != 0;
  native_ = -1;
  return closed;
}

void File::allow_replacement() { *this = File(); }

}  // namespace alternant::tool
