// Reads a real number, whatever the standard library.
#pragma once

#include <charconv>
#include <string_view>

namespace alternant::tool {

/// As std::from_chars reads a double, but through strtod().
std::from_chars_result read_real_by_strtod(std::string_view text, double& value);

/// std::from_chars, which libc++ lacks for doubles.
inline std::from_chars_result read_real(std::string_view text, double& value) {
#ifdef __cpp_lib_to_chars
  return std::from_chars(text.data(), text.data() + text.size(), value);
#else
  return read_real_by_strtod(text, value);
#endif
}

}  // namespace alternant::tool
