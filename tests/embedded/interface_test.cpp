// The embedded codec as a user writes it, and the words of standards.
#include <gtest/gtest.h>
#include <alternant/alternant.hpp>
#include <alternant/embedded.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

namespace alternant::test {
namespace {

using QrBlock = embedded::Code<embedded::ReedSolomon{.n = 26, .k = 16, .fcr = 0}>;

// "01234567" as a version 1-M symbol, the example of ISO/IEC 18004.
constexpr std::array<std::uint8_t, 26> kQrExample = {0x10, 0x20, 0x0c, 0x56, 0x61, 0x80, 0xec, 0x11, 0xec,
                                                     0x11, 0xec, 0x11, 0xec, 0x11, 0xec, 0x11, 0xa5, 0x24,
                                                     0xd4, 0xc1, 0xed, 0x36, 0xc7, 0x87, 0x2c, 0x55};

TEST(EmbeddedInterface, EncodesTheQrExample) {
  std::array<std::uint8_t, 10> parity{};
  EXPECT_EQ(QrBlock::encode(std::span(kQrExample).first(16), parity), 0);
  EXPECT_TRUE(std::ranges::equal(parity, std::span(kQrExample).last(10)));
}

TEST(EmbeddedInterface, EncodesTheQrFormatBits) {
  std::array<std::uint8_t, 3> word = {0b00101};
  EXPECT_EQ((embedded::Code<embedded::Bch{.n = 15, .t = 3}>::encode(word)), 0);
  EXPECT_EQ(word, (std::array<std::uint8_t, 3>{0b00101, 0b00110111, 0b00000000}));
}

TEST(EmbeddedInterface, TakesErasedFlashForACodewordWithTheNandMask) {
  using Sector = embedded::Code<embedded::Bch{.k = 4096, .t = 4, .linux_parity = true, .nand_mask = true}>;
  const std::vector<std::uint8_t> erased(Sector::word_size, 0xff);
  std::vector<std::uint8_t> page = erased;
  page[100] = 0xe7;
  EXPECT_EQ(Sector::decode(page), 2);
  EXPECT_EQ(page, erased);
}

TEST(EmbeddedInterface, TakesWordsAndErasuresInEveryForm) {
  std::uint8_t word[26];
  std::ranges::copy(kQrExample, word);
  const std::uint32_t lost[] = {0, 1, 2, 3, 4, 5, 6};
  const std::vector<std::uint32_t> listed(lost, lost + 7);
  // Too many to correct as errors.
  const auto damage = [&] {
    for (const std::uint32_t position : lost) word[position] ^= 1;
  };
  damage();
  EXPECT_EQ(QrBlock::decode(word), -1);
  EXPECT_EQ(QrBlock::decode(word, {}), -1);
  EXPECT_EQ(QrBlock::decode(word, {lost, 0}), -1);
  EXPECT_EQ(QrBlock::decode(word, lost), 7);
  damage();
  EXPECT_EQ(QrBlock::decode({word, 26}, {lost, 7}), 7);
  damage();
  EXPECT_EQ(QrBlock::decode(std::span(word), std::span(lost)), 7);
  damage();
  EXPECT_EQ(QrBlock::decode({{word, 16}, {word + 16, 10}}, listed), 7);
  word[25] = 0;
  QrBlock::encode({word, 26});
  EXPECT_TRUE(std::ranges::equal(word, kQrExample));
}

TEST(EmbeddedInterface, RefusesNullPointersAndParityOfAnotherSize) {
  std::array<std::uint8_t, 27> word{};
  const std::span all(word);
  EXPECT_EQ(QrBlock::encode({nullptr, 26}), -1);
  EXPECT_EQ(QrBlock::decode({nullptr, 26}), -1);
  for (const std::size_t size : {0, 9, 10, 11}) {
    EXPECT_EQ(QrBlock::encode(all.first(16), all.last(size)), size == 10 ? 0 : -1);
    EXPECT_EQ(QrBlock::decode({all.first(16), all.last(size)}), size == 10 ? 0 : -1);
  }
}

TEST(EmbeddedInterface, ChoosesTheLibrarysPolynomials) {
  for (std::uint32_t m = 2; m <= 16; ++m)
    EXPECT_EQ(embedded::detail::least_primitive(m), GaloisField(2, m).poly());
}

// There are φ(2^m − 1)/m of them.
TEST(EmbeddedInterface, KnowsThePrimitivePolynomials) {
  std::vector<int> counts(11);
  for (std::uint32_t poly = 0; poly < 2048; ++poly) {
    if (embedded::detail::is_primitive(poly)) ++counts[embedded::detail::degree_of(poly)];
  }
  EXPECT_EQ(counts, (std::vector{0, 0, 1, 2, 2, 6, 6, 18, 16, 48, 60}));
}

}  // namespace
}  // namespace alternant::test
