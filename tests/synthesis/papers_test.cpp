// The papers' statements, on every short sequence over GF(2), GF(3) and GF(5).
#include <alternant/synthesis/lfsr.hpp>
#include <alternant/synthesis/pade.hpp>

#include <gtest/gtest.h>

#include <random>

namespace alternant {
namespace {

using Poly = Polynomial<GaloisField>;
using Terms = std::vector<Element>;

// Counts in base q, and is false on coming back to zero.
bool next_digits(Terms& digits, std::uint32_t q) {
  for (Element& digit : digits) {
    if (++digit < q) return true;
    digit = 0;
  }
  return false;
}

void for_every_sequence(void (*check)(const GaloisField&, const Terms&)) {
  for (const auto& [p, longest] : {std::pair{2U, 11U}, {3U, 7U}, {5U, 5U}}) {
    const GaloisField field(p, 1);
    for (std::size_t length = 0; length <= longest; ++length) {
      Terms s(length);
      do {
        check(field, s);
        ASSERT_FALSE(testing::Test::HasFailure()) << "over GF(" << p << ") for " << testing::PrintToString(s);
      } while (next_digits(s, p));
    }
  }
}

Poly power_of_x(const GaloisField& field, std::size_t n) {
  return ChoosePowers::initial(field, n, Element{1});
}

Poly star(const GaloisField& field, const Terms& s) { return Poly(field, Terms(s.rbegin(), s.rend())); }

Poly remainder_of(const Poly& C, const Terms& s) {
  return C * star(C.field(), s) % power_of_x(C.field(), s.size());
}

// By the definition, with no algorithm under test.
std::vector<Poly> all_minimal(const GaloisField& field, const Terms& s) {
  std::vector<Poly> found;
  for (std::size_t v = 0; found.empty(); ++v) {
    Terms c(v);
    do {
      bool fits = true;
      for (std::size_t i = 0; fits && i + v < s.size(); ++i) {
        Element sum = s[i + v];
        for (std::size_t j = 0; j < v; ++j) sum = field.add(sum, field.multiply(c[j], s[i + j]));
        fits = sum == 0;
      }
      if (fits) found.push_back(Poly(field, c) + power_of_x(field, v));
    } while (next_digits(c, field.p()));
  }
  return found;
}

struct ChooseAtRandom {
  Poly initial(const GaloisField& field, std::size_t r, Element /*s_r*/) {
    Terms coefficients(r + 1, 1);
    for (std::size_t i = 0; i < r; ++i) coefficients[i] = Element((*random)() % field.size());
    return Poly(field, coefficients);
  }
  Poly factor(const Poly& high, const Poly& low) {
    return initial(high.field(), high.degree() - low.degree(), 0);
  }

  std::minstd_rand* random;
};

TEST(Lee, Lemma1HoldsForAllThreeSolvers) {
  for_every_sequence([](const GaloisField& field, const Terms& s) {
    for (const auto& [C, V] :
         {BerlekampMassey(field).solve(s), LeeAlgorithmL(field).solve(s), SugiyamaEuclid(field).solve(s)}) {
      EXPECT_LT((C * star(field, s) + V * power_of_x(field, s.size())).degree(), C.degree());
      EXPECT_EQ(C.leading(), 1);
    }
  });
}

TEST(Lee, EveryAlgorithmIsMinimalAndUniqueMeansUnique) {
  for_every_sequence([](const GaloisField& field, const Terms& s) {
    const std::vector<Poly> minimal = all_minimal(field, s);
    for (int i = 0; i <= static_cast<int>(Algorithm::orthogonal); ++i) {
      EXPECT_EQ(std::ranges::count(minimal, minimal_polynomial(field, s, static_cast<Algorithm>(i))), 1) << i;
    }
    static std::minstd_rand random;
    EXPECT_EQ(std::ranges::count(minimal, LeeAlgorithmI(field, ChooseAtRandom{&random}).solve(s)), 1);
    EXPECT_EQ(synthesize(field, s).unique(), minimal.size() == 1);
  });
}

TEST(Lee, Lemma4) {
  for_every_sequence([](const GaloisField& field, const Terms& s) {
    const Poly S = star(field, s);
    const Poly x_N = power_of_x(field, s.size());
    std::vector<Poly> coprime;
    for (std::size_t v = 0; 2 * v <= s.size(); ++v) {
      Terms c(v);
      do {
        const Poly C = Poly(field, c) + power_of_x(field, v);
        if ((C * S % x_N).degree() < C.degree() && gcd(C, C * S / x_N).degree() == 0) coprime.push_back(C);
      } while (next_digits(c, field.p()));
    }
    const std::vector<Poly> minimal = all_minimal(field, s);
    EXPECT_TRUE(minimal.size() == 1 ? coprime == minimal : coprime.empty());
  });
}

TEST(Lee, Proposition6SinglesOutEuclidsAnswer) {
  for_every_sequence([](const GaloisField& field, const Terms& s) {
    std::vector<Poly> small = all_minimal(field, s);
    std::erase_if(small, [&](const Poly& C) {
      const Poly R = remainder_of(C, s);
      return !R.is_zero() && C.degree() + R.degree() >= std::ssize(s);
    });
    EXPECT_TRUE(small == std::vector{SugiyamaEuclid(field).minimal(s)});
    EXPECT_TRUE(small == std::vector{SugiyamaEuclid(field).solve(s).minimal});
  });
}

TEST(Lee, Lemma7HoldsWhateverIsChosen) {
  for_every_sequence([](const GaloisField& field, const Terms& s) {
    static std::minstd_rand random;
    LeeAlgorithmI algorithm(field, ChooseAtRandom{&random});
    const Poly& C = algorithm.solve(s);
    EXPECT_TRUE(algorithm.remainder() == remainder_of(C, s));
    if (C.degree() == 0) return;
    EXPECT_EQ(algorithm.previous().degree() + C.degree(), static_cast<std::ptrdiff_t>(algorithm.m()) + 1);
  });
}

TEST(Lee, Proposition9) {
  for_every_sequence([](const GaloisField& field, const Terms& s) {
    EXPECT_TRUE(LeeAlgorithmK<GaloisField>(field).solve(s) == SugiyamaEuclid(field).minimal(s));
  });
}

TEST(Lee, Section5LeadsFromJToBmAndL) {
  struct ChooseAsJ1Prime : ChoosePowers {
    static Poly initial(const GaloisField& field, std::size_t r, Element s_r) {
      return power_of_x(field, r) - Poly(field, {s_r});
    }
  };
  for_every_sequence([](const GaloisField& field, const Terms& s) {
    const Poly C = LeeAlgorithmI(field, ChooseAsJ1Prime{}).solve(s);
    EXPECT_TRUE(C == minimal_polynomial(field, s, Algorithm::lee_bm));
    EXPECT_TRUE(C == minimal_polynomial(field, s, Algorithm::lee));
  });
}

TEST(Lee, AChoiceOfTheWrongDegreeIsRefused) {
  struct ChooseOne : ChoosePowers {
    static Poly factor(const Poly& high, const Poly& /*low*/) { return Poly(high.field(), {1}); }
  };
  const GaloisField field(2, 1);
  EXPECT_THROW(LeeAlgorithmI(field, ChooseOne{}).solve(Terms{1, 0, 1}), Error);
}

TEST(Massey, OnlineProfileAndRegisterAgree) {
  for_every_sequence([](const GaloisField& field, const Terms& s) {
    BerlekampMassey massey(field);
    std::vector<std::size_t> profile{0};
    for (const Element term : s) {
      massey.push(term);
      profile.push_back(massey.complexity());
    }
    const Recurrence found = synthesize(field, s);
    EXPECT_EQ(found.profile.values(), profile);
    EXPECT_TRUE(found.minimal == massey.minimal() && found.connection() == massey.connection());
    EXPECT_EQ(found.unique(), massey.unique());
    Lfsr lfsr(found.minimal, std::span(s).first(found.complexity()));
    for (std::size_t n = found.complexity(); n < s.size(); ++n) EXPECT_EQ(lfsr.next(), s[n]);
  });
}

TEST(Gashkov, Theorem1GivesTheProfile) {
  for_every_sequence([](const GaloisField& field, const Terms& s) {
    // L_k = s_n from k = s_(n−1) + s_n on.
    std::vector<std::size_t> profile(s.size() + 1);
    std::size_t before = 0;
    for (const std::size_t index : continued_fraction(field, s).normal_indices) {
      for (std::size_t k = before + index; k <= s.size(); ++k) profile[k] = index;
      before = index;
    }
    EXPECT_EQ(profile, synthesize(field, s).profile.values());
  });
}

TEST(Gashkov, ConvergentsAreOrthogonalAndFollowTheRecurrence) {
  for_every_sequence([](const GaloisField& field, const Terms& s) {
    const auto [quotients, convergents, indices] = continued_fraction(field, s);
    const Poly x_N = power_of_x(field, s.size());
    Fraction<GaloisField> before{Poly(field, {1}), Poly(field)};
    Fraction<GaloisField> last{Poly(field), Poly(field, {1})};
    Poly dividend = x_N;
    Poly divisor = star(field, s);
    for (std::size_t n = 0; n < quotients.size(); ++n) {
      const auto& [P, Q] = convergents[n];
      EXPECT_TRUE(Q == quotients[n] * last.denominator + before.denominator);
      EXPECT_TRUE(P == Q * star(field, s) / x_N);
      EXPECT_TRUE(quotients[n] == dividend / divisor);
      EXPECT_EQ(Q.degree(), static_cast<std::ptrdiff_t>(indices[n]));
      for (std::size_t k = 0; k < indices[n]; ++k) EXPECT_EQ(inner_product(s, Q, k), 0);
      EXPECT_EQ(inner_product(s, Q, last.denominator), 0);
      before = std::exchange(last, convergents[n]);
      dividend = std::exchange(divisor, dividend % divisor);
    }
    EXPECT_EQ(quotients.size(),
              std::ranges::count_if(indices, [&](auto index) { return 2 * index <= s.size(); }));
  });
}

TEST(Pade, ExistsExactlyWhenSomeDenominatorFits) {
  for_every_sequence([](const GaloisField& field, const Terms& c) {
    if (c.size() > 8) return;
    const Poly series(field, c);
    const Poly modulus = power_of_x(field, c.size());
    for (std::size_t M = 0; M < c.size(); ++M) {
      const std::size_t N = c.size() - 1 - M;
      bool exists = false;
      Terms q(N);
      do {
        exists = true;
        for (std::size_t k = M + 1; exists && k < c.size(); ++k) {
          Element sum = c[k];
          for (std::size_t j = 1; j <= std::min(N, k); ++j)
            sum = field.add(sum, field.multiply(q[j - 1], c[k - j]));
          exists = sum == 0;
        }
      } while (!exists && next_digits(q, field.p()));

      const auto fraction = pade(field, c, M, N);
      EXPECT_EQ(fraction.has_value(), exists);
      if (!fraction) continue;
      const auto& [P, Q] = *fraction;
      EXPECT_TRUE(Q[0] == 1 && P.coefficients().size() <= M + 1 && Q.coefficients().size() <= N + 1);
      EXPECT_TRUE(Q * series % modulus == P && gcd(P, Q).degree() == 0);
    }
  });
}

TEST(Synthesis, RefusesWhatHasNoAnswer) {
  const GaloisField field(5, 1);
  const Terms s{1, 2, 3};
  const Poly quadratic(field, {1, 1, 1});
  EXPECT_THROW(pade(field, s, 1, 2), Error);
  EXPECT_THROW(pade(field, s, 2, SIZE_MAX), Error);
  EXPECT_THROW(inner_product(s, quadratic, 1), Error);
  EXPECT_THROW(Lfsr(quadratic, std::span(s).first(1)), Error);
  EXPECT_THROW(Lfsr(Poly(field), s), Error);
  EXPECT_THROW(minimal_from_connection(quadratic, 1), Error);
  EXPECT_THROW(connection_from_minimal(Poly(field)), Error);
  EXPECT_THROW(synthesize(field, Terms{1, 5}), Error);
}

}  // namespace
}  // namespace alternant
