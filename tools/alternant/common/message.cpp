// Formats the pieces of messages.
#include "common/message.hpp"

#include "system/file.hpp"
#include "system/process.hpp"

namespace alternant::tool {

void vfail(fmt::string_view format, fmt::format_args arguments) {
  throw Error(fmt::vformat(format, arguments));
}

void vreport(fmt::string_view format, fmt::format_args arguments) {
  // On a terminal the line replaces any progress bar, which is then drawn again below it.
  if (errors_go_to_terminal()) rewrite_error_line("");
  write_errors(fmt::format("alternant: {}\n", without_controls(fmt::vformat(format, arguments))));
}

void fail_system(std::string_view action, std::string_view name) {
  fail("cannot {} {}: {}", action, name, last_cause().text);
}

std::string without_controls(std::string_view line) {
  std::string text;
  for (const unsigned char c : line) {
    if (c < ' ' || c == 0x7f) {
      text += fmt::format("\\x{:02x}", c);
    } else {
      text += static_cast<char>(c);
    }
  }
  return text;
}

std::string plural(std::uint64_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

std::string byte_size(std::uint64_t bytes) {
  if (bytes < 1024) return fmt::format("{} B", bytes);
  double size = static_cast<double>(bytes) / 1024;
  const char* prefix = "KMGTPE";
  for (; size >= 1024; size /= 1024) ++prefix;
  return fmt::format("{:.1f} {}iB", size, *prefix);
}

}  // namespace alternant::tool
