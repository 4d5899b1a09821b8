// A console holds UTF-16 text, whatever its code page. These take and give UTF-8.
#pragma once

#include "system/windows/native.hpp"

namespace alternant::tool {

bool is_console(HANDLE file);
/// As File::read(). Ctrl-Z at the start of a line is the end.
std::optional<std::size_t> read_console(HANDLE console, std::span<std::uint8_t> buffer);
/// Writes all of it.
bool write_console(HANDLE console, std::string_view text);
/// Clears the current line and goes to its start. Older consoles know no escape sequences.
void clear_console_line(HANDLE console);

}  // namespace alternant::tool
