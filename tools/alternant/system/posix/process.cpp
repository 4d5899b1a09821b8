// Signals, limits and the terminal on POSIX.
#include "system/process.hpp"

#include "common/message.hpp"

#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>
#include <csignal>
#include <cstdio>

namespace alternant::tool {
namespace {

constexpr std::array kEndingSignals{SIGHUP,  SIGINT,  SIGQUIT, SIGPIPE, SIGALRM,
                                    SIGTERM, SIGUSR1, SIGUSR2, SIGXCPU};

void (*clean_up_handler)() = nullptr;
thread_local int holders = 0;
thread_local sigset_t mask_before_holding;

sigset_t ending_signals() {
  sigset_t set;
  sigemptyset(&set);
  for (const int number : kEndingSignals) sigaddset(&set, number);
  return set;
}

void end_by_signal(int number) {
  clean_up_handler();
  // Dying of the signal, and not by exit(), tells a shell to stop its loop too.
  std::signal(number, SIG_DFL);
  std::raise(number);
}

}  // namespace

std::uint64_t process_number() { return getpid(); }

std::uint64_t raise_open_file_limit() {
  rlimit limit{};
  if (getrlimit(RLIMIT_NOFILE, &limit) != 0) fail_system("learn", "the limit on open files");
  rlimit raised{limit.rlim_max, limit.rlim_max};
#ifdef OPEN_MAX
  // macOS states no hard limit, and refuses more than this.
  raised.rlim_cur = std::clamp<rlim_t>(OPEN_MAX, limit.rlim_cur, limit.rlim_max);
#endif
  return setrlimit(RLIMIT_NOFILE, &raised) == 0 ? raised.rlim_cur : limit.rlim_cur;
}

std::string shell_word(std::string_view text) {
  constexpr std::string_view kHarmless =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-+=.,:/@";
  if (!text.empty() && text.find_first_not_of(kHarmless) == text.npos && text[0] != '=')
    return std::string(text);
  std::string word = "'";
  for (const char c : text) word += c == '\'' ? "'\\''" : std::string(1, c);
  return word + "'";
}

bool errors_go_to_terminal() { return isatty(STDERR_FILENO) != 0; }

void write_errors(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void rewrite_error_line(std::string_view text) { write_errors(fmt::format("\r{}\033[K", text)); }

void on_ending_signal(void (*clean_up)()) {
  clean_up_handler = clean_up;
  for (const int number : kEndingSignals) {
    // What is ignored, as under nohup, stays so.
    struct sigaction action {};
    if (sigaction(number, nullptr, &action) != 0 || action.sa_handler != SIG_DFL) continue;
    action.sa_handler = end_by_signal;
    action.sa_mask = ending_signals();
    sigaction(number, &action, nullptr);
  }
}

HeldSignals::HeldSignals() {
  const sigset_t set = ending_signals();
  if (holders++ == 0) pthread_sigmask(SIG_BLOCK, &set, &mask_before_holding);
}

HeldSignals::~HeldSignals() {
  if (--holders == 0) pthread_sigmask(SIG_SETMASK, &mask_before_holding, nullptr);
}

}  // namespace alternant::tool
