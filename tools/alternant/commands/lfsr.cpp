// alternant lfsr: the shortest linear recurrence of a sequence.
#include "common/message.hpp"
#include "common/options.hpp"
#include "common/output.hpp"
#include "plot/chart.hpp"
#include "sequences/columns.hpp"
#include "sequences/randomness.hpp"
#include "sequences/terms.hpp"

#include <alternant/synthesis/solution.hpp>

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <array>

namespace alternant::tool {
namespace {

// In the order of Algorithm.
constexpr std::array<std::string_view, 8> kAlgorithms{"auto",   "bm",    "lee",   "lee-bm",
                                                      "euclid", "lee-j", "lee-k", "orthogonal"};
constexpr std::size_t kMaxTraced = 1000;
constexpr std::size_t kMaxPredictions = 10'000'000;
constexpr std::size_t kLongestSum = 1000;

TermLimit term_limit(const Arguments& arguments, const NamedField& field) {
  if (arguments.has("--trace"))
    return {kMaxTraced, "too many for --trace, whose table is quadratic; use --profile or --plot"};
  const std::string& name = arguments.text("--algorithm");
  if (name == "auto") return {};
  const bool quick_arithmetic = field.tables || (field.words && field.words->m() == 1);
  return {quick_arithmetic ? 50'000U : 5'000U,
          fmt::format("too many for --algorithm {}, which is quadratic; use --algorithm auto, the default",
                      name)};
}

Chart profile_chart(const ComplexityProfile& profile, const Notation& notation) {
  // The profile never falls, so a few samples to a pixel lose nothing that could be seen.
  constexpr std::size_t kSamples = 4000;
  const std::vector<std::size_t> values = profile.values();
  const std::size_t N = profile.terms();
  const auto point = [&](std::size_t n) {
    return Point{static_cast<double>(n), static_cast<double>(values[n])};
  };
  Series complexity{.label = "complexity of the first n terms", .stroke = Stroke::steps, .markers = N <= 64};
  for (std::size_t n = 0; n < N; n += N / kSamples + 1) complexity.points.push_back(point(n));
  complexity.points.push_back(point(N));
  const Series half{.label = "n/2, which random terms follow",
                    .points = {{0, 0}, {static_cast<double>(N), static_cast<double>(N) / 2}},
                    .stroke = Stroke::dashed};
  const std::string field = notation.field();
  return {fmt::format("Linear complexity profile over {}", field.size() <= 45 ? field : "a large field"),
          {.label = "terms, n", .whole = true},
          {.label = "linear complexity", .whole = true},
          {complexity, half}};
}

std::string findings_as_json(const Arguments& arguments, const Notation& notation, const FoundRegister& found,
                             const StepTable& steps) {
  std::string text;
  Json json(text);
  json.begin_object().key("complexity").value(found.profile.complexity());
  json.key("unique").value(is_unique(found.profile.complexity(), found.profile.terms()));
  json.key("terms").value(found.profile.terms()).key("field").value(notation.field());
  write_polynomial(json.key("polynomial"), found.minimal);
  if (arguments.has("--profile")) json.key("profile").array(found.profile.values());
  if (arguments.has("--extend")) write_list(json.key("next"), found.next);
  if (!steps.empty()) {
    json.key("trace").begin_array();
    for (std::size_t row = 1; row < steps.size(); ++row) {
      json.begin_object();
      for (std::size_t i = 0; i < steps[0].size(); ++i) json.key(steps[0][i]).value(steps[row][i]);
      json.end_object();
    }
    json.end_array();
  }
  json.end_object();
  text += '\n';
  return text;
}

std::string findings_as_text(const Arguments& arguments, const Notation& notation, const FoundRegister& found,
                             const StepTable& steps) {
  const std::size_t N = found.profile.terms();
  const std::size_t L = found.profile.complexity();
  StepTable rows{
      {"complexity", fmt::to_string(L)},
      {"terms", fmt::format("{} over {}", N, notation.field())},
      {"unique", is_unique(L, N) ? fmt::format("yes, with {} to spare", plural(N - 2 * L, "term")) : "no"},
      {"minimal polynomial", notation.falling(found.minimal, "x")},
      {"connection polynomial", notation.rising(found.connection, "D")},
      {"recurrence", fmt::format("{} for n >= {}", notation.recurrence(found.weights), L)}};
  if (arguments.has("--profile"))
    rows.push_back({"profile", fmt::format("{}", fmt::join(found.profile.values(), " "))});
  if (arguments.has("--extend")) {
    std::string& line = rows.emplace_back(std::vector<std::string>{"next", ""})[1];
    for (std::size_t i = 0; i < found.next.size; ++i) (line += i == 0 ? "" : " ") += found.next.text(i);
  }
  return in_columns(steps) + (steps.empty() ? "" : "\n") + in_columns(rows);
}

int run_nist(const Arguments& arguments, const NamedField& field) {
  if (!field.is_binary()) fail("--nist tests bits, so it needs --field 2");
  for (const std::string_view other : {"--algorithm", "--profile", "--trace", "--extend", "--plot"}) {
    if (arguments.has(other)) fail("--nist finds no single register, so it does not go with {}", other);
  }
  const std::size_t M = arguments.count("--nist", 6, SIZE_MAX);
  Input input(arguments.text("IN"));
  print(test_randomness(read_bits(input, term_format(arguments)), M, arguments.has("--json")));
  return kSuccess;
}

int run_lfsr(const Arguments& arguments) {
  const TermFormat format = term_format(arguments);
  if (!arguments.has("--field") && !format.packed() && !arguments.has("--nist")) {
    fail("--field is required: Q, a prime such as 2, or a power such as 2^8:0x11d");
  }
  const NamedField field = parse_field(arguments.has("--field") ? arguments.text("--field") : "2");
  if (arguments.has("--nist")) return run_nist(arguments, field);
  const auto algorithm = static_cast<Algorithm>(
      std::ranges::find(kAlgorithms, arguments.text("--algorithm")) - kAlgorithms.begin());
  const std::size_t predictions =
      arguments.has("--extend") ? arguments.count("--extend", 0, kMaxPredictions) : 0;

  Input input(arguments.text("IN"));
  std::optional<Output> plot;
  if (arguments.has("--plot")) {
    const std::string& path = arguments.text("--plot");
    if (path.empty() || path == "-") fail("--plot needs a file's name, since standard output has the answer");
    plot.emplace(path, OutputOptions{.input = &input, .force = arguments.has("--force")});
  }
  const std::unique_ptr<Sequence> sequence =
      read_sequence(input, field, format, term_limit(arguments, field));
  sequence->check_growth();

  const Notation notation(field, kLongestSum);
  const FoundRegister found = sequence->find_register(algorithm, predictions);
  const StepTable steps = arguments.has("--trace") ? sequence->trace(algorithm, notation) : StepTable{};
  if (plot) {
    plot->write(render_svg(profile_chart(found.profile, notation)));
    plot->commit();
  }
  print((arguments.has("--json") ? findings_as_json : findings_as_text)(arguments, notation, found, steps));
  if (const std::size_t L = found.profile.complexity(); !is_unique(L, sequence->size())) {
    report(
        "warning: too few terms to determine the recurrence: complexity {} takes {}, not {}, so this one is "
        "not unique{}",
        L, 2 * L, sequence->size(), predictions > 0 ? " and the next terms are a guess" : "");
  }
  return kSuccess;
}

}  // namespace

Command lfsr_command() {
  return {.name = "lfsr",
          .summary = "Find the shortest linear recurrence of a sequence",
          .description =
              "It finds the shortest rule that gives each term as a weighted sum of the terms before it: "
              "the linear-feedback shift register that makes the sequence. It prints the rule's length "
              "(the linear complexity), the minimal and the connection polynomial, and the recurrence, "
              "whose terms count from s[0]. It warns if there are too few terms to determine them.\n"
              "Terms are separated by spaces, commas, semicolons or lines. Each is an integer, a fraction "
              "such as 1/3, or in GF(p^m) a sum such as 2a+1 or a^7. Over GF(2) they may be one run of "
              "bits, and with --format raw or hex, or --nist, that is the default field.",
          .options = {field_option(),
                      input_option(),
                      term_format_option(),
                      bit_order_option(),
                      reduce_option(),
                      {.name = "--algorithm",
                       .help = "How to find it: auto gives the answer of bm, fast; the others follow their "
                               "papers, and are slow on long input",
                       .choices = {kAlgorithms.begin(), kAlgorithms.end()},
                       .default_value = "auto"},
                      {.name = "--profile", .help = "Print how the complexity grows, term by term"},
                      {.name = "--trace", .help = "Print the algorithm's steps"},
                      {.name = "--extend", .value = "N", .help = "Predict N further terms"},
                      {.name = "--plot",
                       .value = "FILE.svg",
                       .help = "Draw that growth against the line n/2, which random terms follow",
                       .completion = Completion::file},
                      {.name = "--nist",
                       .value = "M",
                       .help = "Test bits for randomness, by the linear complexity test of NIST SP 800-22 on "
                               "blocks of M bits"},
                      force_option(),
                      json_option()},
          .examples = {{"Guess a recurrence and go on",
                        "echo 0 1 1 2 3 5 8 | alternant lfsr --field Q --extend 3"},
                       {"Follow Massey's algorithm step by step",
                        "echo 001101110 | alternant lfsr --field 2 --trace"},
                       {"Find a radio's whitening register",
                        "echo ff e1 1d 9a ed 85 | alternant lfsr --format hex --bits lsb"},
                       {"Test a random generator",
                        "head -c 125000 /dev/urandom | alternant lfsr --format raw --nist 1000"}},
          .run = run_lfsr};
}

}  // namespace alternant::tool
