// The solvers' kernels and Forney's against the plain stages, on inputs that random errors would almost never
// give.
#include "lib/stages/key_equation.hpp"

#include <algorithm>

#include "lib/decoding/code_tables.hpp"
#include "lib/interface/access.hpp"
#include "tests/decoder/words.hpp"

namespace alternant::test {
namespace {

using detail::Wanted;

detail::KeyEquationStage make_stage(const Code& code, Solver solver) {
  const detail::CodeTables& tables = detail::Access::tables(code);
  return {tables.code, tables.units, solver};
}

Symbols to_symbols(std::span<const Element> coefficients) {
  return {coefficients.begin(), coefficients.end()};
}

// The output of a shift register, now and then with one wrong term. Zeros among its taps and first terms make
// runs of zero discrepancies, and so long jumps and quotients of high degree.
Symbols awkward_syndromes(const Code& code, std::size_t length, Random& random) {
  const GaloisField& field = code.field();
  const std::size_t rarity = std::size_t{1} << random.below(4);
  const auto sparse = [&] { return random.below(rarity) == 0 ? random.element(field.size()) : Element{0}; };
  Symbols taps(length);
  std::ranges::generate(taps, sparse);
  Symbols terms(code.r());
  for (std::size_t i = 0; i < terms.size(); ++i) {
    if (i < length) terms[i] = sparse();
    for (std::size_t j = 0; i >= length && j < length; ++j)
      terms[i] = field.add(terms[i], field.multiply(taps[j], terms[i - 1 - j]));
  }
  Element& wrong = terms[random.below(terms.size())];
  if (random.below(4) == 0) wrong = field.add(wrong, 1);
  return terms;
}

// Some words' equations with the same erasures, and the plain stage's answers.
struct Equations {
  Symbols erased;
  std::size_t max_errors;
  std::vector<Symbols> syndromes, locators, evaluators;

  Equations(const Code& plain, bool with_erasures, Random& random)
      : max_errors(random.below(4) == 0 ? random.below(plain.t() + 1) : plain.t()) {
    for (const std::uint32_t j :
         random.positions(with_erasures ? random.between(1, plain.r()) : 0, 0, plain.n()))
      erased.push_back(plain.support()[j]);
    const std::size_t most = (plain.r() - erased.size()) / 2;
    detail::KeyEquationStage stage = make_stage(plain, Solver::bm);
    for (int w = 0; w < 3; ++w) {
      const std::size_t length = random.below(2) == 0 ? most : random.below(most + 3);
      syndromes.push_back(awkward_syndromes(plain, length, random));
      const detail::Errata errata =
          stage.solve(syndromes.back(), erased, max_errors, Wanted::locator_and_evaluator);
      locators.push_back(to_symbols(errata.locator));
      evaluators.push_back(to_symbols(errata.evaluator));
    }
  }

  void expect_from(detail::KeyEquationStage& stage, bool locator_alone) const {
    const Wanted wanted = locator_alone ? Wanted::locator : Wanted::locator_and_evaluator;
    for (std::size_t w = 0; w < syndromes.size(); ++w) {
      const detail::Errata errata = stage.solve(syndromes[w], erased, max_errors, wanted);
      ASSERT_EQ(to_symbols(errata.locator), locators[w]) << testing::PrintToString(syndromes[w]);
      ASSERT_EQ(to_symbols(errata.evaluator), locator_alone ? Symbols{} : evaluators[w]);
    }
  }
};

void expect_plain_answers(const std::string& spec, bool locator_alone, Random& random) {
  const Code plain(spec, "plain");
  std::vector<Equations> cases;
  cases.reserve(40);
  for (int i = 0; i < 40; ++i) cases.emplace_back(plain, !locator_alone && i % 2 == 1, random);
  ASSERT_TRUE(std::ranges::any_of(cases, [](const Equations& c) { return !c.locators[0].empty(); })) << spec;
  for (const std::string_view isa : available_isas()) {
    if (isa == "plain") continue;
    const Code code(spec, isa);
    for (const Solver solver : kSolvers) {
      SCOPED_TRACE(label(code) + ", solver " + std::to_string(static_cast<int>(solver)));
      detail::KeyEquationStage stage = make_stage(code, solver);
      for (const Equations& equations : cases)
        ASSERT_NO_FATAL_FAILURE(equations.expect_from(stage, locator_alone));
    }
  }
}

// The values of r lie on both sides of where a register takes another block.
TEST(KeyEquation, KernelsAgreeWithThePlainStage) {
  Random random(1);
  for (const unsigned m : {3U, 7U, 8U, 10U, 13U}) {
    for (const unsigned r : {1U, 2U, 5U, 10U, 11U, 16U, 21U, 22U, 31U, 32U, 42U, 43U, 64U, 85U, 86U}) {
      const unsigned n = std::min((1U << m) - 1, 140U);
      if (r >= n) continue;
      expect_plain_answers(
          "rs:m=" + std::to_string(m) + ",n=" + std::to_string(n) + ",k=" + std::to_string(n - r), false,
          random);
    }
  }
}

TEST(KeyEquation, SignsAreRightInPrimeFields) {
  Random random(4);
  for (const char* spec : {"rs:p=7,m=1,n=6,k=1", "rs:p=251,m=1,n=90,k=57", "rs:p=65521,m=1,n=60,k=40"})
    expect_plain_answers(spec, false, random);
}

TEST(KeyEquation, ShortRegistersGiveTheLocatorAlone) {
  Random random(2);
  for (const unsigned m : {8U, 10U, 13U}) {
    for (const unsigned t : {1U, 3U, 4U, 7U, 8U, 15U, 16U, 31U, 32U})
      expect_plain_answers("bch:m=" + std::to_string(m) + ",t=" + std::to_string(t), true, random);
  }
  for (const char* spec : {"rs:n=14,k=10", "rs:n=255,k=128", "rs:m=16,n=300,k=100"})
    expect_plain_answers(spec, true, random);
}

// Each degree ends somewhere else in a vector, and takes one of several ways.
TEST(Forney, GivesTheValuesAtEveryDegree) {
  Random random(3);
  std::string with_zero = "alternant:m=6,q=64,r=40,support=0";
  for (int x = 1; x < 64; ++x) with_zero += ":" + std::to_string(x);
  for (const std::string& spec : {std::string("rs:n=255,k=115,fcr=7"), std::string("rs:m=10,n=300,k=200"),
                                  std::string("rs:m=13,n=200,k=120,fcr=0"), with_zero}) {
    const Code plain(spec, "plain");
    const Symbols sent = random_codeword(plain, random);
    for (const std::string_view isa : available_isas()) {
      const Code code(spec, isa);
      Decoder decoder(code);
      for (std::size_t degree = 1; degree <= code.r(); ++degree) {
        const Positions erased = random.positions(degree, 0, code.n());
        Bytes word = pack(code, damaged(code, sent, erased, random));
        ASSERT_EQ(decoder.decode(word, erased).positions.size(), degree) << label(code);
        ASSERT_EQ(word, pack(code, sent)) << label(code) << ", degree " << degree;
      }
    }
  }
}

}  // namespace
}  // namespace alternant::test
