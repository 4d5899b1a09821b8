// The linear complexity test, on the example of NIST SP 800-22 and against counting.
#include <alternant/synthesis/bits.hpp>

#include <gtest/gtest.h>

#include <cmath>

namespace alternant {
namespace {

// e = 10.1011011111100001..., by Horner's rule on its series: x ← 1 + x/k for k falling to 1.
std::vector<std::uint8_t> bits_of_e(std::size_t bytes) {
  std::vector<std::uint32_t> x(bytes / 4 + 4);  // The whole part, then the fraction.
  std::uint64_t k = 0;
  double scale = 0;  // log2 k!
  while (scale < 32.0 * static_cast<double>(x.size())) scale += std::log2(++k);
  while (k > 0) {
    // As many steps at once as fit: x ← (x + added) / divisor.
    std::uint64_t divisor = 1;
    std::uint64_t added = 0;
    for (; k > 0 && divisor * k < 1ULL << 30; added += divisor) {
      scale -= std::log2(k);
      divisor *= k--;
    }
    x[0] += static_cast<std::uint32_t>(added);
    // The divisions to come push the later digits off the end.
    const std::size_t needed = x.size() - static_cast<std::size_t>(std::max(scale / 32 - 1, 0.0));
    std::uint64_t rest = 0;
    for (std::size_t i = 0; i < needed; ++i, rest %= divisor) {
      rest = rest << 32 | x[i];
      x[i] = static_cast<std::uint32_t>(rest / divisor);
    }
  }
  std::vector<std::uint8_t> bits(bytes);
  for (std::size_t i = 0, from = 30; i < 8 * bytes; ++i, ++from) {
    bits[i / 8] |= static_cast<std::uint8_t>((x[from / 32] >> (31 - from % 32) & 1) << (7 - i % 8));
  }
  return bits;
}

TEST(LinearComplexityTest, GivesNistsCountsForTheBitsOfE) {
  const std::vector<std::uint8_t> e = bits_of_e(125000);
  ASSERT_EQ(e[0], 0b10101101);
  const LinearComplexityTest test = linear_complexity_test(e, 1000000, 1000);
  EXPECT_EQ(test.blocks, 1000U);
  EXPECT_EQ(test.counts, (std::array<std::size_t, 7>{11, 31, 116, 501, 258, 57, 26}));
  EXPECT_NEAR(test.probabilities[0], 1.0 / 96, 1e-15);
  EXPECT_NEAR(test.chi_square, 2.706, 1e-9);
  EXPECT_NEAR(test.p_value, 0.8447, 5e-5);
}

TEST(LinearComplexityTest, ProbabilitiesAreTheSharesOfAllBlocks) {
  for (const std::size_t M : {6, 7, 10, 11}) {
    const std::size_t count = M << M;
    std::vector<std::uint8_t> bytes(count / 8);
    for (std::size_t i = 0; i < count; ++i)
      bytes[i / 8] |= static_cast<std::uint8_t>((i / M >> i % M & 1) << (7 - i % 8));
    const LinearComplexityTest test = linear_complexity_test(bytes, count, M);
    EXPECT_EQ(test.chi_square, 0) << M;
    EXPECT_EQ(test.p_value, 1) << M;
    // Whatever the parity of M, the class above the middle one holds a quarter.
    EXPECT_EQ(test.counts[4], test.blocks / 4) << M;
  }
}

TEST(LinearComplexityTest, NeedsAWholeBlock) {
  const std::vector<std::uint8_t> bytes(4);
  EXPECT_THROW(linear_complexity_test(bytes, 32, 5), Error);
  EXPECT_THROW(linear_complexity_test(bytes, 32, 33), Error);
  EXPECT_THROW(linear_complexity_test(bytes, 33, 8), Error);
}

}  // namespace
}  // namespace alternant
