// Polynomials, held to evaluation: every operation must commute with it.
#include <alternant/galois_field.hpp>
#include <alternant/polynomial.hpp>

#include <gtest/gtest.h>

#include <random>

namespace alternant {
namespace {

using Poly = Polynomial<GaloisField>;

struct Polynomials : testing::Test {
  Poly draw(std::size_t most) {
    std::vector<Element> coefficients(random() % (most + 1));
    for (Element& c : coefficients) c = Element(random() % field.size());
    return Poly(field, coefficients);
  }

  // More points than any degree below, so that equal values mean equal polynomials.
  GaloisField field{3, 3};
  std::mt19937 random{1};
};

TEST_F(Polynomials, HaveNoLeadingZeros) {
  const Poly p(field, {1, 2, 0, 0});
  EXPECT_EQ(p.degree(), 1);
  EXPECT_EQ(p[7], 0);
  EXPECT_EQ((p - p).degree(), -1);
  EXPECT_TRUE(Poly(field, {0}).is_zero());
  Poly q = p;
  q.add_term(1, 1);
  EXPECT_EQ(q.degree(), 0);
  q.scale(0, 3);
  EXPECT_TRUE(q.is_zero());
  q.assign_reversed(std::vector<Element>{0, 2, 1});
  EXPECT_TRUE(q == p);
}

TEST_F(Polynomials, ArithmeticCommutesWithEvaluation) {
  for (int trial = 0; trial < 200; ++trial) {
    const Poly a = draw(9);
    const Poly b = draw(9);
    const auto c = Element(random() % field.size());
    Poly shifted = a;
    Poly rooted = a;
    Poly reversed = a;
    shifted.add_multiple(c, b, 3);
    rooted.add_root(c);
    reversed.reverse(10);
    for (Element x = 1; x < 27; ++x) {
      ASSERT_EQ((a + b)(x), field.add(a(x), b(x)));
      ASSERT_EQ((a - b)(x), field.subtract(a(x), b(x)));
      ASSERT_EQ((a * b)(x), field.multiply(a(x), b(x)));
      ASSERT_EQ(shifted(x), field.add(a(x), field.multiply(field.multiply(c, field.power(x, 3)), b(x))));
      ASSERT_EQ(rooted(x), field.multiply(a(x), field.subtract(x, c)));
      ASSERT_EQ(reversed(x), field.multiply(field.power(x, 10), a(field.inverse(x))));
    }
  }
}

TEST_F(Polynomials, DivideAndFindCommonFactors) {
  for (int trial = 0; trial < 200; ++trial) {
    const Poly a = draw(12);
    const Poly b = draw(6);
    if (b.is_zero()) continue;
    ASSERT_TRUE(a / b * b + a % b == a);
    ASSERT_LT((a % b).degree(), b.degree());
    // Neighbours have no factor in common.
    Poly monic = b;
    monic.make_monic();
    ASSERT_EQ(monic.leading(), 1);
    ASSERT_TRUE(gcd(a * b, (a + Poly(field, {1})) * b) == monic);
  }
}

TEST_F(Polynomials, DifferentiateInTheFieldsCharacteristic) {
  Poly p(field, {7, 5, 1, 9, 4});
  p.differentiate();
  EXPECT_TRUE(p == Poly(field, {5, 2, 0, 4}));
}

TEST_F(Polynomials, StayInTheRoomReserved) {
  Poly p(field, {1});
  p.reserve(20);
  const Element* room = p.coefficients().data();
  p.set_monomial(2, 5);
  p.add_root(4);
  p.scale(3, 4);
  p.add_product(draw(8), draw(8));
  p.reverse(19);
  EXPECT_EQ(p.coefficients().data(), room);
}

}  // namespace
}  // namespace alternant
