// alternant pade: the continued fraction of a Laurent series, or a Padé approximant of a power series.
#include "common/message.hpp"
#include "common/options.hpp"
#include "common/output.hpp"
#include "sequences/columns.hpp"
#include "sequences/terms.hpp"

#include <fmt/ranges.h>

namespace alternant::tool {
namespace {

constexpr std::size_t kMaxExpanded = 2000;
// The status of damage serves here too: the input is well formed, but has no answer.
constexpr int kNoApproximant = kDamaged;

struct Order {
  std::size_t M;
  std::size_t N;

  std::string name() const { return fmt::format("[{}/{}]", M, N); }
};

Order parse_order(std::string_view text) {
  if (text.size() > 2 && text.front() == '[' && text.back() == ']') text = text.substr(1, text.size() - 2);
  const std::size_t slash = text.find('/');
  if (slash == text.npos)
    fail("--order {} is not M/N, the degrees of the numerator and the denominator", quote_text(text));
  return {Arguments::parse_count("--order", text.substr(0, slash), 0, UINT32_MAX),
          Arguments::parse_count("--order", text.substr(slash + 1), 0, UINT32_MAX)};
}

void write_fraction(Json& json, const FoundFraction& fraction) {
  write_polynomial(json.key("numerator"), fraction.numerator);
  write_polynomial(json.key("denominator"), fraction.denominator);
}

int expand(const Sequence& sequence, const Notation& notation, bool as_json) {
  const auto [quotients, convergents, normal_indices] = sequence.expand();
  std::string text;
  if (as_json) {
    Json json(text);
    json.begin_object().key("quotients").begin_array();
    for (const Numbers& quotient : quotients) write_polynomial(json, quotient);
    json.end_array().key("normal_indices").array(normal_indices).key("convergents").begin_array();
    for (const FoundFraction& convergent : convergents) {
      write_fraction(json.begin_object(), convergent);
      json.end_object();
    }
    json.end_array().end_object();
    text += '\n';
  } else {
    text = "f(z) = 1/(a1 + 1/(a2 + ...)), with convergents Pn/Qn\nnormal indices:";
    for (const std::size_t index : normal_indices) text += fmt::format(" {}", index);
    text += normal_indices.empty() ? " none\n" : "\n";
    for (std::size_t i = 0; i < quotients.size(); ++i) {
      text += fmt::format(
          "\na{0} = {1}\nP{0} = {2}\nQ{0} = {3}\n", i + 1, notation.falling(quotients[i], "z"),
          notation.falling(convergents[i].numerator, "z"), notation.falling(convergents[i].denominator, "z"));
    }
    if (quotients.empty()) text += "These terms determine no partial quotient.\n";
  }
  print(text);
  return kSuccess;
}

// Those with the same terms and a neighbouring order, or else the series itself.
std::string alternatives(const Sequence& sequence, Order order) {
  std::vector<std::string> names;
  for (const Order other : {Order{order.M + 1, order.N - 1}, Order{order.M - 1, order.N + 1}}) {
    if (other.M > order.M + order.N || !sequence.approximate(other.M, other.N)) continue;
    names.push_back(other.name());
  }
  return names.empty() ? Order{order.M + order.N, 0}.name() : fmt::format("{}", fmt::join(names, " or "));
}

int approximate(const Sequence& sequence, const Notation& notation, Order order, bool as_json) {
  const std::optional<FoundFraction> fraction = sequence.approximate(order.M, order.N);
  if (as_json) {
    std::string text;
    Json json(text);
    json.begin_object().key("exists").value(fraction.has_value());
    if (fraction) {
      write_fraction(json, *fraction);
    } else {
      json.key("numerator").literal("null").key("denominator").literal("null");
    }
    json.end_object();
    print(text + '\n');
  } else if (fraction) {
    print(in_columns({{"numerator", notation.rising(fraction->numerator, "x")},
                      {"denominator", notation.rising(fraction->denominator, "x")}}));
  }
  if (fraction) return kSuccess;
  report(
      "the {} approximant does not exist: no fraction of those degrees has the same first {} terms; try {}",
      order.name(), order.M + order.N + 1, alternatives(sequence, order));
  return kNoApproximant;
}

int run_pade(const Arguments& arguments) {
  const NamedField field = parse_field(arguments.text("--field"));
  const bool ordered = arguments.has("--order");
  const Order order = parse_order(ordered ? arguments.text("--order") : "0/0");
  Input input(arguments.text("IN"));
  const TermLimit expandable{kMaxExpanded,
                             "too many to list every convergent, which is quadratic; use --order M/N for one "
                             "approximant, or lfsr for the last denominator"};
  const std::unique_ptr<Sequence> sequence =
      read_sequence(input, field, term_format(arguments), ordered ? TermLimit{} : expandable);
  if (!ordered || order.N > kMaxRationalJumps) sequence->check_growth();
  const Notation notation(field);
  const bool as_json = arguments.has("--json");
  return ordered ? approximate(*sequence, notation, order, as_json) : expand(*sequence, notation, as_json);
}

}  // namespace

Command pade_command() {
  Option field = field_option();
  field.required = true;
  return {.name = "pade",
          .summary = "Find the continued fraction or a Padé approximant of a series",
          .description =
              "Reads f0, f1, ... as the series f0/z + f1/z^2 + ... and prints the partial quotients of "
              "its continued fraction that those terms determine, with the normal indices and the "
              "convergents.\n"
              "With --order it reads c0, c1, ... as the power series c0 + c1 x + ... and prints the "
              "fraction in lowest terms, with degrees up to M and N, that has the same first M + N + 1 "
              "terms. If there is none, it says so and the status is 1. Terms are written as for lfsr.",
          .options = {field,
                      input_option(),
                      term_format_option(),
                      bit_order_option(),
                      reduce_option(),
                      {.name = "--order",
                       .value = "M/N",
                       .help = "The degrees of the approximant's numerator and denominator"},
                      json_option()},
          .examples = {{"Approximate the exponential",
                        "echo 1 1 1/2 1/6 1/24 | alternant pade --field Q --order 2/2"},
                       {"Expand e^(1/z) - 1", "echo 1 1/2 1/6 1/24 1/120 1/720 | alternant pade --field Q"}},
          .run = run_pade};
}

}  // namespace alternant::tool
