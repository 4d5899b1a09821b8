// The manual page, in roff.
#include "common/help.hpp"
#include "common/message.hpp"
#include "reference/reference.hpp"
#include "support/strings.hpp"

namespace alternant::tool {
namespace {

/// One line of text, with nothing in it that roff would take as a request or typeset as another character.
std::string line(std::string_view text) {
  std::string escaped = text.starts_with('.') ? "\\&" : "";
  for (const char c : text) {
    switch (c) {
      case '\\': escaped += "\\e"; break;
      case '-': escaped += "\\-"; break;
      case '\'': escaped += "\\(aq"; break;
      case '"': escaped += "\\(dq"; break;
      case '^': escaped += "\\(ha"; break;
      default: escaped += c;
    }
  }
  return escaped + "\n";
}

std::string item(std::string_view term, std::string_view meaning) {
  return ".TP\n.B " + line(term) + line(meaning);
}

}  // namespace

std::string manual_page(const std::vector<Command>& all) {
  std::string page =
      ".TH ALTERNANT 1 \"\" \"alternant " ALTERNANT_VERSION "\" \"User Commands\"\n.nh\n.ad l\n";
  page += ".SH NAME\n" + line(fmt::format("alternant - {}", kTagline)) + ".SH SYNOPSIS\n.nf\n";
  for (const Command& command : all) page += line("alternant " + usage(command));
  page += ".fi\n.SH DESCRIPTION\n" + line(kExitStatuses);
  page += item("-h, --help", "Show the commands, or after a command its options and examples");
  page += item("--version", "Show the version") + ".SH COMMANDS\n";
  for (const Command& command : all) {
    page += ".SS " + line(usage(command)) + line(fmt::format("{}.", command.summary));
    for (const std::string_view paragraph : split(command.description, '\n'))
      page += ".PP\n" + line(paragraph);
    for (const Option& option : command.options) page += item(synopsis(option), explanation(option));
    for (const Example& example : command.examples) {
      page += ".PP\n" + line(fmt::format("{}:", example.purpose)) + ".RS\n.EX\n" + line(example.line) +
              ".EE\n.RE\n";
    }
  }
  return page + ".SH ENVIRONMENT\n" +
         item("ALTERNANT_ISA", "The instruction set to use in place of the fastest, such as scalar");
}

}  // namespace alternant::tool
