// Lays out the help.
#include "common/help.hpp"

#include "common/message.hpp"
#include "support/strings.hpp"

#include <fmt/ranges.h>

#include <algorithm>

namespace alternant::tool {
namespace {

constexpr std::size_t kColumns = 80;

/// A term with its meaning from `column` on, or below it if the term is too long.
std::string row(std::string_view term, std::string_view meaning, std::size_t column) {
  std::string lead = fmt::format("  {}", term);
  if (lead.size() + 2 > column) return lead + "\n" + wrap(meaning, std::string(column, ' '));
  lead.resize(column, ' ');
  return wrap(meaning, lead);
}

std::string example(const Example& shown) { return fmt::format("  # {}\n  {}\n", shown.purpose, shown.line); }

}  // namespace

std::string wrap(std::string_view paragraph, std::string lead) {
  const std::size_t indent = lead.size();
  std::string text = std::move(lead);
  std::size_t used = indent;
  for (const std::string_view word : split(paragraph, ' ')) {
    if (used > indent) {
      const bool fits = used + 1 + word.size() <= kColumns;
      text += fits ? " " : "\n" + std::string(indent, ' ');
      used = fits ? used + 1 : indent;
    }
    text += word;
    used += word.size();
  }
  return text + "\n";
}

std::string synopsis(const Option& option) {
  std::string text = option.letter != 0 ? fmt::format("-{}, ", option.letter) : "";
  text += option.name;
  if (option.flag() || option.positional()) return text;
  if (option.choices.empty()) return fmt::format("{} {}", text, option.value);
  return fmt::format("{} {}", text, fmt::join(option.choices, "|"));
}

std::string explanation(const Option& option) {
  if (option.default_value.empty()) return std::string(option.help);
  return fmt::format("{} (default: {})", option.help, option.default_value);
}

std::string usage(const Command& command) {
  std::string text(command.name);
  for (const Option& option : command.options) {
    const std::string_view more = option.repeated ? "..." : "";
    if (option.positional()) {
      text += option.required ? fmt::format(" {}{}", option.name, more)
                              : fmt::format(" [{}{}]", option.name, more);
    } else if (option.required) {
      const std::string name =
          option.letter != 0 ? fmt::format("-{}", option.letter) : std::string(option.name);
      text += fmt::format(" {} {}{}", name, option.value, more);
    }
  }
  return text + " [OPTIONS]";
}

std::string help(const Command& command) {
  constexpr std::size_t kColumn = 26;
  std::string text =
      fmt::format("Usage: alternant {}\n\n{}", usage(command), wrap(fmt::format("{}.", command.summary)));
  for (const std::string_view paragraph : split(command.description, '\n')) text += "\n" + wrap(paragraph);
  text += "\nOptions:\n";
  for (const Option& option : command.options) text += row(synopsis(option), explanation(option), kColumn);
  text += row("-h, --help", "Show this help", kColumn) + "\nExamples:\n";
  for (const Example& each : command.examples) text += example(each);
  return text;
}

std::string overview(const std::vector<Command>& all) {
  std::string text = fmt::format("Usage: alternant COMMAND [OPTIONS]\n\n{}.\n\nCommands:\n", kTagline);
  for (const Command& command : all) text += row(command.name, command.summary, 12);
  text += "\nExamples:\n";
  for (const Command& command : all) {
    if (!command.examples.empty()) text += fmt::format("  {}\n", command.examples.front().line);
  }
  return fmt::format(
      "{}\n{}\n'alternant COMMAND --help' tells more; 'alternant --version' gives the version.\n", text,
      wrap(kExitStatuses));
}

}  // namespace alternant::tool
