// Building messages, and failing with them.
#pragma once

#include <alternant/error.hpp>

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>

#include "support/quote_text.hpp"

namespace alternant::tool {

// Format strings are checked at compile time. So a user's text can only ever be an argument.

template <class Value>
concept Formattable = fmt::is_formattable<std::remove_cvref_t<Value>>::value;

[[noreturn]] void vfail(fmt::string_view format, fmt::format_args arguments);
void vreport(fmt::string_view format, fmt::format_args arguments);

/// Ends the command with status 2 and this line, which should name the cause, the place and the remedy.
template <Formattable... Values>
[[noreturn]] void fail(fmt::format_string<Values...> format, Values&&... values) {
  vfail(format, fmt::make_format_args(values...));
}

/// Prints "alternant: " and the line on standard error, with control characters escaped.
template <Formattable... Values>
void report(fmt::format_string<Values...> format, Values&&... values) {
  vreport(format, fmt::make_format_args(values...));
}

/// Fails with "cannot ACTION NAME: " and the cause that the system gave.
[[noreturn]] void fail_system(std::string_view action, std::string_view name);

/// With control characters escaped, so that a file's name cannot break the line.
std::string without_controls(std::string_view line);

/// Like quote_text(), but never cut short.
inline std::string quote_path(std::string_view path) { return fmt::format("'{}'", path); }
/// "1 word", "2 words".
std::string plural(std::uint64_t count, std::string_view noun);
/// "512 B", "40.0 MiB".
std::string byte_size(std::uint64_t bytes);

}  // namespace alternant::tool
