// The readers and writers, called directly.
#include "common/json.hpp"
#include "common/lines.hpp"
#include "common/random.hpp"
#include "common/real.hpp"
#include "common/sequencer.hpp"
#include "sandbox.hpp"
#include "sidecar/salvage.hpp"
#include "stream/text.hpp"

#include <unistd.h>

#include <limits>

namespace alternant::tool {
namespace {

using namespace std::string_view_literals;

std::string numbered_lines(std::string_view bytes, std::size_t step) {
  Input input = Input::from_memory(bytes, step);
  LineReader reader(input, 20);
  std::string text;
  while (const auto line = reader.next()) text += fmt::format("{}={}|", reader.number(), *line);
  return text;
}

TEST(Lines, AreTheSameHoweverTheyAreSavedOrCut) {
  for (const std::string_view saved :
       {"a b\n\n# c\nd // e\n"sv, "a b\r\n\r\n# c\r\n d\r\n\x1a"sv, "a b\r\r#\rd"sv,
        "\xef\xbb\xbf"
        "a\xc2\xa0"
        "b\n\n\nd"sv,
        "\xff\xfe"
        "a\0 \0b\0\r\0\n\0\n\0\n\0d\0"sv}) {
    for (const std::size_t step : {1, 2, 3, 100})
      EXPECT_EQ(numbered_lines(saved, step), "1=a b|4=d|") << saved;
  }
}

TEST(Lines, AreUtf8OrMarkedUtf16AndNothingElse) {
  for (const std::size_t step : {1, 2, 3, 100}) {
    EXPECT_EQ(numbered_lines("\xfe\xff\x22\x12\xd8\x3d\xde\x00"sv, step), "1=-\U0001F600|");
    EXPECT_EQ(numbered_lines("\u2212\U0001F600", step), "1=-\U0001F600|");
    for (const auto& [saved, cause] : {std::pair{"1\n# caf\xe9\n"sv, "line 2: the byte \\xe9"},
                                       {"1\n\xe2\x88"sv, "line 2: the byte \\xe2"},
                                       {"x\0\n\0"sv, "line 1: the byte \\x00"},
                                       {"\xff\xfe\0\0x\0\0\0"sv, "line 1: the byte \\x00"},
                                       {"\xff"sv, "line 1: the byte \\xff"},
                                       {"\xff\xfe\n\0\x3d\xd8x\0"sv, "line 2: its UTF-16"},
                                       {"\xff\xfex\0y"sv, "line 1: its UTF-16"}}) {
      try {
        ADD_FAILURE() << numbered_lines(saved, step);
      } catch (const Error& error) {
        EXPECT_NE(std::string_view(error.what()).find(cause), std::string_view::npos) << error.what();
      }
    }
  }
}

TEST(Lines, LoseOnlyTheirComments) {
  EXPECT_EQ(numbered_lines("/* see #3 */\n1/* // */2 # /*\n/**/ /**/\n1//2", 5), "2=1        2|4=1//2|");
  EXPECT_EQ(numbered_lines("\t1\t\t\n\t\n2\t# c", 5), "1=\t1\t\t|3=2|");
  for (const std::string_view comments : {"#Note", "#1,2", "#AB,CD", "#TODO more", "#!/bin/sh", "## Part 2",
                                          "#", "####\n# Title\n####", "# NV", "### 1. Words ###"}) {
    EXPECT_TRUE(numbered_lines(fmt::format("1\n{}\n2", comments), 5).ends_with("=2|")) << comments;
  }
  EXPECT_THROW(numbered_lines("1 /* 2\n3 */", 5), Error);
}

TEST(Lines, RefuseASpreadsheetsErrorsInAnyLanguage) {
  for (const std::string_view error : {"#N/A", "#DIV/0!", "#NV", "#WERT!", "#NOM?", "#¡VALOR!", "#Н/Д",
                                       "#I/T", "#SAKNAS", "#Name?", "#n/a", "####"}) {
    for (const std::string& text :
         {fmt::format("{},2", error), fmt::format("1;{}", error), fmt::format("1 {} 3", error),
          fmt::format("1\n{}\n3", error), fmt::format("1\n{}", error), fmt::format(R"("{}")", error)}) {
      EXPECT_THROW(numbered_lines(text, 5), Error) << text;
    }
  }
  EXPECT_THROW(numbered_lines("1,#Unheard,3", 5), Error);
  EXPECT_THROW(numbered_lines("1\t#Unheard\t3", 5), Error);
}

TEST(Lines, HaveALimit) {
  EXPECT_EQ(numbered_lines(std::string(20, 'a'), 7).size(), 23);
  EXPECT_THROW(numbered_lines(std::string(21, 'a'), 7), Error);
}

/// The frame printed again, or the error.
std::string reread(std::string_view code, Format format, std::string_view line,
                   Content content = Content::words) {
  const StreamForm form(named_spec(code), format);
  try {
    std::vector<Unit> units;
    parse_frame(form, content, line, units);
    std::vector<std::uint8_t> bytes;
    std::vector<std::uint8_t> erased;
    store_units(form, content, units, bytes, erased);
    std::string text;
    append_frames(form, content, bytes, erased, text);
    return text;
  } catch (const Error& error) {
    return error.what();
  }
}

TEST(Frames, AreReadAsPeopleWriteThem) {
  for (const std::string_view line :
       {"0a ff ?? 07", "A FF ? 7", "0aff??07", "0aff ??07", "{0x0a, 0XFF, ?, 0x7,};", "0a:ff:??:07",
        "0x0aff??07", "\"0a\",\"ff\",\"?\",\"07\"", "\\x0a\\xff ? \\x07", "|0a|ff|?|07|"}) {
    EXPECT_EQ(reread("rs:n=4,k=2", Format::hex, line), "0a ff ?? 07\n") << line;
  }
  for (const std::string_view line :
       {"[10, 255, ?, 7]", "010;255;?;007", "(0xa\t0xff ?? 7)", "10.0 2.55E+02 ? 7.000000e+00"}) {
    EXPECT_EQ(reread("rs:n=4,k=2", Format::dec, line), "10 255 ? 7\n") << line;
  }
  for (const std::string_view line : {"3ff 1 ? 20", "3ff001???020", "03ff 0001 ???? 0020"}) {
    EXPECT_EQ(reread("rs:m=10,n=4,k=2", Format::hex, line), "3ff 001 ??? 020\n") << line;
  }
  EXPECT_EQ(reread("bch:n=7,k=4", Format::dec, "1011 0?1"), "1 0 1 1 0 ? 1\n");
}

TEST(Frames, ThatAreWrongSayHow) {
  const auto hex = [](std::string_view line) { return reread("rs:n=4,k=2", Format::hex, line); };
  const auto dec = [](std::string_view line) { return reread("rs:n=4,k=2", Format::dec, line); };
  EXPECT_TRUE(contains(hex("1 2 3"), "3 symbols, but a word has 4"));
  EXPECT_TRUE(contains(hex("1 2 3 4 5"), "5 symbols, but a word has 4"));
  EXPECT_TRUE(contains(hex("1,,3,4"), "field 2 is empty"));
  EXPECT_TRUE(contains(hex("1 2 128"), "'128' is not a whole number of symbols"));
  EXPECT_TRUE(contains(hex("1 2 3 0x"), "'0x' is not a hex number"));
  EXPECT_TRUE(contains(hex("1 2 3 4?"), "'4?' is not a hex number"));
  EXPECT_TRUE(contains(hex("1\t2\t\t4"), "field 3 is empty"));
  EXPECT_TRUE(contains(hex("1 2 3 \x01"), "--format raw"));
  EXPECT_TRUE(contains(dec("1 2 3 1f"), "--format hex"));
  EXPECT_TRUE(contains(dec("1 2 3 -4"), "'-4' is not a decimal number"));
  EXPECT_TRUE(contains(dec("1 2 3.4"), "'3.4' is not a decimal number"));
  for (const std::string real : {"1.000", "1.0e2", "1.0e999", "-1.0", "."}) {
    EXPECT_TRUE(contains(dec("1 2 3 " + real), "is not a decimal number")) << real;
  }
  EXPECT_TRUE(contains(dec("1 2 256 4"), "symbol 3 is '256'"));
  EXPECT_TRUE(contains(dec("1 2 3 4294967297"), "symbol 4 is '4294967297'"));
  EXPECT_TRUE(
      contains(reread("rs:n=4,k=2", Format::dec, "1 ?", Content::messages), "symbol 2 is an erasure"));
  EXPECT_TRUE(contains(reread("bch:n=7,k=4", Format::hex, "1 0 1 1 0 0 0"), "--format dec"));
  EXPECT_TRUE(contains(reread("bch:n=7,k=4", Format::hex, "1f", Content::messages), "top 4 bits"));
  EXPECT_TRUE(contains(reread("bch:n=7,k=4,bits=lsb", Format::hex, "f8", Content::messages), "low 4 bits"));
}

TEST(Json, KeepsTextAsTextAndNumbersExact) {
  std::string text;
  Json json(text);
  json.begin_object().key("a\"").value("\\\n\xc3\xa9\xff\xed\xa0\x80").key("b").begin_array();
  json.value(true).value(-3).value(0.1).value(std::numeric_limits<double>::infinity());
  json.value(std::uint64_t{1} << 53).value((std::uint64_t{1} << 53) + 1).end_array().end_object();
  EXPECT_EQ(text, R"({"a\"":"\\\u000aé\ufffd\ufffd\ufffd\ufffd",)"
                  R"("b":[true,-3,0.1,null,9007199254740992,"9007199254740993"]})");
}

TEST(Messages, TakeBracesInTheirValuesAsText) {
  try {
    fail("cannot open {}", quote_path("{0}{"));
  } catch (const Error& error) {
    EXPECT_STREQ(error.what(), "cannot open '{0}{'");
  }
}

TEST(Sequencer, RunsStepsInOrderUpToTheFirstThatThrows) {
  Sequencer sequencer;
  std::string ran;
  for (const std::uint64_t ticket : {4, 3, 1, 2, 0}) {
    EXPECT_EQ(ran, "");
    sequencer.submit(ticket, [&ran, ticket] {
      ran += fmt::format("{}", ticket);
      if (ticket >= 2) fail("step {}", ticket);
    });
  }
  EXPECT_EQ(ran, "012");
  EXPECT_FALSE(sequencer.wait_for_turn(5));
  EXPECT_THROW(sequencer.rethrow(), Error);
}

TEST(Random, IsSplitMix64) {
  Random random(0);
  EXPECT_EQ(random.next(), 0xe220a8397b1dcdaf);
  EXPECT_EQ(random.next(), 0x6e789e6aa1b965f4);
  EXPECT_NE(Random(0, 1).next(), Random(0, 2).next());
}

#ifdef __cpp_lib_to_chars
TEST(Reals, StrtodIsHeldToWhatFromCharsReads) {
  for (const std::string_view text :
       {"",      "1",     "-1.5",   "+1",     " 1",        "1 2",
        ".5",    "5.",    ".",      "-",      "1e",        "1e+3z",
        "0x10",  "0x1p3", "1,5",    "inf",    "-Infinity", "infin",
        "1e308", "1e309", "1e-320", "1e-400", "0e999",     "0.1000000000000000055511151231257827"}) {
    double expected = 7;
    double found = 7;
    const auto standard = std::from_chars(text.data(), text.data() + text.size(), expected);
    EXPECT_EQ(read_real_by_strtod(text, found), standard) << text;
    EXPECT_EQ(found, expected) << text;
  }
}
#endif

TEST(Salvage, ReadsWhatIsUnreadableAsZeros) {
  // A pipe refuses every read at an offset.
  std::array<int, 2> ends{};
  ASSERT_EQ(pipe(ends.data()), 0);
  const File reading(ends[0]);
  const File writing(ends[1]);
  const Input input(reading, "a pipe");
  std::vector<std::uint8_t> buffer(10000, 1);
  EXPECT_THROW(read_padded(input, 100, buffer, Unreadable::fails), Error);
  read_padded(input, 100, buffer);
  EXPECT_EQ(buffer, std::vector<std::uint8_t>(10000, 0));
}

}  // namespace
}  // namespace alternant::tool
