// Reads and writes a console.
#include "system/windows/console.hpp"

#include <algorithm>
#include <array>

namespace alternant::tool {
namespace {

/// Characters in one call. Older consoles refuse much more.
constexpr DWORD kConsoleCharacters = 8192;

/// Empty at the end of the input.
std::optional<std::string> read_typed_line(HANDLE console) {
  std::array<wchar_t, kConsoleCharacters> line{};
  DWORD count = 0;
  // Ctrl-C makes the call succeed with nothing, which must not pass for the end of the input.
  do {
    SetLastError(ERROR_SUCCESS);
    if (ReadConsoleW(console, line.data(), kConsoleCharacters, &count, nullptr) == 0) return std::nullopt;
  } while (count == 0 && GetLastError() == ERROR_OPERATION_ABORTED);
  return to_utf8({line.data(), line[0] == L'\x1a' ? 0 : count});
}

}  // namespace

bool is_console(HANDLE file) {
  DWORD mode = 0;
  return GetConsoleMode(file, &mode) != 0;
}

std::optional<std::size_t> read_console(HANDLE console, std::span<std::uint8_t> buffer) {
  static std::string unread;  // A process has one console.
  if (unread.empty()) {
    auto line = read_typed_line(console);
    if (!line) return std::nullopt;
    unread = std::move(*line);
  }
  const std::size_t count = unread.copy(reinterpret_cast<char*>(buffer.data()), buffer.size());
  unread.erase(0, count);
  return count;
}

bool write_console(HANDLE console, std::string_view text) {
  const std::wstring wide = to_utf16(text);
  for (std::wstring_view rest = wide; !rest.empty();) {
    auto count = static_cast<DWORD>(std::min<std::size_t>(rest.size(), kConsoleCharacters));
    if (IS_HIGH_SURROGATE(rest[count - 1])) --count;
    if (WriteConsoleW(console, rest.data(), count, &count, nullptr) == 0) return false;
    rest.remove_prefix(count);
  }
  return true;
}

void clear_console_line(HANDLE console) {
  CONSOLE_SCREEN_BUFFER_INFO screen{};
  if (GetConsoleScreenBufferInfo(console, &screen) == 0) return;
  const COORD start{0, screen.dwCursorPosition.Y};
  DWORD cleared = 0;
  FillConsoleOutputCharacterW(console, L' ', screen.dwSize.X, start, &cleared);
  SetConsoleCursorPosition(console, start);
}

}  // namespace alternant::tool
