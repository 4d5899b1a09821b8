// The grammar of a term.
#include "sequences/elements.hpp"

#include "common/message.hpp"
#include "common/raised_digits.hpp"

#include <algorithm>
#include <charconv>

namespace alternant::tool {
namespace {

constexpr std::string_view kDecimal = "0123456789";
constexpr std::string_view kHexadecimal = "0123456789abcdef";

bool take(std::string_view& rest, std::string_view prefix) {
  if (!rest.starts_with(prefix)) return false;
  rest.remove_prefix(prefix.size());
  return true;
}

std::string_view take_digits(std::string_view& rest) {
  const std::string_view digits = rest.substr(0, rest.find_first_not_of(kDecimal));
  rest.remove_prefix(digits.size());
  return digits;
}

std::uint64_t residue(const PrimeField& field, std::string_view integer) {
  const std::uint64_t radix = field.reduce(take(integer, "0x") ? 16 : 10);
  std::uint64_t sum = 0;
  for (const char digit : integer)
    sum = field.add(field.multiply(sum, radix), field.reduce(kHexadecimal.find(digit)));
  return sum;
}

std::uint64_t element_of(const ExtensionField& field, std::string_view integer, bool reduce) {
  if (reduce) return residue(field.base(), integer);
  const std::optional<std::uint64_t> word = to_word(integer);
  if (word && *word <= field.largest()) return *word;
  fail("the field's elements are 0 to ", field.largest(),
       field.m() == 1 ? "; --reduce takes integers modulo p" : "");
}

std::uint64_t parse_sum(const ExtensionField& field, std::string_view rest, bool reduce) {
  const auto refuse = [] { fail("write an integer, a power such as a^7 or a sum such as 2a+1"); };
  std::uint64_t sum = 0;
  for (bool first = true; first || !rest.empty(); first = false) {
    const bool negative = take(rest, "-");
    if (!negative && !take(rest, "+") && !first) refuse();
    const std::string_view digits = take_digits(rest);
    // 0x starts hexadecimal, which is no part of a sum.
    if (digits == "0" && rest.starts_with('x')) refuse();
    if (!reduce && !digits.empty() && to_word(digits).value_or(field.p()) >= field.p()) {
      fail("the coefficients of a sum are 0 to ", field.p() - 1);
    }
    std::uint64_t term = digits.empty() ? 1 : residue(field.base(), digits);
    if (take(rest, "a") || take(rest, "x") || (!digits.empty() && (take(rest, "*a") || take(rest, "*x")))) {
      const bool raised = take(rest, "^") || take(rest, "**");
      const bool inverted = raised && take(rest, "-");
      const std::optional<std::uint64_t> exponent = raised ? to_word(take_digits(rest)) : 1;
      if (!exponent) refuse();
      term = field.multiply(
          term, field.power(inverted ? field.inverse(field.p()) : field.p(), exponent.value_or(0)));
    } else if (digits.empty()) {
      refuse();
    }
    sum = negative ? field.subtract(sum, term) : field.add(sum, term);
  }
  return sum;
}

// Whether dropping the blank that starts `after` would join two numbers.
bool splits_digits(std::string_view before, std::string_view after) {
  if (before.empty() || after.size() < 2 || (after[0] != ' ' && after[0] != '\t')) return false;
  const std::string_view digits = before.find("0x") == before.npos ? "0123456789" : "0123456789abcdefABCDEF";
  return digits.find(before.back()) != digits.npos && digits.find(after[1]) != digits.npos;
}

}  // namespace

std::string plain_text(std::string_view text) {
  std::string plain;
  for (bool raised = false; !text.empty();) {
    const auto digit = std::ranges::find_if(kRaised, [&](std::string_view form) { return take(text, form); });
    if (digit != kRaised.end()) {
      plain += concat(raised ? "" : "^", digit - kRaised.begin());
    } else if (take(text, "α")) {
      plain += 'a';
    } else {
      const char c = text[0];
      if (splits_digits(plain, text)) fail("a space splits its digits");
      if (c != ' ' && c != '\t') plain += c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
      text.remove_prefix(1);
    }
    raised = digit != kRaised.end();
  }
  return plain;
}

bool is_integer(std::string_view text) {
  const std::string_view digits = take(text, "0x") ? kHexadecimal : kDecimal;
  return !text.empty() && text.find_first_not_of(digits) == text.npos;
}

std::optional<std::uint64_t> to_word(std::string_view integer) {
  const int radix = take(integer, "0x") ? 16 : 10;
  std::uint64_t word = 0;
  const auto [end, error] = std::from_chars(integer.data(), integer.data() + integer.size(), word, radix);
  return error == std::errc{} && end == integer.data() + integer.size() ? std::optional(word) : std::nullopt;
}

FractionText::FractionText(std::string_view text) : negative(take(text, "-")) {
  if (!negative) take(text, "+");
  const std::size_t slash = text.find('/');
  numerator = text.substr(0, slash);
  if (slash != text.npos) denominator = text.substr(slash + 1);
}

std::uint64_t parse_element(const ExtensionField& field, std::string_view text, bool reduce) {
  // Nearly every term of a long input is this.
  if (const auto word = to_word(text); word && *word <= (reduce ? field.p() - 1 : field.largest()))
    return *word;

  const std::string plain = plain_text(text);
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
