// What a subcommand is. The parser, the help, the manual page and the shell completions all read this data.
//
// To add one, write commands/NAME.cpp with a function `Command NAME_command()`. The build lists it.
#pragma once

#include "common/arguments.hpp"

#include <string_view>
#include <vector>

namespace alternant::tool {

/// Exit statuses. A subcommand returns one of the first two, and throws alternant::Error for the third.
inline constexpr int kSuccess = 0;
inline constexpr int kDamaged = 1;
inline constexpr int kBadInput = 2;

/// What a shell offers as an option's value, where it has no choices.
enum class Completion { none, file, code };

struct Option {
  std::string_view name;     ///< "--code", or "IN" for a positional argument.
  char letter = 0;           ///< The c of -c.
  std::string_view value{};  ///< The placeholder in the help. An option with none, and no choices, is a flag.
  std::string_view help{};
  std::vector<std::string_view> choices{};  ///< If there are any, other values are refused.
  std::string_view default_value{};         ///< The value when the option is not given.
  Completion completion = Completion::none;
  bool required = false;
  bool repeated = false;

  bool positional() const { return !name.starts_with('-'); }
  bool flag() const { return !positional() && value.empty() && choices.empty(); }
};

struct Example {
  std::string_view purpose;
  std::string_view line;
};

struct Command {
  std::string_view name;
  std::string_view summary;      ///< One line, with no full stop.
  std::string_view description;  ///< Paragraphs, one a line.
  std::vector<Option> options;
  std::vector<Example> examples;
  int (*run)(const Arguments&);
};

/// Every subcommand, by name.
std::vector<Command> commands();

}  // namespace alternant::tool
