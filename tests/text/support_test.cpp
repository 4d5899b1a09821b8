// The readers that the library and the command share.
#include <gtest/gtest.h>

#include "support/integers.hpp"
#include "support/monomials.hpp"
#include "support/settings.hpp"
#include "support/utf8.hpp"

namespace alternant {
namespace {

TEST(Integers, AreAllOfTheTextAndFitTheirType) {
  EXPECT_EQ(parse_unsigned("010"), 10U);
  EXPECT_EQ(parse_unsigned("0XfF"), 255U);
  EXPECT_EQ(parse_unsigned("18446744073709551615"), UINT64_MAX);
  for (const char* text : {"", "0x", "-1", "+1", "0x-1", " 1", "1 ", "1f", "18446744073709551616"})
    EXPECT_EQ(parse_unsigned(text), std::nullopt) << text;
  EXPECT_EQ(parse_digits<std::int8_t>("-128"), -128);
  EXPECT_EQ(parse_digits<std::int8_t>("128"), std::nullopt);
}

TEST(Monomials, HaveASignACoefficientAndAnExponent) {
  std::string_view rest = "-2*a**-3+x+7";
  const SumGrammar grammar{.variables = "ax", .negative_exponents = true};
  const Monomial first = consume_monomial(rest, grammar, true);
  EXPECT_TRUE(first.well_formed && first.negative && first.negative_exponent);
  EXPECT_EQ(first.coefficient, "2");
  EXPECT_EQ(first.exponent, "3");
  EXPECT_EQ(consume_monomial(rest, grammar, false).exponent, "1");
  EXPECT_EQ(consume_monomial(rest, grammar, false).exponent, "0");
  EXPECT_EQ(rest, "");

  rest = "x^-3";
  EXPECT_FALSE(consume_monomial(rest, {.variables = "x"}, true).well_formed);
  EXPECT_EQ(rest, "-3");
}

TEST(Settings, RunToTheNextKey) {
  const NamedSettings written = split_settings("goppa: g = 1,0,1\nm=5,");
  EXPECT_EQ(written.name, "goppa");
  ASSERT_EQ(written.settings.size(), 2U);
  EXPECT_EQ(written.settings[0].key, "g");
  EXPECT_EQ(written.settings[0].value, "1,0,1");
  EXPECT_EQ(written.settings[1].value, "5");
}

TEST(Utf8, IsCutBetweenCharacters) {
  const std::string_view text = "aé€😀";
  const std::size_t kept[] = {0, 1, 1, 3, 3, 3, 6, 6, 6, 6, 10, 10};
  for (std::size_t bytes = 0; bytes < std::size(kept); ++bytes)
    EXPECT_EQ(utf8_prefix(text, bytes).size(), kept[bytes]);
}

TEST(Utf8, HasNoOverlongFormsAndNoSurrogates) {
  for (const char* text :
       {"\x80", "\xc1\xbf", "\xe0\x9f\xbf", "\xed\xa0\x80", "\xf4\x90\x80\x80", "\xe2\x82z"})
    EXPECT_EQ(decode_utf8(text).bytes, 0U) << text;
  EXPECT_TRUE(decode_utf8("\xe2\x82").cut_short);
}

}  // namespace
}  // namespace alternant
