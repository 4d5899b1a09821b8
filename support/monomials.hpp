// The grammar of a sum such as 2x^3 - x + 1. The library reads one as a polynomial, and the command as an
// element of GF(p^m), so the numbers are left as text.
#pragma once

#include <algorithm>
#include <array>
#include <string>
#include <string_view>

#include "support/integers.hpp"
#include "support/strings.hpp"

namespace alternant {

inline constexpr std::array<std::string_view, 10> kSuperscripts{"⁰", "¹", "²", "³", "⁴",
                                                                "⁵", "⁶", "⁷", "⁸", "⁹"};

// Text pasted from a standard has x⁸ for x^8.
inline std::string superscripts_to_carets(std::string_view text) {
  std::string result;
  for (bool raised = false; !text.empty();) {
    const auto digit = std::ranges::find_if(kSuperscripts, [&](auto form) { return text.starts_with(form); });
    if (!raised && digit != kSuperscripts.end()) result += '^';
    raised = digit != kSuperscripts.end();
    result += raised ? static_cast<char>('0' + (digit - kSuperscripts.begin())) : text[0];
    text.remove_prefix(raised ? digit->size() : 1);
  }
  return result;
}

struct Monomial {
  bool negative = false;
  std::string_view coefficient;  // Decimal digits, or none for 1.
  bool looks_hex = false;        // It starts with 0x, and so is more likely a mistyped number than a term.
  bool negative_exponent = false;
  std::string_view exponent = "0";  // Decimal digits.
  bool well_formed = false;
};

struct SumGrammar {
  std::string_view variables;  // The letters that may stand for the one variable.
  bool negative_exponents = false;
};

// Removes one term from text that has no spaces. Only the first may lack a sign. If the term is not well
// formed, `rest` starts where it goes wrong.
constexpr Monomial consume_monomial(std::string_view& rest, const SumGrammar& grammar, bool first) {
  Monomial term{.negative = consume(rest, "-")};
  if (!term.negative && !consume(rest, "+") && !first) return term;
  term.looks_hex = rest.starts_with("0x");
  term.coefficient = consume_digits(rest);

  std::string_view power = rest;
  if (!term.coefficient.empty()) consume(power, "*");
  if (!consume_any(power, grammar.variables)) {
    term.well_formed = !term.coefficient.empty();
    return term;
  }
  rest = power;
  term.exponent = "1";
  if (consume(rest, "^") || consume(rest, "**")) {
    term.negative_exponent = grammar.negative_exponents && consume(rest, "-");
    term.exponent = consume_digits(rest);
  }
  term.well_formed = !term.exponent.empty();
  return term;
}

}  // namespace alternant
