// The numbers of docs/mathematics.md.
#include <alternant/stages.hpp>
#include <alternant/synthesis/euclid.hpp>
#include <alternant/synthesis/lee.hpp>
#include <alternant/synthesis/massey.hpp>

#include <gtest/gtest.h>

namespace alternant {
namespace {

using Row = std::vector<Element>;
using Rows = std::vector<Row>;

Row row(std::span<const Element> elements) { return {elements.begin(), elements.end()}; }
// From the lowest degree.
Row row(const Polynomial<GaloisField>& polynomial) { return row(polynomial.coefficients()); }

struct Walkthrough : testing::Test {
  const Code code{"rs:p=7,n=6,k=2,alpha=3,fcr=1"};
  const Row syndromes{3, 1, 3, 3};
};

TEST_F(Walkthrough, TwoErrorsAreFound) {
  EXPECT_EQ(row(code.support()), (Row{5, 4, 6, 2, 3, 1}));
  EXPECT_EQ(row(code.multipliers()), row(code.support()));
  EXPECT_EQ(stages::syndromes(code, Row{4, 1, 0, 2, 5, 6}), Row(4));
  EXPECT_EQ(stages::syndromes(code, Row{4, 3, 0, 3, 5, 6}), syndromes);
  for (const Solver solver : {Solver::bm, Solver::lee, Solver::euclid}) {
    const auto solution = stages::solve_key_equation(code, syndromes, {}, solver).value();
    EXPECT_EQ((Rows{row(solution.minimal), row(solution.evaluator)}), (Rows{{1, 1, 1}, {3, 4}}));
    const std::vector<std::uint32_t> positions = stages::chien_search(code, solution.minimal);
    EXPECT_EQ(positions, (std::vector<std::uint32_t>{1, 3}));
    const Row errors = stages::forney(code, solution, positions);
    EXPECT_EQ(errors, (Row{2, 1}));
    EXPECT_TRUE(stages::verify(code, solution.minimal, errors));
  }
}

TEST_F(Walkthrough, AThirdIsRefused) {
  const Row three = stages::syndromes(code, Row{5, 3, 0, 3, 5, 6});
  EXPECT_EQ(three, (Row{1, 5, 2, 5}));
  const auto solution = stages::solve_key_equation(code, three).value();
  EXPECT_EQ(row(solution.minimal), (Row{0, 1, 1}));
  const std::vector<std::uint32_t> positions = stages::chien_search(code, solution.minimal);
  EXPECT_EQ(positions, std::vector<std::uint32_t>{2});
  EXPECT_FALSE(stages::verify(code, solution.minimal, stages::forney(code, solution, positions)));
}

TEST_F(Walkthrough, TheSolversTakeTheseSteps) {
  Rows steps;
  BerlekampMassey massey(code.field());
  for (const Element term : syndromes) {
    massey.push(term);
    steps.push_back(row(massey.connection()));
  }
  EXPECT_EQ(steps, (Rows{{1, 4}, {1, 2}, {1, 2, 3}, {1, 1, 1}}));

  steps.clear();
  LeeAlgorithmL(code.field()).solve(syndromes, [&](const auto& step) {
    steps.insert(steps.end(), {row(step.current.minimal), row(step.current.evaluator)});
  });
  EXPECT_EQ(steps, (Rows{{4, 1}, {4}, {6, 3}, {5}, {3, 0, 4}, {3, 2}, {4, 4, 4}, {5, 2}}));

  steps.clear();
  SugiyamaEuclid(code.field()).solve(syndromes, [&](const auto& step) {
    steps.insert(steps.end(), {row(step.G), row(step.H)});
  });
  EXPECT_EQ(steps, (Rows{{3, 5}, {1}, {5, 5, 5}, {6, 1}}));
}

}  // namespace
}  // namespace alternant
