// Ctrl-C, standard error and the shells on Windows.
#include "system/process.hpp"

#include "system/windows/console.hpp"

#include <cstdlib>
#include <mutex>

namespace alternant::tool {
namespace {

void (*clean_up_handler)() = nullptr;

/// Ctrl-C comes on a thread of its own, which this holds up. It is never destroyed, since that may be during
/// exit.
std::recursive_mutex& signal_gate() {
  static auto* const gate = new std::recursive_mutex;
  return *gate;
}

BOOL WINAPI end_by_console_event(DWORD) { end_abruptly(STATUS_CONTROL_C_EXIT); }

}  // namespace

void end_abruptly(DWORD status) {
  signal_gate().lock();
  if (clean_up_handler != nullptr) clean_up_handler();
  // Other threads are at work, so no destructor may run.
  TerminateProcess(GetCurrentProcess(), status);
  std::abort();
}

std::uint64_t process_number() { return GetCurrentProcessId(); }

// The limit on handles is fixed.
std::uint64_t raise_open_file_limit() { return 16'000'000; }

/// Double quotes are all that cmd and PowerShell share. What PowerShell would still run within them, or take
/// for their end, gets its escape. cmd would keep that escape, and so at worst names a file that does not
/// exist.
std::string shell_word(std::string_view text) {
  constexpr std::string_view kHarmless =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+.:/\\";
  if (!text.empty() && text.find_first_not_of(kHarmless) == text.npos) return std::string(text);
  std::string word = "\"";
  // Backslashes are escapes only before a quote.
  const auto double_backslashes = [&] { word.append(word.size() - 1 - word.find_last_not_of('\\'), '\\'); };
  for (; !text.empty(); text.remove_prefix(1)) {
    const char c = text.front();
    for (const std::string_view live : {"$", "`", "\xe2\x80\x9c", "\xe2\x80\x9d", "\xe2\x80\x9e"}) {
      if (text.starts_with(live)) word += '`';
    }
    if (c == '"') {
      double_backslashes();
      word += '"';
    }
    word += c;
  }
  double_backslashes();
  return word + '"';
}

bool errors_go_to_terminal() { return is_console(GetStdHandle(STD_ERROR_HANDLE)); }

void write_errors(std::string_view text) {
  HANDLE errors = GetStdHandle(STD_ERROR_HANDLE);
  DWORD written = 0;
  if (is_console(errors)) {
    write_console(errors, text);
  } else {
    WriteFile(errors, text.data(), static_cast<DWORD>(text.size()), &written, nullptr);
  }
}

void rewrite_error_line(std::string_view text) {
  clear_console_line(GetStdHandle(STD_ERROR_HANDLE));
  write_errors(text);
}

void on_ending_signal(void (*clean_up)()) {
  const HeldSignals held;
  if (std::exchange(clean_up_handler, clean_up) == nullptr) SetConsoleCtrlHandler(end_by_console_event, TRUE);
}

HeldSignals::HeldSignals() { signal_gate().lock(); }

HeldSignals::~HeldSignals() { signal_gate().unlock(); }

}  // namespace alternant::tool
