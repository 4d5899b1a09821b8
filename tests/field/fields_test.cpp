// The word-size fields: the axioms, known products, and the refusal of what is no field.
#include <alternant/extension_field.hpp>
#include <alternant/field.hpp>
#include <alternant/galois_field.hpp>

#include <gtest/gtest.h>

#include <functional>
#include <random>
#include <set>
#include <string>

namespace alternant {
namespace {

template <Field F>
bool obeys_axioms(const F& f, typename F::Element a, typename F::Element b, typename F::Element c) {
  return f.add(a, b) == f.add(b, a) && f.multiply(a, b) == f.multiply(b, a) &&
         f.add(f.add(a, b), c) == f.add(a, f.add(b, c)) &&
         f.multiply(f.multiply(a, b), c) == f.multiply(a, f.multiply(b, c)) &&
         f.multiply(a, f.add(b, c)) == f.add(f.multiply(a, b), f.multiply(a, c)) && f.add(a, f.zero()) == a &&
         f.multiply(a, f.one()) == a && f.add(a, f.negate(a)) == f.zero() &&
         f.add(f.subtract(a, b), b) == a && (a == f.zero() || f.multiply(a, f.inverse(a)) == f.one());
}

template <Field F>
bool obeys_axioms_at_random(const F& field, std::uint64_t largest) {
  std::mt19937_64 random(largest);
  std::uniform_int_distribution<std::uint64_t> any(0, largest);
  const auto draw = [&] {
    return static_cast<typename F::Element>(random() % 4 == 0 ? largest - random() % 2 : any(random));
  };
  for (int i = 0; i < 500; ++i) {
    if (!obeys_axioms(field, draw(), draw(), draw())) return false;
  }
  return true;
}

bool refuses(const std::function<void()>& build, const std::string& cause) {
  try {
    build();
  } catch (const Error& error) {
    return std::string(error.what()).find(cause) != std::string::npos;
  }
  return false;
}

TEST(GaloisField, SmallFieldsObeyTheAxiomsEverywhere) {
  for (const GaloisField& field :
       {GaloisField(2, 1), GaloisField(3, 1), GaloisField(2, 4), GaloisField(2, 4, 0x1f), GaloisField(3, 3),
        GaloisField(5, 2), GaloisField(31, 1)}) {
    const std::uint32_t q = field.size();
    for (std::uint32_t i = 0; i < q * q * q; ++i) {
      ASSERT_TRUE(obeys_axioms(field, Element(i % q), Element(i / q % q), Element(i / q / q)))
          << q << " " << i;
    }
  }
}

TEST(GaloisField, LargeFieldsObeyTheAxioms) {
  for (const GaloisField& field :
       {GaloisField(2, 16), GaloisField(65521, 1), GaloisField(3, 10), GaloisField(251, 2)}) {
    EXPECT_TRUE(obeys_axioms_at_random(field, field.size() - 1)) << field.size();
  }
}

TEST(GaloisField, MultipliesAsAesDoesThoughXIsNotPrimitive) {
  const GaloisField field(2, 8, 0x11b);
  EXPECT_EQ(field.multiply(0x57, 0x83), 0xc1);
  EXPECT_EQ(field.order(2), 51U);
  EXPECT_EQ(field.primitive(), 3);
  EXPECT_EQ(GaloisField(2, 8).poly(), 0x11dU);
}

TEST(GaloisField, LogarithmsPowersAndQuotientsAgree) {
  const GaloisField field(5, 2, 47);
  EXPECT_EQ(field.power(5, 3), 4 * 5 + 3);
  EXPECT_EQ(field.power(5, 15), 1 * 5 + 2);
  EXPECT_EQ(field.power(0, 0), 1);
  EXPECT_EQ(field.power(0, 24), 0);
  std::set<std::uint32_t> logarithms;
  for (Element a = 1; a < 25; ++a) {
    logarithms.insert(field.log(a));
    EXPECT_EQ(field.power(field.primitive(), field.log(a)), a);
    EXPECT_EQ(field.exp(field.log(a) + field.log(0)), 0);
    EXPECT_EQ(field.multiply(field.divide(7, a), a), 7);
    EXPECT_EQ(field.power(a, field.order(a)), 1);
  }
  EXPECT_EQ(logarithms.size(), 24U);
}

TEST(GaloisField, RefusesWhatIsNoField) {
  EXPECT_TRUE(refuses([] { GaloisField(6, 1).size(); }, "not a prime"));
  EXPECT_TRUE(refuses([] { GaloisField(2, 0).size(); }, "m=0"));
  EXPECT_TRUE(refuses([] { GaloisField(2, 17).size(); }, "too large"));
  EXPECT_TRUE(refuses([] { GaloisField(2, 4, 0x15).size(); }, "reducible"));
  EXPECT_TRUE(refuses([] { GaloisField(2, 4, 0x11d).size(); }, "degree"));
}

TEST(PrimeField, TellsPrimesFromComposites) {
  std::size_t primes = 0;
  for (std::uint64_t n = 0; n < 10000; ++n) primes += is_prime(n) ? 1 : 0;
  EXPECT_EQ(primes, 1229U);
  EXPECT_TRUE(is_prime(~0ULL - 58));
  // It passes the test to every prime base up to 31.
  EXPECT_FALSE(is_prime(149491ULL * 747451 * 34233211));
  EXPECT_TRUE(refuses([] { PrimeField(561).p(); }, "not a prime"));
}

TEST(PrimeField, MultipliesAsDoublingAndAddingDoes) {
  std::mt19937_64 random(1);
  for (const std::uint64_t p : {2ULL, 3ULL, 998244353ULL, (1ULL << 32) - 5, (1ULL << 32) + 15,
                                (1ULL << 61) - 1, (1ULL << 63) + 29, ~0ULL - 58}) {
    const PrimeField field(p);
    EXPECT_TRUE(obeys_axioms_at_random(field, p - 1)) << p;
    for (int i = 0; i < 2000; ++i) {
      const std::uint64_t any = random();
      const std::uint64_t a = field.reduce(any);
      const std::uint64_t b = random() % p;
      std::uint64_t product = 0;
      for (int bit = 64; bit-- > 0;) product = field.add(field.add(product, product), (b >> bit & 1) * a);
      ASSERT_EQ(a, any % p);
      ASSERT_EQ(field.multiply(a, b), product) << a << " " << b << " " << p;
    }
  }
}

TEST(ExtensionField, AgreesWithTheTables) {
  const auto agree = [](const GaloisField& tables, const ExtensionField& digits) {
    for (std::uint32_t i = 0; i < tables.size() * tables.size(); ++i) {
      const auto a = Element(i % tables.size());
      const auto b = Element(i / tables.size());
      if (digits.multiply(a, b) != tables.multiply(a, b) || digits.subtract(a, b) != tables.subtract(a, b))
        return false;
    }
    return digits.largest() == tables.size() - 1;
  };
  EXPECT_TRUE(agree(GaloisField(5, 2, 47), ExtensionField(5, 2, {2, 4, 1})));
  EXPECT_TRUE(agree(GaloisField(3, 3, 34), ExtensionField(3, 3, {1, 2, 0, 1})));
  EXPECT_TRUE(agree(GaloisField(2, 8, 0x11b), ExtensionField(2, 8)));
  EXPECT_TRUE(agree(GaloisField(7, 1), ExtensionField(7, 1)));
}

TEST(ExtensionField, ObeysTheAxiomsUpToAWholeWord) {
  for (const ExtensionField& field : {ExtensionField(2, 64), ExtensionField(2, 33), ExtensionField(3, 40),
                                      ExtensionField((1ULL << 32) - 5, 2), ExtensionField(65537, 3)}) {
    EXPECT_TRUE(obeys_axioms_at_random(field, field.largest())) << field.p();
  }
}

TEST(ExtensionField, RefusesWhatIsNoField) {
  EXPECT_TRUE(refuses([] { ExtensionField(2, 65).m(); }, "too large"));
  EXPECT_TRUE(refuses([] { ExtensionField(3, 41).m(); }, "too large"));
  EXPECT_TRUE(refuses([] { ExtensionField(3, 0).m(); }, "m=0"));
  EXPECT_TRUE(refuses([] { ExtensionField(2, 4, {1, 0, 1, 0, 1}).m(); }, "reducible"));
  EXPECT_TRUE(refuses([] { ExtensionField(3, 2, {1, 0, 2}).m(); }, "monic"));
  EXPECT_TRUE(refuses([] { ExtensionField(3, 2, {4, 0, 1}).m(); }, "below p"));
}

}  // namespace
}  // namespace alternant
