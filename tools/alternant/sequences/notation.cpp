// Writes sums with their signs, and without the coefficients 0 and 1.
#include "sequences/notation.hpp"

#include "common/message.hpp"
#include "support/integers.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

namespace alternant::tool {
namespace {

std::string power(std::string_view variable, std::size_t exponent) {
  return exponent == 0   ? ""
         : exponent == 1 ? std::string(variable)
                         : fmt::format("{}^{}", variable, exponent);
}

std::string in_powers_of_a(std::span<const std::uint64_t> digits, std::string_view plus) {
  std::string text;
  for (std::size_t i = digits.size(); i-- > 0;) {
    if (digits[i] == 0) continue;
    if (!text.empty()) text += plus;
    if (digits[i] != 1 || i == 0) text += fmt::to_string(digits[i]);
    text += power("a", i);
  }
  return text;
}

std::string product(std::string_view coefficient, std::string_view factor) {
  if (factor.empty()) return std::string(coefficient);
  if (coefficient == "1") return std::string(factor);
  if (coefficient.find_first_of("+/") != coefficient.npos) return fmt::format("({}){}", coefficient, factor);
  return fmt::format("{}{}{}", coefficient, coefficient.find('a') == coefficient.npos ? "" : " ", factor);
}

}  // namespace

std::string Notation::field() const {
  if (!field_->words) return field_->is_rational() ? "Q" : fmt::format("GF({})", field_->big_prime);
  const ExtensionField& field = *field_->words;
  if (field.m() == 1) return fmt::format("GF({})", field.p());
  return fmt::format("GF({}^{}) with {} = 0", field.p(), field.m(), in_powers_of_a(field.poly(), " + "));
}

std::string Notation::element(std::string_view number) const {
  if (!field_->words) return std::string(number);
  const std::uint64_t p = field_->words->p();
  std::uint64_t value = parse_unsigned(number).value_or(0);
  // Modulo a large prime, a residue just below it is almost surely meant as a negative number.
  if (value < p) return p - value <= p >> 12 ? fmt::format("-{}", p - value) : std::string(number);
  if (field_->tables && field_->tables->primitive() == p)
    return power("a", field_->tables->log(static_cast<Element>(value)));
  std::vector<std::uint64_t> digits;
  for (; value != 0; value /= p) digits.push_back(value % p);
  return in_powers_of_a(digits, "+");
}

std::string Notation::sum(const Numbers& coefficients, bool from_last,
                          const std::function<std::string(std::size_t)>& factor) const {
  constexpr std::size_t kEnd = 8;
  std::size_t count = 0;
  for (std::size_t i = 0; i < coefficients.size; ++i) count += coefficients.is_zero(i) ? 0 : 1;
  const bool abridged = count > std::max(longest_, 2 * kEnd);

  const auto terms_from = [&](bool last, std::size_t wanted) {
    std::vector<std::size_t> places;
    for (std::size_t k = 0; places.size() < wanted; ++k) {
      const std::size_t i = last ? coefficients.size - 1 - k : k;
      if (!coefficients.is_zero(i)) places.push_back(i);
    }
    return places;
  };
  std::vector<std::size_t> places = terms_from(from_last, abridged ? kEnd : count);
  if (abridged) std::ranges::reverse_copy(terms_from(!from_last, kEnd), std::back_inserter(places));

  std::string text;
  for (std::size_t k = 0; k < places.size(); ++k) {
    if (abridged && k == kEnd)
      text += fmt::format(" + ... ({} more, which --json lists) ...", count - 2 * kEnd);
    const std::string coefficient = element(coefficients.text(places[k]));
    const bool negative = coefficient.starts_with('-');
    text += k == 0 ? (negative ? "-" : "") : (negative ? " - " : " + ");
    text += product(std::string_view(coefficient).substr(negative ? 1 : 0), factor(places[k]));
  }
  return text.empty() ? "0" : text;
}

std::string Notation::falling(const Numbers& polynomial, std::string_view variable) const {
  return sum(polynomial, true, [&](std::size_t i) { return power(variable, i); });
}

std::string Notation::rising(const Numbers& polynomial, std::string_view variable) const {
  return sum(polynomial, false, [&](std::size_t i) { return power(variable, i); });
}

std::string Notation::recurrence(const Numbers& weights) const {
  return fmt::format("s[n] = {}",
                     sum(weights, false, [](std::size_t i) { return fmt::format("s[n-{}]", i + 1); }));
}

}  // namespace alternant::tool
