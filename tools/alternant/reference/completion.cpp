// Completion scripts for bash, zsh and fish.
#include "common/message.hpp"
#include "reference/reference.hpp"

#include <fmt/ranges.h>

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
  if (option.completion == Completion::code) return fmt::format("-W \"$({})\"", kCodeNames);
  return fmt::format("-W '{}'", fmt::join(option.choices, " "));
}

std::string bash_case(const Command& command) {
  std::string text = fmt::format("    {})\n      case $previous in\n", command.name);
  std::string names = "--help";
  std::string positional = "-W \"$options\"";
  for (const Option& option : command.options) {
    if (option.positional() && !option.choices.empty()) {
      text += fmt::format("        {}) offer=({}) ;;\n", command.name, bash_values(option));
      continue;
    }
    if (option.positional()) {
      positional = bash_values(option);
      continue;
    }
    names += fmt::format(" {}", option.name);
    if (option.flag()) continue;
    text += fmt::format("        {}{}) offer=({}) ;;\n", option.name,
                        option.letter != 0 ? fmt::format("|-{}", option.letter) : "", bash_values(option));
  }
  return text + fmt::format(R"(        *) options='{}'
           if [[ $current == -* ]]; then offer=(-W "$options"); else offer=({}); fi ;;
      esac ;;
)",
                            names, positional);
}

std::string zsh_specification(const Option& option) {
  std::string action = option.choices.empty() ? " " : fmt::format("({})", fmt::join(option.choices, " "));
  if (option.completion == Completion::file) action = "_files";
  if (option.completion == Completion::code) action = fmt::format("{{compadd -- $({})}}", kCodeNames);
  if (option.positional()) return fmt::format("'{}:{}:{}'", option.repeated ? "*" : "", option.name, action);

  const std::string names =
      option.letter != 0 ? fmt::format("{{-{},{}}}", option.letter, option.name) : std::string(option.name);
  return fmt::format("{}{}'[{}]{}'", option.repeated ? "'*'" : "", names, escaped(option.help, "[]:\\"),
                     option.flag() ? "" : fmt::format(":value:{}", action));
}

std::string fish_arguments(const Option& option) {
  std::string text;
  if (!option.positional()) {
    text = fmt::format(" -l {}{}{} -d '{}'", option.name.substr(2),
                       option.letter != 0 ? fmt::format(" -s {}", option.letter) : "",
                       option.flag() ? "" : " -r", escaped(option.help, "\\"));
  }
  if (option.completion == Completion::file) return text + " -F";
  if (option.completion == Completion::code) return fmt::format("{} -f -a '({})'", text, kCodeNames);
  return fmt::format("{} -f{}", text,
                     option.choices.empty() ? "" : fmt::format(" -a '{}'", fmt::join(option.choices, " ")));
}

}  // namespace

std::string bash_completion(const std::vector<Command>& all) {
  std::string names = "--help --version";
  std::string cases;
  for (const Command& command : all) {
    names += fmt::format(" {}", command.name);
    cases += bash_case(command);
  }
  return fmt::format(R"sh(_alternant() {{
  local current=${{COMP_WORDS[COMP_CWORD]}} previous=${{COMP_WORDS[COMP_CWORD-1]}} options
  local offer=(-W '{}')
  ((COMP_CWORD > 1)) && case ${{COMP_WORDS[1]}} in
{}  esac
  mapfile -t COMPREPLY < <(compgen "${{offer[@]}}" -- "$current")
}}
complete -o filenames -F _alternant alternant
)sh",
                     names, cases);
}

std::string zsh_completion(const std::vector<Command>& all) {
  std::string text = "#compdef alternant\n\nif ((CURRENT == 2)); then\n  local -a subcommands=(\n";
  for (const Command& command : all)
    text += fmt::format("    '{}:{}'\n", command.name, escaped(command.summary));
  text +=
      "  )\n  _describe command subcommands\n  return\nfi\nshift words\n((CURRENT--))\ncase $words[1] in\n";
  for (const Command& command : all) {
    text += fmt::format("  {}) _arguments {{-h,--help}}'[Show the help]'", command.name);
    for (const Option& option : command.options) text += " \\\n    " + zsh_specification(option);
    text += " ;;\n";
  }
  return text + "esac\n";
}

std::string fish_completion(const std::vector<Command>& all) {
  std::string text = "complete -c alternant -f\ncomplete -c alternant -s h -l help -d 'Show the help'\n";
  for (const Command& command : all) {
    text += fmt::format("complete -c alternant -n __fish_use_subcommand -a {} -d '{}'\n", command.name,
                        escaped(command.summary, "\\"));
    for (const Option& option : command.options) {
      text += fmt::format("complete -c alternant -n '__fish_seen_subcommand_from {}'{}\n", command.name,
                          fish_arguments(option));
    }
  }
  return text;
}

}  // namespace alternant::tool
