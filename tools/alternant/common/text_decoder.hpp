// Saved text, which is UTF-8 or else UTF-16 with its byte-order mark, to plain UTF-8.
#pragma once

#include "support/plain_text.hpp"

#include <string>
#include <string_view>

namespace alternant::tool {

/// Takes a text a piece at a time; where the pieces are cut makes no difference. Only an unfinished character
/// is held back, so a line comes out as soon as it is complete.
class TextDecoder {
 public:
  /// Appends to `text`, as far as the bytes are text. An empty piece is the end.
  void feed(std::string_view bytes, std::string& text);
  /// Empty, or why the text has stopped short, for a message.
  const std::string& fault() const { return fault_; }

 private:
  enum class Encoding { unknown, utf8, utf16_little, utf16_big };

  void take_utf16(bool last);

  Encoding encoding_ = Encoding::unknown;
  std::string held_;  ///< Bytes that are not yet UTF-8.
  std::string utf8_;  ///< Bytes that are not yet plain.
  PlainText plain_;
  std::string fault_;
};

/// An argument, without its typography. Throws Error unless it is UTF-8.
std::string plain_argument(std::string_view argument);

}  // namespace alternant::tool
