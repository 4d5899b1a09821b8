// Building messages, and failing with them.
#pragma once

#include <alternant/text.hpp>

#include <concepts>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

namespace alternant::tool {

void append(std::string& text, std::string_view part);
/// To six significant digits.
void append(std::string& text, double part);
template <std::integral Integer>
void append(std::string& text, Integer part) {
  if constexpr (std::same_as<Integer, char>) {
    text += part;
  } else {
    text += std::to_string(part);
  }
}

template <class Part>
concept Printable = requires(std::string text, Part part) {
  append(text, part);
};

template <Printable... Parts>
std::string concat(const Parts&... parts) {
  std::string text;
  (append(text, parts), ...);
  return text;
}

/// Ends the command with status 2 and this line, which should name the cause, the place and the mend.
template <Printable... Parts>
[[noreturn]] void fail(const Parts&... parts) {
  throw Error(concat(parts...));
}

/// Fails with "cannot ACTION NAME: " and the cause that the system gave.
[[noreturn]] void fail_system(std::string_view action, std::string_view name);

/// With control characters escaped, so that a file's name cannot break the line.
std::string without_controls(std::string_view line);
/// Prints "alternant: " and the line on standard error, with control characters escaped.
void report(std::string_view line);

/// Like quote_text(), but never cut short.
inline std::string quote_path(std::string_view path) { return concat("'", path, "'"); }
/// "1 word", "2 words".
std::string plural(std::uint64_t count, std::string_view noun);
/// "512 B", "40.0 MiB".
std::string byte_size(std::uint64_t bytes);
std::string fixed(double value, int decimals);
/// With blanks after it up to `width`, and at least one.
std::string padded(std::string_view text, std::size_t width);
std::string join(std::span<const std::string_view> parts, std::string_view separator);

}  // namespace alternant::tool
