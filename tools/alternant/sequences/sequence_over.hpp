// A Sequence over one type of field: it calls the library and turns the results into text.
#pragma once

#include "common/message.hpp"
#include "sequences/sequence.hpp"

#include <alternant/synthesis/pade.hpp>

#include <fmt/format.h>

#include <concepts>
#include <utility>

namespace alternant::tool {

template <Field F>
class SequenceOver : public Sequence {
 public:
  using Term = typename F::Element;

  explicit SequenceOver(F field) : field_(std::move(field)) {}

  std::size_t size() const override { return terms_.size(); }

  FoundRegister find_register(Algorithm algorithm, std::size_t predictions) const override {
    // Every algorithm has the same profile.
    Recurrence<F> found = synthesize(field_, terms_);
    if (algorithm != Algorithm::automatic) found.minimal = minimal_polynomial(field_, terms_, algorithm);
    std::vector<Term> weights;
    weights.reserve(found.complexity());
    for (std::size_t i = found.complexity(); i-- > 0;) weights.push_back(field_.negate(found.minimal[i]));
    std::vector<Term> next = predictions > 0 ? predict(found.minimal, predictions) : std::vector<Term>();
    return {found.profile, numbers(found.minimal), numbers(found.connection()), numbers(std::move(weights)),
            numbers(std::move(next))};
  }

  StepTable trace(Algorithm algorithm, const Notation& notation) const override {
    switch (algorithm) {
      case Algorithm::automatic:
      case Algorithm::bm: break;
      case Algorithm::lee: return trace_lee(notation);
      case Algorithm::lee_bm: return trace_massey<Tie::jump>(notation);
      case Algorithm::euclid: return trace_euclid(notation);
      case Algorithm::lee_j: return trace_iterative<ChoosePowers>(notation);
      case Algorithm::lee_k: return trace_iterative<ChooseQuotients>(notation);
      case Algorithm::orthogonal: return trace_orthogonal(notation);
    }
    return trace_massey<Tie::adjust>(notation);
  }

  FoundExpansion expand() const override {
    const ContinuedFraction<F> found = continued_fraction(field_, terms_);
    FoundExpansion result{.normal_indices = found.normal_indices};
    for (const Polynomial<F>& quotient : found.quotients) result.quotients.push_back(numbers(quotient));
    for (const auto& [P, Q] : found.convergents) result.convergents.push_back({numbers(P), numbers(Q)});
    return result;
  }

  std::optional<FoundFraction> approximate(std::size_t M, std::size_t N) const override {
    const std::optional<Fraction<F>> found = pade(field_, terms_, M, N);
    if (!found) return std::nullopt;
    return FoundFraction{numbers(found->numerator), numbers(found->denominator)};
  }

 protected:
  virtual std::vector<Term> predict(const Polynomial<F>& minimal, std::size_t count) const = 0;

  F field_;
  std::vector<Term> terms_;

 private:
  static std::string exact(const Term& element) {
    if constexpr (std::integral<Term>) {
      return fmt::to_string(element);
    } else {
      return element.str();
    }
  }

  static Numbers numbers(std::vector<Term> elements) {
    const auto shared = std::make_shared<const std::vector<Term>>(std::move(elements));
    return {shared->size(), [shared, zero = F::zero()](std::size_t i) { return (*shared)[i] == zero; },
            [shared](std::size_t i) { return exact((*shared)[i]); }};
  }
  static Numbers numbers(const Polynomial<F>& p) {
    return numbers(std::vector<Term>(p.coefficients().begin(), p.coefficients().end()));
  }

  // Adds a row. A count is given as its text, since it may have the type of an element.
  template <std::copyable... Cells>
  static void add_row(StepTable& table, const Notation& notation, const Cells&... cells) {
    std::vector<std::string>& row = table.emplace_back();
    (row.push_back(cell(notation, cells)), ...);
    // Every row is printed as wide as the widest.
    constexpr std::size_t kMaxTableBytes = std::size_t{1} << 28;
    std::uint64_t width = 0;
    for (const std::string& text : row) width += text.size();
    if (width * table.size() > kMaxTableBytes)
      fail("the table of --trace would pass {}; give fewer terms, or use --profile",
           byte_size(kMaxTableBytes));
  }
  static std::string cell(const Notation& /*notation*/, const std::string& text) { return text; }
  static std::string cell(const Notation& notation, const Term& element) {
    return notation.element(exact(element));
  }
  static std::string cell(const Notation& notation, const Polynomial<F>& p) {
    return notation.falling(numbers(p), "x");
  }

  template <Tie kTie>
  StepTable trace_massey(const Notation& notation) const {
    StepTable table{{"N", "s_N", "d", "C(D)", "L", "C0(D)", "d0", "e", "jump"},
                    {"-", "-", "-", "1", "0", "1", "1", "1", ""}};
    BerlekampMassey<F, kTie> massey(field_);
    for (std::size_t n = 0; n < terms_.size(); ++n) {
      const Term d = massey.push(terms_[n]);
      add_row(table, notation, fmt::to_string(n), terms_[n], d,
              notation.rising(numbers(massey.connection()), "D"), fmt::to_string(massey.complexity()),
              notation.rising(numbers(massey.previous()), "D"), massey.previous_discrepancy(),
              fmt::to_string(massey.shift()), std::string(massey.shift() == 1 ? "[!]" : ""));
    }
    return table;
  }

  StepTable trace_lee(const Notation& notation) const {
    StepTable table{{"n", "s_n", "a", "C(x)", "V(x)", "B(x)", "U(x)", "b"}};
    LeeAlgorithmL<F>(field_).solve(terms_, [&](const typename LeeAlgorithmL<F>::Step& step) {
      add_row(table, notation, fmt::to_string(step.n), terms_[step.n - 1], step.a, step.current.minimal,
              step.current.evaluator, step.previous.minimal, step.previous.evaluator, step.b);
    });
    return table;
  }

  StepTable trace_euclid(const Notation& notation) const {
    StepTable table{{"k", "Q(x)", "R(x)", "G(x)", "H(x)"}};
    SugiyamaEuclid<F>(field_).solve(terms_, [&](const typename SugiyamaEuclid<F>::Step& step) {
      add_row(table, notation, fmt::to_string(table.size() - 1), step.quotient, step.remainder, step.G,
              step.H);
    });
    return table;
  }

  template <IterationChoice<F> Choice>
  StepTable trace_iterative(const Notation& notation) const {
    StepTable table{{"n", "s_n", "a", "C(x)", "R(x)", "B(x)", "m"}};
    LeeAlgorithmI<F, Choice> lee(field_);
    for (const Term& term : terms_) {
      const Term a = lee.push(term);
      add_row(table, notation, fmt::to_string(table.size()), term, a, lee.minimal(), lee.remainder(),
              lee.previous(), fmt::to_string(lee.m()));
    }
    return table;
  }

  StepTable trace_orthogonal(const Notation& notation) const {
    StepTable table{{"n", "s_n", "a_n(x)", "Q_n(x)"}};
    for (OrthogonalPolynomials<F> steps(field_, terms_); steps.advance();) {
      add_row(table, notation, fmt::to_string(table.size()), fmt::to_string(steps.denominator().degree()),
              steps.quotient(), steps.denominator());
    }
    return table;
  }
};

}  // namespace alternant::tool
