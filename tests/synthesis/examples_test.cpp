// The papers' worked examples, and the fields that need Boost, which are all here since it is slow to
// compile.
#include <alternant/multiprecision.hpp>
#include <alternant/synthesis/pade.hpp>

#include <gtest/gtest.h>

#include <random>
#include <sstream>

namespace alternant {
namespace {

constexpr RationalField kRationals;

template <Field F>
std::string text(const Polynomial<F>& polynomial) {
  std::ostringstream out;
  for (const auto& c : polynomial.coefficients()) out << (out.tellp() > 0 ? " " : "") << c;
  return out.str();
}

// After each term: d | C | L | C0 | d0 | e, with coefficients from the lowest.
template <Field F>
std::vector<std::string> table(const F& field, const std::vector<typename F::Element>& terms) {
  BerlekampMassey massey(field);
  std::vector<std::string> rows;
  for (const auto& term : terms) {
    std::ostringstream row;
    row << massey.push(term) << "|" << text(massey.connection()) << "|" << massey.complexity() << "|"
        << text(massey.previous()) << "|" << massey.previous_discrepancy() << "|" << massey.shift();
    rows.push_back(row.str());
  }
  return rows;
}

BigInteger factorial(int n) { return n == 0 ? 1 : n * factorial(n - 1); }

std::vector<Rational> exponential(int count) {
  std::vector<Rational> terms;
  for (int n = 1; n <= count; ++n) terms.emplace_back(1, factorial(n));
  return terms;
}

TEST(WorkedExample, OverTheRationals) {
  const std::vector<Rational> terms{0, 0, 1, 1, 0, 1, 1, 1, 0};
  const std::vector<std::string> rows{"0|1|0|1|1|2",
                                      "0|1|0|1|1|3",
                                      "1|1 0 0 -1|3|1|1|1",
                                      "1|1 -1 0 -1|3|1|1|2",
                                      "-1|1 -1 1 -1|3|1|1|3",
                                      "1|1 -1 1 -2|3|1|1|4",
                                      "-2|1 -1 1 -2 2|4|1 -1 1 -2|-2|1",
                                      "3|1 1/2 -1/2 -1/2 -1|4|1 -1 1 -2|-2|2",
                                      "-1/2|1 1/2 -3/4 -1/4 -5/4 1/2|5|1 1/2 -1/2 -1/2 -1|-1/2|1"};
  EXPECT_EQ(table(kRationals, terms), rows);
  EXPECT_EQ(text(synthesize(kRationals, terms).connection()), "1 1/2 -3/4 -1/4 -5/4 1/2");
}

TEST(WorkedExample, OverGf2) {
  const std::vector<std::string> rows{"0|1|0|1|1|2",
                                      "0|1|0|1|1|3",
                                      "1|1 0 0 1|3|1|1|1",
                                      "1|1 1 0 1|3|1|1|2",
                                      "1|1 1 1 1|3|1|1|3",
                                      "1|1 1 1|3|1|1|4",
                                      "0|1 1 1|3|1|1|5",
                                      "1|1 1 1 0 0 1|5|1 1 1|1|1",
                                      "1|1 0 0 1 0 1|5|1 1 1|1|2"};
  EXPECT_EQ(table(GaloisField(2, 1), {0, 0, 1, 1, 0, 1, 1, 1, 0}), rows);
}

TEST(WorkedExample, OverGf25) {
  // α is 5, and α^7, α^19, α^22, α^14, α^15, α^17 and α^3 are 10, 15, 6, 22, 7, 9 and 23.
  const std::vector<std::string> rows{"1|1 4|1|1|1|1",           "4|1|1|1|1|2",
                                      "1|1 0 4|2|1|1|1",         "10|1 15 4|2|1|1|2",
                                      "22|1 15 7|3|1 15 4|22|1", "9|1 22 1 23|3|1 15 4|22|2"};
  EXPECT_EQ(table(GaloisField(5, 2, 47), {1, 0, 1, 10, 15, 6}), rows);
}

TEST(Exponential, HasTheClosedFormOfSection5) {
  const auto [quotients, convergents, indices] = continued_fraction(kRationals, exponential(60));
  ASSERT_EQ(quotients.size(), 30U);
  EXPECT_EQ(text(quotients[0]), "-1/2 1");
  for (int n = 1; n <= 30; ++n) {
    // Starting from Q_1 = z − 1/2 halves the odd ones. P_n(z) is (−1)^n·Q_n(−z) − Q_n(z).
    std::vector<Rational> Q;
    std::vector<Rational> P;
    for (int k = 0; k <= n; ++k) {
      const BigInteger sign = (n - k) % 2 == 0 ? 1 : -1;
      const BigInteger denominator = factorial(k) * factorial(n - k) * (1 + n % 2);
      Q.emplace_back(sign * factorial(n + k), denominator);
      P.emplace_back((1 - sign) * factorial(n + k), denominator);
    }
    EXPECT_EQ(text(convergents[n - 1].denominator), text(Polynomial(kRationals, Q)));
    EXPECT_EQ(text(convergents[n - 1].numerator), text(Polynomial(kRationals, P)));
    if (n == 1) continue;
    EXPECT_EQ(text(quotients[n - 1]), "0 " + std::to_string((2 * n - 1) * (n % 2 == 0 ? 4 : 1)));
  }
}

TEST(Exponential, KeepsEveryAlgorithmsNumbersSmall) {
  // Left alone, the digits of Algorithm L would outgrow any memory long before the end.
  const std::vector<Rational> terms = exponential(60);
  const std::string minimal = text(synthesize(kRationals, terms).minimal);
  for (int i = 1; i <= static_cast<int>(Algorithm::orthogonal); ++i) {
    EXPECT_EQ(text(minimal_polynomial(kRationals, terms, static_cast<Algorithm>(i))), minimal) << i;
  }
}

TEST(Rationals, FractionFreeSynthesisGivesMasseysAnswerWhereItIsNotUnique) {
  std::vector<Rational> terms;
  for (const int numerator : {0, 6, 0, 0, -4, 10, 0, 2, 2, 0, -8, 14, 0}) {
    terms.emplace_back(numerator, 3 + 2 * std::ssize(terms));
    EXPECT_EQ(text(synthesize(kRationals, terms).minimal),
              text(minimal_polynomial(kRationals, terms, Algorithm::bm)));
  }
}

TEST(Rationals, StayInLowestTerms) {
  EXPECT_EQ(Rational(6, -4).str(), "-3/2");
  EXPECT_EQ(Rational(0, -4), Rational());
  EXPECT_EQ(RationalField::add({1, 6}, {1, 3}).str(), "1/2");
  EXPECT_EQ(RationalField::subtract({1, 6}, {1, 6}), Rational());
  EXPECT_EQ(RationalField::multiply({-4, 9}, {3, 2}).str(), "-2/3");
  EXPECT_EQ(RationalField::multiply(0, {3, 2}), Rational());
  EXPECT_EQ(RationalField::inverse({-2, 3}).str(), "-3/2");
  EXPECT_EQ(RationalField::content(std::vector<Rational>{{-4, 9}, 0, {2, 3}}).str(), "2/9");
  EXPECT_THROW(Rational(1, 0), Error);
}

TEST(Rationals, FindTheSameCommonFactorsAsBoost) {
  std::mt19937_64 random(1);
  const auto draw = [&] {
    BigInteger number;
    for (auto words = random() % 7; words > 0; --words)
      number = number << 64 | (random() % 4 == 0 ? ~0ULL : random());
    return number >> random() % 64;
  };
  for (int trial = 0; trial < 3000; ++trial) {
    const BigInteger factor = draw() + 1;
    const BigInteger a = draw() * factor;
    const BigInteger b = (trial % 8 == 0 ? a : 0) + draw() * factor;
    ASSERT_EQ(detail::lehmer_gcd(a, b), gcd(a, b));
  }
}

TEST(BigPrimeField, RecoversARecurrenceAndRefusesComposites) {
  const BigInteger p = (BigInteger(1) << 127) - 1;
  const BigPrimeField field(p);
  const BigInteger a = field.inverse(12345);
  EXPECT_EQ(field.multiply(a, 12345), 1);
  EXPECT_EQ(field.reduce(-p - 1), p - 1);
  std::vector<BigInteger> terms{1, 2};
  while (terms.size() < 6)
    terms.push_back(field.add(field.multiply(a, terms.back()), terms[terms.size() - 2]));
  EXPECT_EQ(text(synthesize(field, terms).minimal), (p - 1).str() + " " + (p - a).str() + " 1");

  for (unsigned n = 0; n < 600; ++n) {
    if (is_prime(n)) {
      EXPECT_EQ(BigPrimeField(n).p(), n);
    } else {
      EXPECT_THROW(BigPrimeField{n}, Error) << n;
    }
  }
  // It passes the test to every prime base up to 41.
  EXPECT_THROW(BigPrimeField(BigInteger(1287836182261) * 2575672364521), Error);
}

}  // namespace
}  // namespace alternant
