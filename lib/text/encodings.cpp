// Saved text, in any Unicode encoding, to plain UTF-8.
#include <alternant/text.hpp>

#include <algorithm>

#include "support/utf8.hpp"

namespace alternant {
namespace {

constexpr char32_t kByteOrderMark = 0xFEFF;
constexpr char32_t kMinus = 0x2212;
constexpr char32_t kReplacement = 0xFFFD;

// One character and the bytes that it took; 0 bytes if it needs more than there are.
struct Read {
  char32_t character = 0;
  std::size_t bytes = 0;
};

constexpr bool within(char32_t c, char32_t first, char32_t last) { return c >= first && c <= last; }

char32_t read_unit(std::string_view bytes, std::size_t width, bool big_endian) {
  char32_t unit = 0;
  for (std::size_t i = 0; i < width; ++i) {
    unit = unit << 8 | static_cast<std::uint8_t>(bytes[big_endian ? i : width - 1 - i]);
  }
  return unit;
}

// A byte that is not UTF-8 is read as Latin-1.
Read read_utf8(std::string_view bytes, bool last) {
  const Utf8Character character = decode_utf8(bytes);
  if (character.bytes != 0) return {character.value, character.bytes};
  if (character.cut_short && !last) return {};
  // Windows-1252 has its dashes where Latin-1 has control characters.
  const auto byte = static_cast<std::uint8_t>(bytes[0]);
  return {within(byte, 0x96, 0x97) ? kMinus : within(byte, 0x80, 0x9F) ? kReplacement : byte, 1};
}

Read read_wide(std::string_view bytes, std::size_t width, bool big_endian, bool last) {
  const Read cut_short = last ? Read{kReplacement, bytes.size()} : Read{};
  if (bytes.size() < width) return cut_short;
  const char32_t unit = read_unit(bytes, width, big_endian);
  if (width == 2 && within(unit, 0xD800, 0xDBFF)) {
    if (bytes.size() < 4) return cut_short;
    const char32_t low = read_unit(bytes.substr(2), 2, big_endian);
    if (within(low, 0xDC00, 0xDFFF)) return {0x10000 + ((unit - 0xD800) << 10) + (low - 0xDC00), 4};
  }
  return {is_unicode_scalar(unit) ? unit : kReplacement, width};
}

bool is_invisible(char32_t c) {
  return c == kByteOrderMark || c == 0xAD || c == 0x2060 || within(c, 0x200B, 0x200F) ||
         within(c, 0x202A, 0x202E);
}

char32_t plain_form(char32_t c) {
  if (c == '\r' || c == 0x85 || within(c, 0x2028, 0x2029)) return '\n';
  if (c == 0xA0 || within(c, 0x2000, 0x200A) || c == 0x202F || c == 0x205F || c == 0x3000) return ' ';
  if (c == kMinus || within(c, 0x2010, 0x2015)) return '-';
  if (within(c, 0xFF01, 0xFF5E)) return c - 0xFF01 + '!';
  return c;
}

void write_utf8(char32_t c, std::string& text) {
  const int tail = c < 0x80 ? 0 : c < 0x800 ? 1 : c < 0x10000 ? 2 : 3;
  text += static_cast<char>(tail == 0 ? c : 0xFF80 >> tail | c >> 6 * tail);
  for (int i = tail - 1; i >= 0; --i) text += static_cast<char>(0x80 | (c >> 6 * i & 0x3F));
}

}  // namespace

// Text without a mark is known by the zero bytes that a wide encoding puts in its first character.
bool TextDecoder::detect_encoding(std::string_view start, bool last) {
  const auto begins_text = [&](std::size_t width, bool big_endian) {
    if (start.size() < width) return false;
    const char32_t first = read_unit(start, width, big_endian);
    return within(first, 1, 0xFF) || first == kByteOrderMark || first == kMinus;
  };
  if (!last && start.size() < 2) return false;
  const bool wide = begins_text(2, false) || begins_text(2, true) || start.starts_with('\0');
  if (!last && wide && start.size() < 4) return false;
  unit_bytes_ = 1;
  for (const std::size_t width : {2, 4}) {
    for (const bool big_endian : {false, true}) {
      if (!begins_text(width, big_endian)) continue;
      unit_bytes_ = width;
      big_endian_ = big_endian;
    }
  }
  return true;
}

void TextDecoder::append(char32_t character, std::string& text) {
  const bool ends_crlf = after_return_ && character == '\n';
  after_return_ = character == '\r';
  if (!ends_crlf && !is_invisible(character)) write_utf8(plain_form(character), text);
}

// Returns the number of bytes used.
std::size_t TextDecoder::decode(std::string_view bytes, bool last, std::string& text) {
  if (unit_bytes_ == 0 && !detect_encoding(bytes, last)) return 0;
  std::string_view rest = bytes;
  while (!rest.empty()) {
    if (unit_bytes_ == 1 && !after_return_) {
      // Nearly all input is ASCII, which is copied a run at a time.
      const auto is_plain = [](char c) { return (c & 0x80) == 0 && c != '\r'; };
      const std::size_t run = std::find_if_not(rest.begin(), rest.end(), is_plain) - rest.begin();
      text.append(rest.substr(0, run));
      rest.remove_prefix(run);
      if (rest.empty()) break;
    }
    const Read read =
        unit_bytes_ == 1 ? read_utf8(rest, last) : read_wide(rest, unit_bytes_, big_endian_, last);
    if (read.bytes == 0) break;
    append(read.character, text);
    rest.remove_prefix(read.bytes);
  }
  return bytes.size() - rest.size();
}

void TextDecoder::feed(std::string_view bytes, std::string& text) {
  if (!held_.empty()) bytes = held_.append(bytes);
  held_ = std::string(bytes.substr(decode(bytes, false, text)));
}

void TextDecoder::finish(std::string& text) {
  decode(held_, true, text);
  *this = TextDecoder();
}

std::string decode_text(std::string_view bytes) {
  TextDecoder decoder;
  std::string text;
  decoder.feed(bytes, text);
  decoder.finish(text);
  return text;
}

std::string quote_text(std::string_view text) {
  constexpr std::size_t kMostCharacters = 60;
  constexpr std::string_view kHex = "0123456789abcdef";
  std::string quoted = "'";
  for (std::size_t count = 0; !text.empty() && count < kMostCharacters; ++count) {
    const auto [character, bytes] = read_utf8(text, true);
    if (character < ' ' || within(character, 0x7F, 0x9F)) {
      quoted += {'\\', 'x', kHex[character >> 4], kHex[character & 15]};
    } else {
      write_utf8(character, quoted);
    }
    text.remove_prefix(bytes);
  }
  return quoted + (text.empty() ? "'" : "...'");
}

}  // namespace alternant
