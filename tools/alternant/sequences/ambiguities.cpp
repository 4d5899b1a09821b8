// Weighs the evidence of each line.
#include "sequences/ambiguities.hpp"

#include "common/message.hpp"
#include "support/integers.hpp"
#include "support/strings.hpp"

#include <algorithm>

namespace alternant::tool {
namespace {

// As some country writes one: with `grouping` between the thousands, `point` before a fraction, and an
// exponent.
bool is_number(std::string_view rest, char grouping, char point) {
  consume_any(rest, "+-");
  const bool may_group = !rest.starts_with('0');
  const std::size_t leading = consume_digits(rest).size();
  if (leading == 0) return false;
  while (consume_any(rest, {&grouping, 1})) {
    if (!may_group || leading > 3 || consume_digits(rest).size() != 3) return false;
  }
  if (consume_any(rest, {&point, 1}) && consume_digits(rest).empty()) return false;
  if (consume_any(rest, "eE")) {
    consume_any(rest, "+-");
    consume_digits(rest);
  }
  return rest.empty();
}

Doubt empty_end(const Row& row) {
  return {row.line, fmt::format("cell {} is empty, and skipping it would move every later term; fill it, or "
                                "drop the separator at the line's end",
                                row.terms + 1)};
}

}  // namespace

void SplitNumbers::add_line(std::string_view line, std::uint64_t number) {
  for (std::size_t start = 0; start < line.size() && !is_list_;) {
    const auto is_edge = [](char c) { return c == ';' || c == '\t'; };
    const std::size_t end = std::find_if(line.begin() + start, line.end(), is_edge) - line.begin();
    add_cell(trim(line.substr(start, end - start), " "), number);
    start = end + 1;
  }
}

void SplitNumbers::add_cell(std::string_view cell, std::uint64_t number) {
  if (cell.empty()) return;
  const bool spaced = cell.find(' ') != cell.npos;
  const bool has_comma = cell.find(',') != cell.npos;
  // Rows of three-digit terms look the same, so spaces count only in a column of smaller numbers.
  if (spaced && has_single_terms_ && !first_ && (is_number(cell, ' ', ',') || is_number(cell, ' ', '.'))) {
    first_ = {number, fmt::format("{} may be one number with spaces between its thousands; take them out, or "
                                  "put a comma and a space between terms",
                                  quote_text(cell))};
  }
  has_single_terms_ |= !spaced && !has_comma;
  if (!has_comma) {
    cells_ += spaced ? 2 : 1;
    return;
  }
  for (std::string_view rest = cell; !rest.empty() && !is_list_; ++cells_) {
    const std::string_view word = rest.substr(0, rest.find(' '));
    rest = trim(rest.substr(word.size()), " ");
    if (word.find(',') == word.npos) continue;
    const std::string_view bare = word.substr(0, word.size() - (word.ends_with(',') ? 1 : 0));
    is_list_ = bare.find(',') == bare.npos || !(is_number(bare, '.', ',') || is_number(bare, ',', '.'));
    if (first_ || is_list_) continue;
    first_ = {number, fmt::format("{} may be one number with a comma in it, or several terms; write numbers "
                                  "as 0.5 or 1000, and put a space after a comma that separates terms",
                                  quote_text(bare))};
  }
}

void EmptyEdges::add_row(const Row& row) {
  if (!first_) first_ = row;
  tabbed_ |= row.tabbed;
  most_terms_ = std::max(most_terms_, row.terms);
  if (!shifted_ && row.leading_tabs != first_->leading_tabs) {
    shifted_ = {
        row.leading_tabs > first_->leading_tabs ? row.line : first_->line,
        "the first cell is empty, and skipping it would move every later term; fill it, or drop the tab"};
  }
  if (last_) {
    is_table_ &= last_->cells() == first_->cells();
    if (!shortest_ || last_->terms < shortest_->terms) shortest_ = last_;
    // One separator may continue a list, but only a table's padding explains more.
    if (!cut_short_ && last_->trailing > 1 && last_->cells() != row.cells()) cut_short_ = empty_end(*last_);
  }
  last_ = row;
}

std::optional<Doubt> EmptyEdges::doubt() const {
  if (tabbed_ && shifted_) return shifted_;
  const bool has_hole = shortest_ && is_table_ && last_ && last_->cells() <= shortest_->cells() &&
                        shortest_->terms < most_terms_;
  return has_hole ? empty_end(*shortest_) : cut_short_;
}

}  // namespace alternant::tool
