// Cuts decoded text into lines.
#include "common/lines.hpp"

#include "common/message.hpp"
#include "support/ascii.hpp"
#include "support/spreadsheet_errors.hpp"
#include "support/strings.hpp"

#include <algorithm>

namespace alternant::tool {
namespace {

constexpr std::string_view kBlank = " \t\f\v\x1a";  // DOS ends a file with Ctrl-Z.

/// The first #, // or /* from `at` on, or else the line's end.
std::size_t find_comment(std::string_view line, std::size_t at) {
  const auto digit_at = [&](std::size_t i) { return i < line.size() && is_digit(line[i]); };
  for (;; ++at) {
    // Neither search passes the next slash, so a line of many comments is still read once.
    const std::size_t slash = std::min(line.find('/', at), line.size());
    at = std::min(line.substr(0, slash).find('#', at), slash);
    if (at < slash || at == line.size()) return at;
    // Python writes a quotient as 1//2, and taking that for a comment would silently read it as 1.
    const bool is_quotient = digit_at(at - 1) && digit_at(at + 2);
    if (line.substr(at, 2) == "/*" || (line.substr(at, 2) == "//" && !is_quotient)) return at;
  }
}

bool is_only_hashes(std::string_view text) {
  return !text.empty() && text.find_first_not_of('#') == text.npos;
}

}  // namespace

LineReader::LineReader(Input& input, std::size_t longest) : input_(input), longest_(longest), bytes_(65536) {}

std::optional<std::string_view> LineReader::next() {
  find_line(true);
  if (found_.empty()) return std::nullopt;
  number_ = lines_read_;
  return std::exchange(found_, {});
}

bool LineReader::ready() { return find_line(false); }

std::string LineReader::place() const { return fmt::format("{}, line {}", input_.name(), number_); }

bool LineReader::find_line(bool wait) {
  while (found_.empty()) {
    const std::size_t end = std::min(text_.find('\n', searched_), text_.size());
    if (end - start_ > longest_) {
      fail("{}, line {}: longer than the limit of {}; is this the right file and format?", input_.name(),
           lines_read_ + 1, byte_size(longest_));
    }
    searched_ = end;
    if (end < text_.size()) {
      ++lines_read_;
      found_ = remove_comments(std::span(text_).subspan(start_, end - start_));
      start_ = ++searched_;
    } else if (!decoder_.fault().empty()) {
      // The lines before it are dealt with first.
      if (wait) fail("{}, line {}: {}", input_.name(), lines_read_ + 1, decoder_.fault());
      break;
    } else if (ended_) {
      if (hashes_line_ != 0) refuse_error_value(hashes_line_, hashes_);
      break;
    } else if (wait || input_.ready()) {
      read_more();
    } else {
      return false;
    }
  }
  return true;
}

std::string_view LineReader::remove_comments(std::span<char> line) {
  const std::string_view text(line.data(), line.size());
  std::size_t at = find_comment(text, 0);
  for (; text.substr(at, 2) == "/*"; at = find_comment(text, at)) {
    const std::size_t end = text.find("*/", at + 2);
    if (end == text.npos)
      fail("{}, line {}: a /* comment must end on its line; or use # or //", input_.name(), lines_read_);
    std::ranges::fill(line.subspan(at, end + 2 - at), ' ');
  }
  const std::string_view content = trim(text.substr(0, at), kBlank);
  const std::string_view comment = trim(text.substr(at), kBlank);
  check_line_of_hashes(content, comment);
  if ((!content.empty() || !is_only_hashes(comment)) && is_spreadsheet_error(text, at))
    refuse_error_value(lines_read_, comment.substr(0, comment.find_first_of(" \t,;\"")));
  if (content.empty()) return {};
  // The tabs before a comment only align it.
  const std::string_view cells = trim(text.substr(0, at), " \f\v\x1a");
  return comment.empty() ? cells : cells.substr(0, cells.find_last_not_of(kBlank) + 1);
}

// A line of # alone is a divider if it is long or borders a comment. Otherwise it may be the cell of a column
// that is too narrow for its number.
void LineReader::check_line_of_hashes(std::string_view content, std::string_view comment) {
  constexpr std::size_t kWidestCell = 20;
  if (content.empty() && comment.empty()) return;
  if (!content.empty()) {
    if (hashes_line_ != 0) refuse_error_value(hashes_line_, hashes_);
    after_comment_ = false;
  } else if (!is_only_hashes(comment)) {
    hashes_line_ = 0;
    after_comment_ = true;
  } else if (!after_comment_ && hashes_line_ == 0 && comment.size() > 2 && comment.size() <= kWidestCell) {
    hashes_line_ = lines_read_;
    hashes_ = comment;
  }
}

void LineReader::refuse_error_value(std::uint64_t line, std::string_view text) const {
  fail(
      "{}, line {}: {} is what a spreadsheet shows in place of a number; mend the cell, or start a comment "
      "with # and a space",
      input_.name(), line, quote_text(text));
}

void LineReader::read_more() {
  text_.erase(0, start_);
  searched_ -= std::exchange(start_, 0);
  const std::size_t count = input_.read_some(bytes_);
  decoder_.feed({reinterpret_cast<const char*>(bytes_.data()), count}, text_);
  if (count > 0 || !decoder_.fault().empty()) return;
  text_ += '\n';
  ended_ = true;
}

}  // namespace alternant::tool
