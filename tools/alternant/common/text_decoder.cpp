// Decodes saved text.
#include "common/text_decoder.hpp"

#include "common/message.hpp"

#include <boost/locale/utf.hpp>

#include <iterator>

namespace alternant::tool {

void TextDecoder::take_utf16(bool last) {
  namespace utf = boost::locale::utf;
  const std::size_t high = encoding_ == Encoding::utf16_big ? 0 : 1;
  std::u16string units(held_.size() / 2, 0);
  for (std::size_t i = 0; i < units.size(); ++i)
    units[i] = static_cast<char16_t>((held_[2 * i + high] & 0xFF) << 8 | (held_[2 * i + 1 - high] & 0xFF));

  auto taken = units.begin();
  utf::code_point c = utf::incomplete;
  for (auto next = taken; (c = utf::utf_traits<char16_t>::decode(next, units.end())) < utf::incomplete;
       taken = next)
    utf::utf_traits<char>::encode(c, std::back_inserter(utf8_));
  held_.erase(0, 2 * static_cast<std::size_t>(taken - units.begin()));
  if (c == utf::illegal || (last && !held_.empty()))
    fault_ = "its UTF-16 has half a character; was the file cut short?";
}

void TextDecoder::feed(std::string_view bytes, std::string& text) {
  if (!fault_.empty()) return;
  const bool last = bytes.empty();
  held_ += bytes;
  if (encoding_ == Encoding::unknown) {
    if (!last && (held_ == "\xff" || held_ == "\xfe")) return;
    encoding_ = held_.starts_with("\xff\xfe")   ? Encoding::utf16_little
                : held_.starts_with("\xfe\xff") ? Encoding::utf16_big
                                                : Encoding::utf8;
  }
  if (encoding_ == Encoding::utf8) {
    utf8_ += held_;
    held_.clear();
  } else {
    take_utf16(last);
  }
  utf8_.erase(0, utf8_.size() - plain_.append(utf8_, text).size());
  if (!utf8_.empty() && (last || !decode_utf8(utf8_).cut_short)) {
    fault_ = fmt::format(
        "the byte {} is not text in UTF-8, or in UTF-16 with a byte-order mark; if this is text, save it as "
        "UTF-8",
        escape_text(utf8_.substr(0, 1)));
  }
}

std::string plain_argument(std::string_view argument) {
  std::string text;
  if (!PlainText().append(argument, text).empty()) fail("{} is not UTF-8 text", quote_text(argument));
  return text;
}

}  // namespace alternant::tool
