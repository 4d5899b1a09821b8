// Reads one typed term as an element of a field whose elements fit 64 bits. The larger fields share the
// pieces.
#pragma once

#include <alternant/extension_field.hpp>

#include <cstdint>
#include <string>
#include <string_view>

namespace alternant::tool {

/// In lower case and without blanks, with α as a, and superscripts as a power.
std::string normalise_term(std::string_view text);

/// Whether normalised text is decimal digits, or hexadecimal ones after 0x.
bool is_integer(std::string_view text);

/// Normalised text, cut at its sign and its slash.
struct FractionText {
  explicit FractionText(std::string_view text);

  bool negative = false;
  std::string_view numerator;
  std::string_view denominator = "1";
};

/// An integer with its base-p digits as coefficients, a fraction of two, or a sum such as `2a+1` or `a^7`,
/// where a is the root of the field's polynomial. With `reduce`, an integer is taken modulo p. Throws Error
/// with the cause alone.
std::uint64_t parse_element(const ExtensionField& field, std::string_view text, bool reduce);

}  // namespace alternant::tool
