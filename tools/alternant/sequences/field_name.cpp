// Reads --field.
#include "sequences/field_name.hpp"

#include "common/message.hpp"
#include "common/text_decoder.hpp"
#include "sequences/elements.hpp"
#include "support/integers.hpp"

#include <alternant/text.hpp>

#include <algorithm>
#include <cmath>

namespace alternant::tool {
namespace {

[[noreturn]] void refuse_composite(std::uint64_t size) {
  for (int m = 2; m < 64; ++m) {
    const auto p = static_cast<std::uint64_t>(std::llround(std::pow(static_cast<double>(size), 1.0 / m)));
    if (!is_prime(p)) continue;
    std::uint64_t rest = size;
    int exponent = 0;
    for (; rest % p == 0; rest /= p) ++exponent;
    if (rest == 1) fail("{} is not a prime; the field of that size is written {}^{}", size, p, exponent);
  }
  fail("{} is not a prime or a power of one, so no field has that size", size);
}

NamedField word_field(std::uint64_t p, std::uint32_t m, std::optional<std::string_view> poly) {
  if (!is_prime(p) && m == 1) refuse_composite(p);
  if (m == 1 && poly) fail("a prime field takes no polynomial");
  NamedField field{.words = ExtensionField(p, m)};
  const auto small_p = static_cast<std::uint32_t>(p);
  std::vector<std::uint64_t> coefficients;
  if (poly) {
    const std::vector<std::uint32_t> highest_first = parse_polynomial(*poly, small_p);
    if (highest_first.empty()) fail("the polynomial 0 makes no field");
    coefficients.assign(highest_first.rbegin(), highest_first.rend());
  }
  if (field.words->largest() < GaloisField::kMaxSize) {
    // GaloisField goes first: its errors are the more helpful, and its default polynomial is primitive.
    const GaloisField& tables =
        field.tables.emplace(small_p, m, poly ? parse_packed_polynomial(*poly, small_p) : 0);
    coefficients.clear();
    for (std::uint32_t rest = tables.poly(); rest != 0; rest /= small_p) coefficients.push_back(rest % p);
  }
  if (!coefficients.empty()) field.words.emplace(p, m, std::move(coefficients));
  return field;
}

NamedField parse_normalised(std::string text) {
  if (text == "q" || text == "ℚ") return {};
  if (const std::size_t close = text.find(')'); text.starts_with("gf(") && close != text.npos) {
    text = text.erase(close, 1).substr(3);
  }
  const std::size_t colon = text.find(':');
  const std::string_view size = std::string_view(text).substr(0, colon);
  const std::size_t caret = size.find('^');
  const std::string_view p = size.substr(0, caret);
  const std::string_view m = caret == size.npos ? "1" : size.substr(caret + 1);
  if (!is_integer(p) || !is_integer(m))
    fail("write Q, a prime in digits, or a power such as 2^8:0x11d or 5^2:x^2+4x+2");

  const std::optional<std::uint64_t> word = parse_unsigned(p);
  const std::uint64_t degree = parse_unsigned(m).value_or(UINT64_MAX);
  if (degree > 64 || (!word && degree != 1)) fail("GF(p^m) with m > 1 has at most 2^64 elements here");
  if (!word && colon != text.npos) fail("a prime field takes no polynomial");
  if (!word) return {.big_prime = std::string(p)};
  return word_field(
      *word, static_cast<std::uint32_t>(degree),
      colon == text.npos ? std::nullopt : std::optional(std::string_view(text).substr(colon + 1)));
}

}  // namespace

NamedField parse_field(std::string_view name) try {
  return parse_normalised(normalise_term(plain_argument(name)));
} catch (const Error& error) {
  fail("--field {}: {}", quote_text(name), error.what());
}

}  // namespace alternant::tool
