// Lines of text as people save them, in any encoding and with any line ending.
#pragma once

#include "support/input.hpp"

#include <alternant/text.hpp>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace alternant::tool {

class LineReader {
 public:
  /// A line of more than `longest` bytes throws Error, without being read to its end.
  LineReader(Input& input, std::size_t longest);

  /// The next line that is not blank, trimmed and without its # or // comment, in UTF-8 (see TextDecoder).
  /// It is valid until the next call.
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

  Input& input_;
  std::size_t longest_;
  TextDecoder decoder_;
  std::vector<std::uint8_t> bytes_;
  std::string text_;
  std::size_t start_ = 0;     ///< Of the first line not yet taken.
  std::size_t searched_ = 0;  ///< No line ends before this.
  bool ended_ = false;
  std::string_view found_;
  std::uint64_t lines_taken_ = 0;
  std::uint64_t number_ = 0;
};

}  // namespace alternant::tool
