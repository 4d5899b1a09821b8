// The grammar of a term.
#include "sequences/elements.hpp"

#include "common/message.hpp"
#include "support/integers.hpp"
#include "support/monomials.hpp"

#include <algorithm>

namespace alternant::tool {
namespace {

std::uint64_t residue(const PrimeField& field, std::string_view integer) {
  const std::uint64_t radix = field.reduce(consume(integer, "0x") ? 16 : 10);
  std::uint64_t sum = 0;
  for (const char digit : integer)
    sum = field.add(field.multiply(sum, radix), field.reduce(digit_value(digit)));
  return sum;
}

std::uint64_t element_of(const ExtensionField& field, std::string_view integer, bool reduce) {
  if (reduce) return residue(field.base(), integer);
  const std::optional<std::uint64_t> word = parse_unsigned(integer);
  if (word && *word <= field.largest()) return *word;
  fail("the field's elements are 0 to {}{}", field.largest(),
       field.m() == 1 ? "; --reduce takes integers modulo p" : "");
}

std::uint64_t parse_sum(const ExtensionField& field, std::string_view rest, bool reduce) {
  std::uint64_t sum = 0;
  for (bool first = true; first || !rest.empty(); first = false) {
    const Monomial term = consume_monomial(rest, {.variables = "ax", .negative_exponents = true}, first);
    const std::string_view digits = term.coefficient;
    if (!reduce && !digits.empty() && parse_digits(digits).value_or(field.p()) >= field.p()) {
      fail("the coefficients of a sum are 0 to {}", field.p() - 1);
    }
    const std::optional<std::uint64_t> exponent = parse_digits(term.exponent);
    if (!term.well_formed || term.looks_hex || !exponent)
      fail("write an integer, a power such as a^7 or a sum such as 2a+1");
    // The element a has the digits 1 and 0, and so is written as p.
    const std::uint64_t a = term.negative_exponent ? field.inverse(field.p()) : field.p();
    const std::uint64_t value =
        field.multiply(digits.empty() ? 1 : residue(field.base(), digits), field.power(a, *exponent));
    sum = term.negative ? field.subtract(sum, value) : field.add(sum, value);
  }
  return sum;
}

}  // namespace

std::string normalise_term(std::string_view text) {
  std::string spaced = superscripts_to_carets(text);
  std::ranges::transform(spaced, spaced.begin(), to_lower);
  constexpr std::string_view kAlpha = "α";
  for (std::size_t at = 0; (at = spaced.find(kAlpha, at)) != spaced.npos;)
    spaced.replace(at, kAlpha.size(), 1, 'a');
  std::string plain = squeeze(spaced);
  if (plain == spaced) return plain;
  // A hexadecimal number may come later, as in 2^8:0x11d.
  const std::string from_hex = spaced.substr(std::min(spaced.find("0x"), spaced.size()));
  if (has_split_digits(spaced) || has_split_digits(from_hex)) fail("a space splits its digits");
  return plain;
}

bool is_integer(std::string_view text) {
  const bool hex = consume(text, "0x");
  return is_digits(text, hex ? 16 : 10);
}

FractionText::FractionText(std::string_view text) : negative(consume(text, "-")) {
  if (!negative) consume(text, "+");
  const std::size_t slash = text.find('/');
  numerator = text.substr(0, slash);
  if (slash != text.npos) denominator = text.substr(slash + 1);
}

std::uint64_t parse_element(const ExtensionField& field, std::string_view text, bool reduce) {
  // Nearly every term of a long input is this.
  if (const auto word = parse_unsigned(text); word && *word <= (reduce ? field.p() - 1 : field.largest()))
    return *word;

  const std::string plain = normalise_term(text);
  const FractionText fraction(plain);
  if (!is_integer(fraction.numerator) || !is_integer(fraction.denominator)) {
    if (field.m() == 1) fail("write an integer, or a fraction such as 1/3");
    return parse_sum(field, plain, reduce);
  }
  std::uint64_t value = element_of(field, fraction.numerator, reduce);
  if (fraction.denominator != "1") {
    const std::uint64_t denominator = element_of(field, fraction.denominator, reduce);
    if (denominator == 0) fail("it divides by zero");
    value = field.multiply(value, field.inverse(denominator));
  }
  return fraction.negative ? field.negate(value) : value;
}

}  // namespace alternant::tool
