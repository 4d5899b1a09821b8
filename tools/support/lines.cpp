// Cuts decoded text into lines.
#include "support/lines.hpp"

#include "support/message.hpp"

#include <algorithm>
#include <array>

namespace alternant::tool {
namespace {

/// Taking a spreadsheet's error value for a comment would silently drop the data after it.
bool is_spreadsheet_error(std::string_view text) {
  constexpr std::array<std::string_view, 8> kErrors{"#N/A",   "#DIV/0!", "#VALUE!", "#REF!",
                                                    "#NAME?", "#NUM!",   "#NULL!",  "#SPILL!"};
  return std::ranges::any_of(kErrors, [&](std::string_view error) { return text.starts_with(error); });
}

/// Python writes a quotient as 1//2, and taking that for a comment would silently read it as 1.
std::size_t find_slashes(std::string_view line) {
  const auto is_digit = [&](std::size_t i) { return i < line.size() && line[i] >= '0' && line[i] <= '9'; };
  std::size_t at = line.find("//");
  while (at != std::string_view::npos && is_digit(at - 1) && is_digit(at + 2)) at = line.find("//", at + 2);
  return at;
}

std::string_view content(std::string_view line) {
  constexpr std::string_view kBlank = " \t\f\v\x1a";  // DOS ends a file with Ctrl-Z.
  const std::size_t comment = std::min({line.find('#'), find_slashes(line), line.size()});
  if (!is_spreadsheet_error(line.substr(comment))) line = line.substr(0, comment);
  line.remove_prefix(std::min(line.find_first_not_of(kBlank), line.size()));
  return line.substr(0, line.find_last_not_of(kBlank) + 1);
}

}  // namespace

LineReader::LineReader(Input& input, std::size_t longest) : input_(input), longest_(longest), bytes_(65536) {}

std::optional<std::string_view> LineReader::next() {
  find_line(true);
  if (found_.empty()) return std::nullopt;
  number_ = lines_taken_;
  return std::exchange(found_, {});
}

bool LineReader::ready() { return find_line(false); }

std::string LineReader::place() const { return concat(input_.name(), ", line ", number_); }

bool LineReader::find_line(bool wait) {
  while (found_.empty()) {
    const std::size_t end = std::min(text_.find('\n', searched_), text_.size());
    if (end - start_ > longest_) {
      fail(input_.name(), ", line ", lines_taken_ + 1, ": longer than the limit of ", byte_size(longest_),
           "; is this the right file and format?");
    }
    searched_ = end;
    if (end < text_.size()) {
      found_ = content(std::string_view(text_).substr(start_, end - start_));
      start_ = ++searched_;
      ++lines_taken_;
    } else if (ended_) {
      break;
    } else if (wait || input_.ready()) {
      read_more();
    } else {
      return false;
    }
  }
  return true;
}

void LineReader::read_more() {
  text_.erase(0, start_);
  searched_ -= std::exchange(start_, 0);
  const std::size_t count = input_.read_some(bytes_);
  decoder_.feed({reinterpret_cast<const char*>(bytes_.data()), count}, text_);
  if (count > 0) return;
  decoder_.finish(text_);
  text_ += '\n';
  ended_ = true;
}

}  // namespace alternant::tool
