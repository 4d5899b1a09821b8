// Formats the pieces of messages.
#include "common/message.hpp"

#include "system/file.hpp"
#include "system/process.hpp"

#include <array>
#include <cstdio>

namespace alternant::tool {

void append(std::string& text, std::string_view part) { text += part; }

void append(std::string& text, double part) {
  std::array<char, 32> digits{};
  std::snprintf(digits.data(), digits.size(), "%g", part);
  text += digits.data();
}

void fail_system(std::string_view action, std::string_view name) {
  const std::string cause = last_cause().text;
  fail("cannot ", action, " ", name, ": ", cause);
}

std::string without_controls(std::string_view line) {
  std::string text;
  for (const unsigned char c : line) {
    if (c < ' ' || c == 0x7f) {
      text += concat("\\x", "0123456789abcdef"[c >> 4], "0123456789abcdef"[c & 15]);
    } else {
      text += static_cast<char>(c);
    }
  }
  return text;
}

void report(std::string_view line) {
  // On a terminal the line replaces any progress bar, which is then drawn again below it.
  if (errors_go_to_terminal()) rewrite_error_line("");
  write_errors(concat("alternant: ", without_controls(line), "\n"));
}

std::string plural(std::uint64_t count, std::string_view noun) {
  return concat(count, " ", noun, count == 1 ? "" : "s");
}

std::string byte_size(std::uint64_t bytes) {
  if (bytes < 1024) return concat(bytes, " B");
  double size = static_cast<double>(bytes) / 1024;
  const char* prefix = "KMGTPE";
  for (; size >= 1024; size /= 1024) ++prefix;
  return concat(fixed(size, 1), " ", *prefix, "iB");
}

std::string fixed(double value, int decimals) {
  std::array<char, 64> digits{};
  std::snprintf(digits.data(), digits.size(), "%.*f", decimals, value);
  return digits.data();
}

std::string padded(std::string_view text, std::size_t width) {
  return concat(text, std::string(text.size() < width ? width - text.size() : 1, ' '));
}

std::string join(std::span<const std::string_view> parts, std::string_view separator) {
  std::string text;
  for (std::size_t i = 0; i < parts.size(); ++i) text += concat(i == 0 ? "" : separator, parts[i]);
  return text;
}

}  // namespace alternant::tool
