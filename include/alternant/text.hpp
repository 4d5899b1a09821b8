// Reading what people type and save. The spec parser and the command share it.
#pragma once

#include <alternant/error.hpp>

#include <cstddef>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace alternant {

/// Turns saved text into valid UTF-8, a piece at a time; where the pieces are cut makes no difference.
///
/// It reads UTF-8, and UTF-16 and UTF-32 in either order with or without a mark. A byte that is not UTF-8 is
/// read as Latin-1. Every line break becomes \n, every typographic space ' ' and every minus or dash '-'.
/// Full-width forms become ASCII; marks and zero-width characters are dropped. Only an unfinished character
/// is held back, so a line comes out as soon as it is complete.
class ALTERNANT_API TextDecoder {
 public:
  /// Appends to `text`, which must not overlap `bytes`.
  void feed(std::string_view bytes, std::string& text);
  /// Appends what was held back, and makes ready for another text.
  void finish(std::string& text);

 private:
  bool detect_encoding(std::string_view start, bool last);
  std::size_t decode(std::string_view bytes, bool last, std::string& text);
  void append(char32_t character, std::string& text);

  std::string held_;
  std::size_t unit_bytes_ = 0;  // 0 until the encoding is known.
  bool big_endian_ = false;
  bool after_return_ = false;
};

/// A whole text through a TextDecoder.
ALTERNANT_API std::string decode_text(std::string_view bytes);

/// A user's text made fit for a one-line message: in quotes, cut short if long, control characters escaped.
ALTERNANT_API std::string quote_text(std::string_view text);

/// The name that `misspelt` most likely means, ignoring case. Empty if none is near.
ALTERNANT_API std::string_view nearest_name(std::string_view misspelt,
                                            std::span<const std::string_view> names);

/// The highest degree that parse_polynomial() reads.
inline constexpr std::size_t kMaxParsedDegree = 65536;

/// The coefficients of a polynomial over GF(q), highest degree first, with no leading zero; none for 0.
///
/// The text is a sum such as `x^8+x^4+x^3+x^2+1` or `2*x^2 - x`, or an integer of any length whose base-q
/// digits are the coefficients: decimal, or after 0x, 0o or 0b. Case does not matter, nor do spaces outside a
/// number. Throws Error, also for a coefficient that is not below q and for a degree written twice.
ALTERNANT_API std::vector<std::uint32_t> parse_polynomial(std::string_view text, std::uint32_t q,
                                                          char variable = 'x');
/// The same polynomial as the integer that GaloisField takes. Throws Error if that needs over 32 bits.
ALTERNANT_API std::uint32_t parse_packed_polynomial(std::string_view text, std::uint32_t q,
                                                    char variable = 'x');

}  // namespace alternant
