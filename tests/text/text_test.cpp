// Typography, quotations, misspelt names and written polynomials.
#include <gtest/gtest.h>
#include <alternant/text.hpp>

#include <array>

#include "support/nearest_name.hpp"
#include "support/plain_text.hpp"
#include "support/quote_text.hpp"

namespace alternant {
namespace {

using namespace std::string_literals;
using Coefficients = std::vector<std::uint32_t>;

TEST(PlainText, TakesOutTypography) {
  std::string text;
  EXPECT_EQ(PlainText().append("\ufeff1\u00a02\u200b3\r\n\u22124\r\r5\uff0c\u2013\u00e9\U0001F600\n", text),
            "");
  EXPECT_EQ(text, "1 23\n-4\n\n5,-\u00e9\U0001F600\n");
}

TEST(PlainText, StopsAtWhatIsNotUtf8) {
  for (const std::string& rest : {"\xa0 2"s, "\xe0\x80\xb1"s, "\xed\xa0\x80"s, "\xe2\x88"s, "\0 2"s}) {
    const std::string bytes = "1" + rest;
    std::string text;
    EXPECT_EQ(PlainText().append(bytes, text), rest);
    EXPECT_EQ(text, "1");
  }
}

TEST(QuoteText, KeepsAMessageOnOneShortLine) {
  EXPECT_EQ(quote_text("a\n\x1b\u00e9\xff"), "'a\\x0a\\x1b\u00e9\\xff'");
  EXPECT_EQ(quote_text(std::string(1000, 'z')), "'" + std::string(60, 'z') + "...'");
}

TEST(NearestName, FindsSlipsAndNothingElse) {
  constexpr std::array<std::string_view, 5> kNames{"rs", "bch", "dvd-208-192", "dvb-204-188",
                                                   "ccsds-255-223"};
  EXPECT_EQ(nearest_name("DVB-204-18", kNames), "dvb-204-188");
  EXPECT_EQ(nearest_name("bhc", kNames), "bch");
  EXPECT_EQ(nearest_name("ccsds", kNames), "ccsds-255-223");
  EXPECT_EQ(nearest_name("turbo", kNames), "");
  EXPECT_EQ(nearest_name("", kNames), "");
}

TEST(ParsePolynomial, ReadsEverySpelling) {
  for (const char* text : {"285", "0285", "0x11D", "0o435", "0b100011101", "x^8+x^4+x^3+x^2+1",
                           "1 + X**2 + x^3 - 1*x^4 + x^8", "x⁸ + x⁴ + x³ + x² + 1"}) {
    EXPECT_EQ(parse_packed_polynomial(text, 2), 0x11dU) << text;
  }
  EXPECT_EQ(parse_polynomial("a^2-a+2", 5, 'a'), (Coefficients{1, 4, 2}));
  EXPECT_EQ(parse_polynomial("47", 5), (Coefficients{1, 4, 2}));
  EXPECT_EQ(parse_polynomial("x^2+0x+2", 5), (Coefficients{1, 0, 2}));
  EXPECT_EQ(parse_polynomial("-5x", 9), (Coefficients{7, 0}));
  EXPECT_EQ(parse_polynomial("0", 7), Coefficients{});
}

TEST(ParsePolynomial, ReadsIntegersOfAnyLength) {
  EXPECT_EQ(parse_polynomial("1267650600228229401496703205377", 2), parse_polynomial("x¹⁰⁰+1", 2));
  EXPECT_EQ(parse_polynomial("12157665459056928803", 3), parse_polynomial("x^40+2", 3));
  EXPECT_EQ(parse_polynomial("0x1" + std::string(16384, '0'), 2), parse_polynomial("x^65536", 2));
  EXPECT_THROW(parse_polynomial("0x2" + std::string(16384, '0'), 2), Error);
}

TEST(ParsePolynomial, RefusesWhatItWouldHaveToGuess) {
  for (const char* text : {"", "x8+1", "x^", "x+", "y+1", "2x", "x+x", "0x", "0x1g", "0o8", "11d", "x^65537",
                           "x^99999999999999999999", "1*", "x^-1", "x^32"}) {
    EXPECT_THROW(parse_packed_polynomial(text, 2), Error) << text;
  }
  EXPECT_THROW(parse_polynomial("1", 1), Error);
}

}  // namespace
}  // namespace alternant
