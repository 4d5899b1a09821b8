// Parses the command line and runs a subcommand. CLI11 is slow to compile, so only this file includes it.
#include "command.hpp"
#include "common/help.hpp"
#include "common/message.hpp"
#include "common/output.hpp"
#include "support/nearest_name.hpp"
#include "system/process.hpp"

#include <fmt/ranges.h>

#include <CLI/App.hpp>
#include <CLI/Config.hpp>
#include <CLI/Formatter.hpp>

#include <algorithm>
#include <new>

namespace alternant::tool {
namespace {

std::string see_help(const Command& command) {
  return fmt::format("see 'alternant {} --help'", command.name);
}

bool asks_for_help(std::string_view word) { return word == "-h" || word == "--help"; }

const Command& find_command(const std::vector<Command>& all, std::string_view name) {
  std::vector<std::string_view> names;
  for (const Command& command : all) {
    if (command.name == name) return command;
    names.push_back(command.name);
  }
  const std::string listing = fmt::format("the commands are {}", fmt::join(names, ", "));
  names.insert(names.end(), {"--help", "--version"});
  const std::string_view nearest = nearest_name(name, names);
  fail("there is no command {}; {}", quote_text(name),
       nearest.empty() ? listing : fmt::format("did you mean {}?", nearest));
}

/// Fails on the first word that the parser had no place for.
void refuse_leftovers(const Command& command, const std::vector<std::string>& leftovers) {
  std::vector<std::string_view> names{"help"};
  for (const Option& option : command.options) {
    if (!option.positional()) names.push_back(option.name.substr(2));
  }
  for (const std::string_view word : leftovers) {
    if (word == "--") continue;
    if (!word.starts_with('-')) {
      fail("unexpected argument {}; usage: alternant {}", quote_text(word), usage(command));
    }
    const std::string_view name = word.substr(0, word.find('='));
    // Without their dashes, which would make any two names look alike.
    const std::string_view nearest =
        nearest_name(name.substr(std::min(name.find_first_not_of('-'), name.size())), names);
    fail("{} has no option {}; {}", command.name, quote_text(name),
         nearest.empty() ? see_help(command) : fmt::format("did you mean --{}?", nearest));
  }
}

bool names_option(std::string_view word, const Option& option) {
  return word == option.name || word == fmt::format("-{}", option.letter);
}

bool is_option_of(const Command& command, std::string_view word) {
  return std::ranges::any_of(command.options, [&](const Option& option) {
    return !option.positional() && names_option(word, option);
  });
}

void check_values(const Command& command, const Option& option, const std::vector<std::string>& values) {
  if (option.required && values.empty()) {
    fail("{} needs {}; usage: alternant {}", command.name, option.name, usage(command));
  }
  if (values.size() > 1 && !option.repeated && !option.flag()) {
    fail("{} is given {} times; give it once", option.name, values.size());
  }
  for (const std::string& value : values) {
    if (value.empty()) fail("{} is empty; {}", option.name, see_help(command));
    if (!option.positional() && is_option_of(command, value)) {
      fail("{} needs a value before {}, as in {}", option.name, value, synopsis(option));
    }
    if (!option.choices.empty() && std::ranges::count(option.choices, value) == 0) {
      fail("{} cannot be {}; it is one of {}", option.name, quote_text(value),
           fmt::join(option.choices, ", "));
    }
  }
}

Arguments parse(const Command& command, std::span<const std::string_view> words) {
  CLI::App parser;
  // On Windows, CLI11 would take a path that starts with a slash for an option.
  parser.allow_extras()->allow_windows_style_options(false)->set_help_flag();
  std::vector<CLI::Option*> parsed;
  for (const Option& option : command.options) {
    const std::string names =
        option.letter != 0 ? fmt::format("-{},{}", option.letter, option.name) : std::string(option.name);
    CLI::Option* added =
        option.flag() ? parser.add_flag(names)->disable_flag_override() : parser.add_option(names);
    if (!option.flag()) added->take_all()->allow_extra_args(option.positional() && option.repeated);
    parsed.push_back(added);
  }
  try {
    parser.parse(std::vector<std::string>(words.rbegin(), words.rend()));
  } catch (const CLI::ParseError& error) {
    for (const Option& option : command.options) {
      if (names_option(words.back(), option) && !option.flag())
        fail("{} needs a value, as in {}", words.back(), synopsis(option));
    }
    fail("{}; {}", error.what(), see_help(command));
  }
  refuse_leftovers(command, parser.remaining());

  Arguments arguments;
  for (std::size_t i = 0; i < parsed.size(); ++i) {
    const Option& option = command.options[i];
    check_values(command, option, parsed[i]->results());
    arguments.set(option.name, parsed[i]->results(), option.default_value);
  }
  return arguments;
}

int run(const std::vector<std::string_view>& words) {
  const std::vector<Command> all = commands();
  if (words.empty()) {
    write_errors(overview(all));
    return kBadInput;
  }
  if (words[0] == "--version") {
    print("alternant " ALTERNANT_VERSION "\n");
    return kSuccess;
  }
  if (words[0] == "help" || asks_for_help(words[0])) {
    print(words.size() == 1 ? overview(all) : help(find_command(all, words[1])));
    return kSuccess;
  }
  const Command& command = find_command(all, words[0]);
  if (std::any_of(words.begin(), std::ranges::find(words, "--"), asks_for_help)) {
    print(help(command));
    return kSuccess;
  }
  return command.run(parse(command, std::span(words).subspan(1)));
}

}  // namespace

int run_program(const std::vector<std::string_view>& words) {
  try {
    return run(words);
  } catch (const std::bad_alloc&) {
    report("out of memory; try a smaller input, a smaller code or fewer threads");
  } catch (const std::exception& error) {
    report("{}", error.what());
  }
  return kBadInput;
}

}  // namespace alternant::tool
