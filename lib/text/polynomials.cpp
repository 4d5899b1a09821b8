// Polynomials written as a sum of terms, or as the digits of an integer.
#include <alternant/text.hpp>

#include <algorithm>

#include "lib/field/integers.hpp"
#include "lib/text/ascii.hpp"
#include "support/monomials.hpp"
#include "support/quote_text.hpp"

namespace alternant {
namespace {

using Coefficients = std::vector<std::uint32_t>;  // Lowest degree first, until they are returned.
using std::to_string;

class PolynomialReader {
 public:
  PolynomialReader(std::string_view text, std::uint32_t q, char variable)
      : text_(text), q_(q), variable_(to_lower(variable)) {}

  Coefficients read() const {
    const std::string plain = superscripts_to_carets(squeeze(text_));
    std::string_view digits = plain;
    const std::uint32_t radix = detail::consume_radix(digits);
    if (digits.empty()) refuse("it is empty");
    if (has_split_digits(text_)) refuse(detail::kSplitDigits);
    Coefficients result = is_digits(digits, radix) ? read_integer(digits, radix) : read_sum(plain);
    while (!result.empty() && result.back() == 0) result.pop_back();
    if (result.size() > kMaxParsedDegree + 1) refuse_degree();
    std::ranges::reverse(result);
    return result;
  }

 private:
  [[noreturn]] void refuse(const std::string& cause) const {
    throw Error(quote_text(text_) + " is no polynomial over GF(" + to_string(q_) + "): " + cause);
  }
  [[noreturn]] void refuse_degree() const { refuse("its degree is above " + to_string(kMaxParsedDegree)); }

  // Horner's rule, in limbs of as many base-q digits as fit 32 bits.
  Coefficients read_integer(std::string_view digits, std::uint32_t radix) const {
    std::uint64_t limb_base = 1;
    std::size_t limb_digits = 0;
    for (; limb_base * q_ <= UINT32_MAX; limb_base *= q_) ++limb_digits;
    std::vector<std::uint32_t> limbs;
    while (!digits.empty()) {
      std::uint64_t carry = 0;
      std::uint64_t scale = 1;
      for (; !digits.empty() && scale * radix <= UINT32_MAX; digits.remove_prefix(1), scale *= radix) {
        carry = carry * radix + digit_value(digits[0]);
      }
      for (std::size_t i = 0; i < limbs.size() || carry != 0; ++i, carry /= limb_base) {
        if (i == limbs.size()) limbs.push_back(0);
        carry += limbs[i] * scale;
        limbs[i] = static_cast<std::uint32_t>(carry % limb_base);
      }
      if (limbs.size() > kMaxParsedDegree / limb_digits + 1) refuse_degree();
    }
    Coefficients result;
    for (std::uint32_t limb : limbs) {
      for (std::size_t i = 0; i < limb_digits; ++i, limb /= q_) result.push_back(limb % q_);
    }
    return result;
  }

  // A number too large for the type is read as its maximum, which every caller refuses.
  static std::uint32_t saturated(std::string_view digits) {
    return parse_digits<std::uint32_t>(digits).value_or(UINT32_MAX);
  }

  // An element of GF(p^m) is negated digit by digit.
  std::uint32_t negate(std::uint32_t element, std::uint32_t p) const {
    return element == 0 ? 0 : negate(element / p, p) * p + (p - element % p) % p;
  }

  Coefficients read_sum(std::string_view rest) const {
    const std::string variable(1, variable_);
    const std::string advice = "; write an integer, or a sum such as " + variable + "^4+" + variable + "+1";
    Coefficients result;
    for (bool first = true; !rest.empty(); first = false) {
      const Monomial term = consume_monomial(rest, {.variables = variable}, first);
      if (first && term.looks_hex) refuse("0x starts hexadecimal, which takes only 0 to 9 and a to f");
      if (!term.well_formed)
        refuse((rest.empty() ? "it ends too soon" : "it goes wrong at " + quote_text(rest)) + advice);
      const std::uint32_t power = saturated(term.exponent);
      const std::uint32_t value = term.coefficient.empty() ? 1 : saturated(term.coefficient);
      if (power > kMaxParsedDegree) refuse_degree();
      if (value >= q_) refuse("coefficients are 0 to " + to_string(q_ - 1));
      if (power >= result.size()) result.resize(power + 1);
      if (result[power] != 0) refuse("it has two terms of degree " + to_string(power));
      result[power] = term.negative ? negate(value, detail::least_factor(q_)) : value;
    }
    return result;
  }

  std::string_view text_;
  std::uint32_t q_;
  char variable_;
};

}  // namespace

std::vector<std::uint32_t> parse_polynomial(std::string_view text, std::uint32_t q, char variable) {
  if (q < 2) throw Error("GF(" + to_string(q) + ") is no field");
  return PolynomialReader(text, q, variable).read();
}

std::uint32_t parse_packed_polynomial(std::string_view text, std::uint32_t q, char variable) {
  std::uint64_t packed = 0;
  for (const std::uint32_t coefficient : parse_polynomial(text, q, variable)) {
    packed = packed * q + coefficient;
    if (packed > UINT32_MAX)
      throw Error(quote_text(text) + " is too large: a field has at most 2^16 elements");
  }
  return static_cast<std::uint32_t>(packed);
}

}  // namespace alternant
