#include "codes/formulas.hpp"

#include <algorithm>
#include <array>

#include "codes/key_reader.hpp"
#include "lib/text/ascii.hpp"
#include "support/strings.hpp"

namespace alternant::detail {
namespace {

struct Operator {
  std::string_view sign;
  int rank;
  std::int64_t (*apply)(std::int64_t, std::int64_t);
};

template <std::regular_invocable<std::int64_t, std::int64_t> Function>
constexpr Operator make_operator(std::string_view sign, int rank, Function /*stateless*/) {
  return {sign, rank, [](std::int64_t a, std::int64_t b) -> std::int64_t { return Function{}(a, b); }};
}

// A sign stands before those that it starts with.
constexpr std::array kOperators{
    make_operator("||", 0, std::logical_or{}), make_operator("&&", 1, std::logical_and{}),
    make_operator("==", 2, std::equal_to{}),   make_operator("!=", 2, std::not_equal_to{}),
    make_operator("<=", 3, std::less_equal{}), make_operator(">=", 3, std::greater_equal{}),
    make_operator("<", 3, std::less{}),        make_operator(">", 3, std::greater{}),
    make_operator("+", 4, std::plus{}),        make_operator("-", 4, std::minus{}),
    make_operator("*", 5, std::multiplies{}),  make_operator("/", 5, std::divides{}),
    make_operator("%", 5, std::modulus{})};

void expect_sign(std::string_view& text, std::string_view sign) {
  if (!consume(text, sign)) throw Error("a formula lacks " + quote_text(sign) + " at " + quote_text(text));
}

// Consumes the text up to the bracket that ends it.
std::string_view consume_body(std::string_view& text) {
  std::size_t end = 0;
  for (int depth = 1; end < text.size(); ++end) {
    depth += static_cast<int>(text[end] == '[') - static_cast<int>(text[end] == ']');
    if (depth == 0) break;
  }
  const std::string_view body = text.substr(0, end);
  text.remove_prefix(end);
  expect_sign(text, "]");
  return body;
}

}  // namespace

std::int64_t Formulas::operand(std::string_view& text) const {
  if (consume(text, "(")) {
    const std::int64_t value = choice(text);
    expect_sign(text, ")");
    return value;
  }
  const std::string_view name =
      text.substr(0, text.find_first_not_of("abcdefghijklmnopqrstuvwxyz_0123456789"));
  text.remove_prefix(name.size());
  if (const auto known = values_.find(name); known != values_.end()) return known->second;
  for (std::string_view rest = definitions_; !rest.empty();) {
    if (consume(rest, name) && consume(rest, "=")) return evaluate(rest);
    rest.remove_prefix(std::min(rest.find(' '), rest.size() - 1) + 1);
  }
  return static_cast<std::int64_t>(parse_integer(name, 0, UINT32_MAX));
}

std::int64_t Formulas::operation(std::string_view& text, int least_rank) const {
  for (std::int64_t value = operand(text);;) {
    const auto* next =
        std::ranges::find_if(kOperators, [&](const Operator& known) { return text.starts_with(known.sign); });
    if (next == kOperators.end() || next->rank < least_rank) return value;
    text.remove_prefix(next->sign.size());
    value = next->apply(value, operation(text, next->rank + 1));
  }
}

std::int64_t Formulas::choice(std::string_view& text) const {
  const std::int64_t condition = operation(text, 0);
  if (!consume(text, "?")) return condition;
  const std::int64_t first = choice(text);
  expect_sign(text, ":");
  const std::int64_t second = choice(text);
  return condition != 0 ? first : second;
}

std::string Formulas::expand(std::string_view text) const {
  std::string expanded;
  while (!text.empty()) {
    if (consume(text, "{")) {
      expanded += std::to_string(choice(text));
      expect_sign(text, "}");
    } else if (consume(text, "[")) {
      const std::int64_t count = choice(text);
      expect_sign(text, ":");
      const std::string_view body = consume_body(text);
      Formulas inner = *this;
      for (std::int64_t w = 0; w < count; ++w) {
        inner.set("w", w);
        expanded += inner.expand(body);
      }
    } else {
      expanded += text.front();
      text.remove_prefix(1);
    }
  }
  return expanded;
}

}  // namespace alternant::detail
