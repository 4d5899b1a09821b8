// Lays out the help.
#include "common/help.hpp"

#include "common/message.hpp"
#include "support/strings.hpp"

#include <algorithm>

namespace alternant::tool {
namespace {

constexpr std::size_t kColumns = 80;

/// A term with its meaning from `column` on, or below it if the term is too long.
std::string row(std::string_view term, std::string_view meaning, std::size_t column) {
  std::string lead = concat("  ", term);
  if (lead.size() + 2 > column) return lead + "\n" + wrap(meaning, std::string(column, ' '));
  lead.resize(column, ' ');
  return wrap(meaning, lead);
}

std::string example(const Example& shown) { return concat("  # ", shown.purpose, "\n  ", shown.line, "\n"); }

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
  std::string text = option.letter != 0 ? concat("-", option.letter, ", ") : "";
  text += option.name;
  if (option.flag() || option.positional()) return text;
  return concat(text, " ", option.choices.empty() ? std::string(option.value) : join(option.choices, "|"));
}

std::string explanation(const Option& option) {
  return concat(option.help, option.fallback.empty() ? "" : concat(" (default: ", option.fallback, ")"));
}

std::string usage(const Command& command) {
  std::string text(command.name);
  for (const Option& option : command.options) {
    const std::string_view more = option.repeated ? "..." : "";
    if (option.positional()) {
      text += option.required ? concat(" ", option.name, more) : concat(" [", option.name, more, "]");
    } else if (option.required) {
      const std::string name = option.letter != 0 ? concat("-", option.letter) : std::string(option.name);
      text += concat(" ", name, " ", option.value, more);
    }
  }
  return text + " [OPTIONS]";
}

std::string help(const Command& command) {
  constexpr std::size_t kColumn = 26;
  std::string text = concat("Usage: alternant ", usage(command), "\n\n", wrap(concat(command.summary, ".")));
  for (const std::string_view paragraph : split(command.description, '\n')) text += "\n" + wrap(paragraph);
  text += "\nOptions:\n";
  for (const Option& option : command.options) text += row(synopsis(option), explanation(option), kColumn);
  text += row("-h, --help", "Show this help", kColumn) + "\nExamples:\n";
  for (const Example& each : command.examples) text += example(each);
  return text;
}

std::string overview(const std::vector<Command>& all) {
  std::string text = concat("Usage: alternant COMMAND [OPTIONS]\n\n", kTagline, ".\n\nCommands:\n");
  for (const Command& command : all) text += row(command.name, command.summary, 12);
  text += "\nExamples:\n";
  for (const Command& command : all) {
    if (!command.examples.empty()) text += concat("  ", command.examples.front().line, "\n");
  }
  return concat(text, "\n", wrap(kExitStatuses),
                "\n'alternant COMMAND --help' tells more; 'alternant --version' gives the version.\n");
}

}  // namespace alternant::tool
