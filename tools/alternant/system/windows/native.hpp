// Between the layer's types and those of Windows.
#pragma once

#include "system/file.hpp"

#ifndef NOMINMAX
#define NOMINMAX
#endif
#define WIN32_LEAN_AND_MEAN
#include <windows.h>

#include <string>
#include <string_view>

namespace alternant::tool {

// NOLINTNEXTLINE(performance-no-int-to-ptr): a handle is no address
inline HANDLE handle(const File& file) { return reinterpret_cast<HANDLE>(file.native()); }
inline File owning(HANDLE opened) { return File(reinterpret_cast<File::Native>(opened)); }

/// What is not Unicode becomes U+FFFD.
std::wstring to_utf16(std::string_view text);
std::string to_utf8(std::wstring_view text);

/// Absolute, and with the prefix \\?\ that lifts the limit of 260 characters. A device or a pipe has \\.\.
std::wstring native_path(const std::string& path);

/// In UTF-16 units, on every file system.
inline constexpr std::size_t kLongestName = 255;

/// As on POSIX, an open file may still be read, written, renamed and removed by others.
inline constexpr DWORD kShareAll = FILE_SHARE_READ | FILE_SHARE_WRITE | FILE_SHARE_DELETE;

/// Opens a file or a folder that exists.
File open_existing(const std::string& path, DWORD rights, DWORD flags = 0);
/// What the file system can do, such as FILE_SUPPORTS_HARD_LINKS. All of it, if the system does not say.
DWORD abilities_of_volume(const File& file);
/// The path with every link followed, or empty.
std::string final_path(const File& file);

/// Ends the process as a signal would: with no message, but after the function given to on_ending_signal().
[[noreturn]] void end_abruptly(DWORD status);

}  // namespace alternant::tool
