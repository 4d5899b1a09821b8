// The process: its start, its standard error, its limits and the signals that end it.
#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace alternant::tool {

/// The program defines this, and entry.cpp calls it with the arguments, which on Windows it makes UTF-8.
int run_program(const std::vector<std::string_view>& words);

std::uint64_t process_number();
/// Allows as many open files as the system will, and returns how many.
std::uint64_t raise_open_file_limit();
/// As one word of this system's shells.
std::string shell_word(std::string_view text);

bool errors_go_to_terminal();
void write_errors(std::string_view text);
/// Puts the text, which has no line break, in place of the terminal's current line.
void rewrite_error_line(std::string_view text);

/// `clean_up` runs before Ctrl-C, a closed pipe or the like ends the process, but never while signals are
/// held. It may be a signal handler or have a thread of its own.
void on_ending_signal(void (*clean_up)());

/// Puts off Ctrl-C and its kin, so that a change on the disk and the record of it are one step. These may
/// nest.
class HeldSignals {
 public:
  HeldSignals();
  HeldSignals(const HeldSignals&) = delete;
  HeldSignals& operator=(const HeldSignals&) = delete;
  ~HeldSignals();
};

}  // namespace alternant::tool
