// NAME[:key=value,...], on one line or spread over a file.
#include "codes/spec_syntax.hpp"

#include <alternant/error.hpp>

#include <algorithm>

#include "lib/text/ascii.hpp"
#include "support/nearest_name.hpp"
#include "support/plain_text.hpp"
#include "support/quote_text.hpp"
#include "support/settings.hpp"
#include "support/spreadsheet_errors.hpp"

namespace alternant::detail {
namespace {

constexpr auto kNone = std::string_view::npos;

// Only a list can lose items to a comment and still be read.
bool ends_in_list(std::string_view text) {
  text = text.substr(0, text.rfind('='));
  const std::string_view key = consume_last_word(text);
  return key == "g" || key == "support" || key == "multipliers" || key == "punctured";
}

// Where marks separate a list's items, two numbers with none between them are likely one that was split, or a
// stray line. But rows of several items may follow each other.
void refuse_split_items(std::string_view key, std::string_view list) {
  constexpr std::string_view kMarks = ":,;";
  if (list.find_first_of(kMarks) == kNone) return;
  for (std::size_t start = 0, end = 0; end != kNone; start = end + 1) {
    end = list.find_first_of(kMarks, start);
    const std::string_view item = trim(list.substr(start, end - start), kSpaces);
    const std::size_t line_end = item.find('\n');
    const bool between_rows = start != 0 && end != kNone && line_end != kNone &&
                              !has_split_digits(item.substr(0, line_end)) &&
                              !has_split_digits(item.substr(line_end));
    if (has_split_digits(item) && !between_rows)
      throw Error(std::string(key) + ": " + quote_text(item) + " is not one item: " + kSplitDigits);
  }
}

bool is_operator(char c) { return c == '+' || c == '-' || c == '*' || c == '^'; }

// A value in brackets may be a spec of its own, so its equals signs are hidden from split_settings().
constexpr char kHiddenEquals = 'E';

std::string hide_nested_keys(std::string_view text) {
  std::string hidden(text);
  std::size_t depth = 0;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if (text[i] == '(' &&
        (depth > 0 || text.substr(0, text.find_last_not_of(kSpaces, i - 1) + 1).ends_with('=')))
      ++depth;
    if (text[i] == ')' && depth > 0) --depth;
    if (text[i] == '=' && depth > 0) hidden[i] = kHiddenEquals;
  }
  return hidden;
}

}  // namespace

std::string plain_text(std::string_view bytes) {
  if (bytes.size() > kMaxSpecBytes) throw Error("the spec is too long: the limit is 16 MiB");
  std::string decoded;
  if (const std::string_view rest = PlainText().append(bytes, decoded); !rest.empty()) {
    throw Error("the spec is not UTF-8 text: line " + std::to_string(std::ranges::count(decoded, '\n') + 1) +
                " has the byte " + escape_text(rest.substr(0, 1)));
  }
  std::string text;
  bool in_list = false;
  for (std::string_view rest = decoded; !rest.empty();) {
    const std::string_view line = rest.substr(0, rest.find('\n'));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    const std::string_view content = line.substr(0, line.find('#'));
    for (const char c : content) text += to_lower(c);
    text += '\n';
    if (content.find('=') != kNone) in_list = ends_in_list(text);
    const bool is_rule = trim(line, "# \t").empty();
    if (in_list && content != line && !is_rule && is_spreadsheet_error(line, content.size())) {
      throw Error("a list holds a spreadsheet's error, " + quote_text(line.substr(content.size())) +
                  "; mend it, or start a comment with # and a space");
    }
  }
  if (trim(text, kSpaces).starts_with('@'))
    throw Error(
        "a spec that starts with @ names a file, which only the command opens: read the file, and pass its "
        "text");
  return text;
}

std::vector<std::string_view> split_at_word(std::string_view text, std::string_view word) {
  const auto is_gap = [&](std::size_t i) { return i >= text.size() || is_space(text[i]) || text[i] == ','; };
  std::vector<std::string_view> parts;
  std::size_t start = 0;
  for (std::size_t i = 0, depth = 0; i < text.size(); ++i) {
    if (text[i] == '(') ++depth;
    if (text[i] == ')' && depth > 0) --depth;
    if (depth > 0 || !text.substr(i).starts_with(word) || !is_gap(i - 1) || !is_gap(i + word.size()))
      continue;
    parts.push_back(text.substr(start, i - start));
    start = i + word.size();
  }
  parts.push_back(text.substr(start));
  return parts;
}

Spec split_spec(std::string_view text) {
  const std::string hidden = hide_nested_keys(text);
  auto [name, settings] = split_settings(hidden);
  // Of several mistakes, the last is reported.
  std::ranges::reverse(settings);
  Spec spec{.name = squeeze(name)};
  for (const auto& [key, value] : settings) {
    if (key.empty()) throw Error("no key stands before " + quote_text("=" + std::string(value)));
    if (value.empty()) throw Error("the key " + quote_text(key) + " has no value");
    const std::string_view written =
        text.substr(static_cast<std::size_t>(value.data() - hidden.data()), value.size());
    if (!spec.settings.emplace(key, written).second)
      throw Error("the key " + quote_text(key) + " is given twice");
  }
  return spec;
}

std::vector<std::string> split_list(std::string_view key, std::string_view value) {
  for (const std::string_view pair : {"[]", "{}", "()"}) {
    if (value.starts_with(pair[0]) && value.ends_with(pair[1])) value = value.substr(1, value.size() - 2);
  }
  refuse_split_items(key, trim(value, kSettingSeparators));
  std::vector<std::string> items(1);
  bool after_space = false;
  for (const char c : trim(value, kSettingSeparators)) {
    if (is_space(c)) {
      after_space = true;
      continue;
    }
    const bool is_separator = kSettingSeparators.find(c) != kNone;
    const std::string& item = items.back();
    if (is_separator && item.empty()) {
      throw Error(std::string(key) + ": item " + std::to_string(items.size()) + " is empty");
    }
    // The spaces in "x + 1" separate nothing.
    if (is_separator || (after_space && !item.empty() && !is_operator(item.back()) && !is_operator(c))) {
      items.emplace_back();
    }
    if (!is_separator) items.back() += c;
    after_space = false;
  }
  return items;
}

std::string suggestion(std::string_view misspelt, std::span<const std::string_view> names) {
  const std::string_view nearest = nearest_name(misspelt, names);
  return nearest.empty() ? "" : "; did you mean " + std::string(nearest) + "?";
}

}  // namespace alternant::detail
