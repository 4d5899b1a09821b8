// Results that outlive a temporary field, and objects that are used after a move.
#include <gtest/gtest.h>
#include <alternant/multiprecision.hpp>
#include <alternant/stages.hpp>
#include <alternant/synthesis/lfsr.hpp>
#include <alternant/synthesis/multi_sequence.hpp>
#include <alternant/synthesis/pade.hpp>

#include <set>

namespace alternant {
namespace {

using Residues = std::vector<std::uint64_t>;
const Residues kFibonacci{1, 1, 2, 3, 5, 1, 6, 0};  // Modulo 7.

// GF(7), which knows where it is alive. So a dangling reference is seen without a sanitiser.
struct Watched : PrimeField {
  static inline std::set<const Watched*> alive;

  Watched() : PrimeField(7) { alive.insert(this); }
  Watched(const Watched& /*other*/) : Watched() {}
  ~Watched() { alive.erase(this); }
};

// Whatever a maker has made besides its result is gone by the time that is used.
template <std::invocable Maker>
void expect_field_kept(Maker make, const Residues& coefficients) {
  {
    const Polynomial<Watched> result = make();
    ASSERT_EQ(Watched::alive, std::set{&result.field()});
    EXPECT_TRUE(std::ranges::equal(result.coefficients(), coefficients));
  }
  EXPECT_TRUE(Watched::alive.empty());
}

const Residues kMinimal{6, 6, 1};  // x² − x − 1

TEST(TemporaryField, OutlivesTheFunctions) {
  expect_field_kept([] { return synthesize(Watched(), kFibonacci).minimal; }, kMinimal);
  expect_field_kept([] { return synthesize(Watched(), kFibonacci).connection(); }, {1, 6, 6});
  for (const Algorithm algorithm :
       {Algorithm::automatic, Algorithm::bm, Algorithm::lee, Algorithm::lee_bm, Algorithm::euclid,
        Algorithm::lee_j, Algorithm::lee_k, Algorithm::orthogonal}) {
    expect_field_kept([&] { return minimal_polynomial(Watched(), kFibonacci, algorithm); }, kMinimal);
  }
  expect_field_kept([] { return pade(Watched(), kFibonacci, 1, 2).value().numerator; }, {1});
  expect_field_kept([] { return pade(Watched(), kFibonacci, 1, 2).value().denominator; }, {1, 6, 6});
  expect_field_kept([] { return continued_fraction(Watched(), kFibonacci).quotients.at(0); }, {6, 1});
  expect_field_kept([] { return continued_fraction(Watched(), kFibonacci).convergents.at(0).numerator; },
                    {1});
}

TEST(TemporaryField, OutlivesTheSolvers) {
  expect_field_kept([] { return BerlekampMassey(Watched()).solve(kFibonacci).minimal; }, kMinimal);
  expect_field_kept([] { return LeeAlgorithmL(Watched()).solve(kFibonacci).minimal; }, kMinimal);
  expect_field_kept([] { return SugiyamaEuclid(Watched()).solve(kFibonacci).evaluator; }, {0, 6});
  expect_field_kept([] { return LeeAlgorithmI(Watched(), ChoosePowers()).solve(kFibonacci); }, kMinimal);
  expect_field_kept([] { return LeeAlgorithmK<Watched>(Watched()).solve(kFibonacci); }, kMinimal);
  expect_field_kept([] { return Solution(Watched()).evaluator; }, {});
  const std::vector<std::span<const std::uint64_t>> sequences{kFibonacci, kFibonacci};
  expect_field_kept([&] { return MultiSequenceSynthesis(Watched()).solve(sequences); }, kMinimal);
  expect_field_kept(
      [] {
        OrthogonalPolynomials polynomials{Watched(), Residues(kFibonacci)};
        polynomials.advance();
        return polynomials.quotient();
      },
      {6, 1});
}

TEST(TemporaryField, OutlivesArithmeticAndRegisters) {
  const auto x_plus = [](std::uint64_t c) { return Polynomial(Watched(), {c, 1}); };
  expect_field_kept([&] { return x_plus(1) * x_plus(2); }, {2, 3, 1});
  expect_field_kept([&] { return x_plus(1) / x_plus(2); }, {1});
  expect_field_kept([&] { return gcd(x_plus(1), x_plus(1)); }, {1, 1});
  Lfsr lfsr(synthesize(Watched(), kFibonacci).minimal, kFibonacci);
  ASSERT_EQ(Watched::alive.size(), 1);
  EXPECT_EQ(lfsr.next(), 6);
}

TEST(TemporaryField, IsCopiedForTheLibrarysOwnFields) {
  const auto expect_copied = []<Field F>(const F& field) {
    const std::vector<typename F::Element> terms(kFibonacci.begin(), kFibonacci.end());
    for (const auto& found : {synthesize(static_cast<const F&&>(field), terms),
                              synthesize(static_cast<const F&&>(field), terms, "scalar")}) {
      EXPECT_NE(&found.minimal.field(), &field);
      EXPECT_EQ(found.minimal(3), 5);
    }
  };
  expect_copied(PrimeField(7));
  expect_copied(GaloisField(7, 1));
  expect_copied(ExtensionField(7, 2));

  const Code code("rs:m=3,n=7,k=5");
  const std::vector<Element> syndromes{1, 2};
  const auto solution = stages::solve_key_equation(Code(code), syndromes).value();
  EXPECT_NE(&solution.minimal.field(), &code.field());
  EXPECT_NE(&solution.evaluator.field(), &code.field());
  EXPECT_EQ(solution.minimal(2), 0);
}

TEST(NamedField, IsNeverCopied) {
  const Watched field;
  BerlekampMassey<Watched> massey(std::cref(field));
  const Recurrence found = synthesize(field, kFibonacci);
  EXPECT_EQ(&found.minimal.field(), &field);
  EXPECT_EQ(&massey.connection().field(), &field);
  EXPECT_EQ(Watched::alive.size(), 1);
}

// By construction, and then by assignment. The objects that took the value are gone too.
template <std::copyable T, std::invocable<T&> Check>
void after_a_move(const std::function<T()>& make, Check check) {
  for (const bool assign : {false, true}) {
    T source = make();
    if (assign) {
      T target = make();
      target = std::move(source);
    } else {
      const T target = std::move(source);
    }
    check(source);  // NOLINT(bugprone-use-after-move)
  }
}

TEST(MovedFrom, CodesAndFieldsAreAsTheyWere) {
  static_assert(std::is_nothrow_move_constructible_v<Code> &&
                std::is_nothrow_move_assignable_v<GaloisField> &&
                std::is_nothrow_move_constructible_v<ExtensionField>);
  after_a_move<Code>([] { return Code("rs:m=3,n=7,k=5"); },
                     [](const Code& code) {
                       std::vector<std::uint8_t> word{0, 0, 0, 0, 1, 0, 0};
                       EXPECT_EQ(code.encode(word), Status::clean);
                       EXPECT_NE(word.back(), 0);
                     });
  after_a_move<GaloisField>([] { return GaloisField(2, 8, 0x11b); },
                            [](const GaloisField& field) {
                              EXPECT_GT(field.table_bytes(), 256);
                              EXPECT_EQ(field.multiply(0x57, 0x83), 0xc1);
                            });
  after_a_move<ExtensionField>(
      [] {
        return ExtensionField(7, 2, {1, 0, 1});
      },
      [](const ExtensionField& field) { EXPECT_EQ(field.multiply(7, 7), 6); });
  const BigInteger p = (BigInteger(1) << 521) - 1;
  after_a_move<BigPrimeField>([&] { return BigPrimeField(p); },
                              [&](const BigPrimeField& field) { EXPECT_TRUE(field.negate(1) == p - 1); });
  after_a_move<Rational>([&] { return Rational(p, p + 1); },
                         [](const Rational& a) { EXPECT_EQ(RationalField::subtract(a, a).str(), "0"); });
}

TEST(MovedFrom, SolversStartAfresh) {
  const PrimeField field(7);
  const Polynomial minimal(field, kMinimal);
  const auto expect_solves = [&]<class Solver>(Solver solver) {
    solver.solve(kFibonacci);
    after_a_move<Solver>([&] { return solver; },
                         [&](Solver& moved) {
                           if constexpr (requires { moved.push(1); }) moved.push(1);
                           if constexpr (requires { moved.solve(kFibonacci).minimal; }) {
                             EXPECT_TRUE(moved.solve(kFibonacci).minimal == minimal);
                           } else {
                             EXPECT_TRUE(moved.solve(kFibonacci) == minimal);
                           }
                         });
  };
  expect_solves(BerlekampMassey(field));
  expect_solves(LeeAlgorithmL(field));
  expect_solves(SugiyamaEuclid(field));
  expect_solves(LeeAlgorithmJ<PrimeField>(field));

  using Joint = MultiSequenceSynthesis<PrimeField>;
  const std::vector<std::span<const std::uint64_t>> sequences{kFibonacci, kFibonacci};
  Joint joint(field);
  joint.solve(sequences);
  after_a_move<Joint>([&] { return joint; },
                      [&](Joint& moved) { EXPECT_TRUE(moved.solve(sequences) == minimal); });
}

TEST(MovedFrom, ValuesAreEmpty) {
  using Found = Recurrence<PrimeField>;
  const auto find = [] { return synthesize(PrimeField(7), kFibonacci); };
  after_a_move<Found>(find, [](Found& found) {
    EXPECT_EQ(found.profile.values(), std::vector<std::size_t>{0});
    EXPECT_TRUE(found.profile.push(false));
    EXPECT_EQ(found.minimal(3), 0);
    EXPECT_EQ(found.minimal.field().p(), 7);
  });
  using Register = Lfsr<PrimeField>;
  after_a_move<Register>([&] { return Register(find().minimal, kFibonacci); },
                         [](Register& lfsr) {
                           EXPECT_TRUE(lfsr.state().empty());
                           for (int i = 0; i < 9; ++i) EXPECT_EQ(lfsr.next(), 0);
                         });
  using Steps = OrthogonalPolynomials<PrimeField>;
  after_a_move<Steps>([] { return Steps(PrimeField(7), kFibonacci); },
                      [](Steps& steps) {
                        EXPECT_FALSE(steps.advance());
                        EXPECT_TRUE(steps.minimal().is_zero());
                      });
}

}  // namespace
}  // namespace alternant
