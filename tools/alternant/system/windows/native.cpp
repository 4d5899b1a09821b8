// Converts text and paths, and opens files by them.
#include "system/windows/native.hpp"

namespace alternant::tool {

std::wstring to_utf16(std::string_view text) {
  std::wstring wide(text.size(), L'\0');
  const int size = static_cast<int>(text.size());
  if (size > 0) wide.resize(MultiByteToWideChar(CP_UTF8, 0, text.data(), size, wide.data(), size));
  return wide;
}

std::string to_utf8(std::wstring_view text) {
  std::string bytes(3 * text.size(), '\0');
  const int size = static_cast<int>(text.size());
  if (size > 0)
    bytes.resize(
        WideCharToMultiByte(CP_UTF8, 0, text.data(), size, bytes.data(), 3 * size, nullptr, nullptr));
  return bytes;
}

std::wstring native_path(const std::string& path) {
  std::wstring given = to_utf16(path);
  if (given.starts_with(LR"(\\?\)")) return given;
  // This does what the prefix turns off: it resolves drives, dots, forward slashes and names such as NUL.
  std::wstring full(GetFullPathNameW(given.c_str(), 0, nullptr, nullptr), L'\0');
  const DWORD length = GetFullPathNameW(given.c_str(), static_cast<DWORD>(full.size()), full.data(), nullptr);
  if (length == 0 || length >= full.size()) return given;  // Opening it will say what is wrong.
  full.resize(length);
  if (!full.starts_with(LR"(\\)")) return LR"(\\?\)" + full;
  if (full.starts_with(LR"(\\?\)")) return full;
  if (!full.starts_with(LR"(\\.\)")) return LR"(\\?\UNC)" + full.substr(1);
  // \\.\C:\name is no device, but a file.
  if (full.find(LR"(:\)") == 5) full[2] = L'?';
  return full;
}

File open_existing(const std::string& path, DWORD rights, DWORD flags) {
  const std::wstring native = native_path(path);
  // Windows would call it invalid, or missing.
  if (native.size() - (native.rfind(L'\\') + 1) > kLongestName) {
    SetLastError(ERROR_FILENAME_EXCED_RANGE);
    return File();
  }
  return owning(CreateFileW(native.c_str(), rights, kShareAll, nullptr, OPEN_EXISTING,
                            flags | FILE_FLAG_BACKUP_SEMANTICS, nullptr));
}

DWORD abilities_of_volume(const File& file) {
  DWORD abilities = 0;
  const BOOL known =
      GetVolumeInformationByHandleW(handle(file), nullptr, 0, nullptr, nullptr, &abilities, nullptr, 0);
  return known != 0 ? abilities : MAXDWORD;
}

std::string final_path(const File& file) {
  std::wstring path(32768, L'\0');
  const DWORD length =
      GetFinalPathNameByHandleW(handle(file), path.data(), static_cast<DWORD>(path.size()), 0);
  path.resize(length < path.size() ? length : 0);
  return to_utf8(path);
}

}  // namespace alternant::tool
