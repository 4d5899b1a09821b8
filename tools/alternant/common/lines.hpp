// Lines of text as people save them, with any line ending.
#pragma once

#include "common/input.hpp"
#include "common/text_decoder.hpp"

#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace alternant::tool {

class LineReader {
 public:
  /// A line of more than `longest` bytes throws Error, without being read to its end.
  LineReader(Input& input, std::size_t longest);

  /// The next line that is not blank, without its comments, in UTF-8 (see TextDecoder). It is trimmed of all
  /// blanks but tabs, which may stand for empty cells, and is valid until the next call. Throws Error at a
  /// spreadsheet's error value, and at what is not text.
  std::optional<std::string_view> next();
  /// Whether next() would return at once. On a live pipe, flush the output when it would not.
  bool ready();

  /// Of the line that next() last gave, counting from 1.
  std::uint64_t number() const { return number_; }
  /// "'words.txt', line 3", to begin a message with.
  std::string place() const;

 private:
  bool find_line(bool wait);
  void read_more();
  std::string_view remove_comments(std::span<char> line);
  void check_line_of_hashes(std::string_view content, std::string_view comment);
  [[noreturn]] void refuse_error_value(std::uint64_t line, std::string_view text) const;

  Input& input_;
  std::size_t longest_;
  TextDecoder decoder_;
  std::vector<std::uint8_t> bytes_;
  std::string text_;
  std::size_t start_ = 0;     ///< Of the first line not yet taken.
  std::size_t searched_ = 0;  ///< No line ends before this.
  bool ended_ = false;
  std::string_view found_;
  std::uint64_t lines_read_ = 0;
  std::uint64_t number_ = 0;
  bool after_comment_ = false;     ///< The last line that is not blank is a comment alone.
  std::uint64_t hashes_line_ = 0;  ///< A line of # that no comment has yet shown to be a divider.
  std::string hashes_;
};

}  // namespace alternant::tool
