// Completion scripts for bash, zsh and fish.
#include "common/message.hpp"
#include "reference/reference.hpp"

namespace alternant::tool {
namespace {

/// Asks the installed command, so that the names are never out of date.
constexpr std::string_view kCodeNames = "alternant codes --names";

/// Text for use between single quotes, with a backslash before each of `special`.
std::string escaped(std::string_view text, std::string_view special = {}) {
  std::string result;
  for (const char c : text) {
    if (special.find(c) != std::string_view::npos) result += '\\';
    result += c == '\'' ? std::string_view("'\\''") : std::string_view(&c, 1);
  }
  return result;
}

/// The arguments of compgen that list an option's values.
std::string bash_values(const Option& option) {
  if (option.completion == Completion::file) return "-f";
  if (option.completion == Completion::code) return concat("-W \"$(", kCodeNames, ")\"");
  return concat("-W '", join(option.choices, " "), "'");
}

std::string bash_case(const Command& command) {
  std::string text = concat("    ", command.name, ")\n      case $previous in\n");
  std::string names = "--help";
  std::string positional = "-W \"$options\"";
  for (const Option& option : command.options) {
    if (option.positional() && !option.choices.empty()) {
      text += concat("        ", command.name, ") offer=(", bash_values(option), ") ;;\n");
      continue;
    }
    if (option.positional()) {
      positional = bash_values(option);
      continue;
    }
    names += concat(" ", option.name);
    if (option.flag()) continue;
    text += concat("        ", option.name, option.letter != 0 ? concat("|-", option.letter) : "",
                   ") offer=(", bash_values(option), ") ;;\n");
  }
  return concat(text, "        *) options='", names, "'\n           if [[ $current == -* ]]; then ",
                "offer=(-W \"$options\"); else offer=(", positional, "); fi ;;\n      esac ;;\n");
}

std::string zsh_specification(const Option& option) {
  std::string action = option.choices.empty() ? " " : concat("(", join(option.choices, " "), ")");
  if (option.completion == Completion::file) action = "_files";
  if (option.completion == Completion::code) action = concat("{compadd -- $(", kCodeNames, ")}");
  if (option.positional()) return concat("'", option.repeated ? "*" : "", ":", option.name, ":", action, "'");

  const std::string names =
      option.letter != 0 ? concat("{-", option.letter, ",", option.name, "}") : std::string(option.name);
  return concat(option.repeated ? "'*'" : "", names, "'[", escaped(option.help, "[]:\\"), "]",
                option.flag() ? "" : concat(":value:", action), "'");
}

std::string fish_arguments(const Option& option) {
  std::string text;
  if (!option.positional()) {
    text = concat(" -l ", option.name.substr(2), option.letter != 0 ? concat(" -s ", option.letter) : "",
                  option.flag() ? "" : " -r", " -d '", escaped(option.help, "\\"), "'");
  }
  if (option.completion == Completion::file) return text + " -F";
  if (option.completion == Completion::code) return concat(text, " -f -a '(", kCodeNames, ")'");
  return concat(text, " -f", option.choices.empty() ? "" : concat(" -a '", join(option.choices, " "), "'"));
}

}  // namespace

std::string bash_completion(const std::vector<Command>& all) {
  std::string names = "--help --version";
  std::string cases;
  for (const Command& command : all) {
    names += concat(" ", command.name);
    cases += bash_case(command);
  }
  return concat(
      "_alternant() {\n"
      "  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD-1]} options\n"
      "  local offer=(-W '",
      names, "')\n  ((COMP_CWORD > 1)) && case ${COMP_WORDS[1]} in\n", cases,
      "  esac\n"
      "  mapfile -t COMPREPLY < <(compgen \"${offer[@]}\" -- \"$current\")\n"
      "}\n"
      "complete -o filenames -F _alternant alternant\n");
}

std::string zsh_completion(const std::vector<Command>& all) {
  std::string text = "#compdef alternant\n\nif ((CURRENT == 2)); then\n  local -a subcommands=(\n";
  for (const Command& command : all)
    text += concat("    '", command.name, ":", escaped(command.summary), "'\n");
  text +=
      "  )\n  _describe command subcommands\n  return\nfi\nshift words\n((CURRENT--))\ncase $words[1] in\n";
  for (const Command& command : all) {
    text += concat("  ", command.name, ") _arguments {-h,--help}'[Show the help]'");
    for (const Option& option : command.options) text += " \\\n    " + zsh_specification(option);
    text += " ;;\n";
  }
  return text + "esac\n";
}

std::string fish_completion(const std::vector<Command>& all) {
  std::string text = "complete -c alternant -f\ncomplete -c alternant -s h -l help -d 'Show the help'\n";
  for (const Command& command : all) {
    text += concat("complete -c alternant -n __fish_use_subcommand -a ", command.name, " -d '",
                   escaped(command.summary, "\\"), "'\n");
    for (const Option& option : command.options) {
      text += concat("complete -c alternant -n '__fish_seen_subcommand_from ", command.name, "'",
                     fish_arguments(option), "\n");
    }
  }
  return text;
}

}  // namespace alternant::tool
