// Chips whose regions have different codes.
#include "tests/flash/chip.hpp"

namespace alternant::test {
namespace {

std::string either(const std::string& first, const std::string& second) {
  return first + ",block=4 or " + second;
}

std::string alternatives_of(const Read& read) {
  std::string digits;
  for (const Outcome& page : read.outcomes)
    digits += ok(page.status) ? std::to_string(page.alternative) : "x";
  return digits;
}

// One word over the whole main area.
std::string single_spec(std::size_t t) {
  return "bch:m=12,poly=0x1053,t=" + std::to_string(t) +
         ",frame=288,data=256@0,ecc=" + std::to_string(12 * t) + "bits@258,fill=ff,erased=ones";
}

// A digit for each page: 0 for t = 4, and 1 for t = 8. The dump has t flips in each word.
struct Mixed {
  Mixed(const std::string& kinds, Random& random) : data(noise(kinds.size() * kMain, random)) {
    for (std::size_t page = 0; page < kinds.size(); ++page) {
      const std::size_t t = kinds[page] == '0' ? 4 : 8;
      pages = joined({pages, written(t, part(data, page * kMain, kMain))});
      dump = joined({dump, part(pages, page * kPage, kPage)});
      for (const std::size_t at : {0U, 128U}) wear(dump, page * kPage + at, 128, t - random.below(3), random);
    }
  }

  Bytes data;
  Bytes pages;
  Bytes dump;
};

TEST(Regions, AreToldApartByBlockAndThenByPage) {
  Random random(1);
  const std::string kinds = "1111000010000111001001";
  const Mixed chip(kinds, random);
  for (const std::string& spec : {either(page_spec(4), page_spec(8)), page_spec(4) + " or " + page_spec(8)}) {
    const Read read(spec, chip.dump);
    EXPECT_EQ(alternatives_of(read), kinds);
    EXPECT_EQ(read.pages, chip.pages);
    EXPECT_EQ(read.data, chip.data);
  }
  EXPECT_EQ(Read(either(page_spec(8), page_spec(4)), chip.dump).data, chip.data);
}

TEST(Regions, ListEveryBitThatChangedInAPage) {
  Random random(2);
  Mixed chip("0010", random);
  Bytes repaired = chip.dump;
  std::vector<Outcome> outcomes(4);
  Positions positions(4 * std::size_t{16});
  EXPECT_TRUE(FrameDecoder(Framing(either(page_spec(4), page_spec(8))))
                  .decode(repaired, outcomes, {}, {positions})
                  .ok());
  for (std::size_t page = 0; page < 4; ++page) {
    for (std::size_t i = 0; i < outcomes[page].changed; ++i)
      flip_bit(chip.dump, 8 * kPage * page + positions[16 * page + i]);
  }
  EXPECT_EQ(chip.dump, chip.pages);
}

TEST(Regions, OfAStrongCodeAreNotMiscorrectedByAWeakOne) {
  Random random(3);
  const Bytes data = noise(10 * kBlock * kMain, random);
  Bytes pages = encoded(single_spec(1), data);
  for (std::size_t page = 0; page < 10 * kBlock; ++page) {
    if (page < 5 * kBlock || page % kBlock == 2)
      put(pages, page * kPage, written(8, part(data, page * kMain, kMain)));
  }
  ASSERT_GT(Read(single_spec(1), pages).summary.corrected, 5U);
  const Read read(either(single_spec(1), page_spec(8)), pages);
  EXPECT_EQ(read.summary.status, Status::clean);
  EXPECT_EQ(read.data, data);
}

// Each word of the strong code is one of the weak code too, in which half of its parity counts as data.
TEST(Regions, OfAStrongCodeAreItsOwnThoughAWeakOneAcceptsThem) {
  const std::string weak =
      "bch:m=12,poly=0x1053,t=4,frame=288,words=2,data=128@128i,6@264+12i,ecc=6@270+12i,fill=ff,erased=ones";
  Random random(4);
  const Bytes data = noise(kBlock * kMain, random);
  const Bytes others = noise(kBlock * (kMain + 12), random);
  Bytes dump = joined({written(8, data), encoded(weak, others)});
  ASSERT_EQ(Read(weak, dump).summary.status, Status::clean);
  wear(dump, 2 * kPage, 128, 7, random);
  const Read read(either(weak, page_spec(8)), dump);
  EXPECT_EQ(alternatives_of(read), "11110000");
  EXPECT_EQ(read.data, joined({data, others}));
}

TEST(Regions, HaveMessagesAndScramblersOfTheirOwn) {
  const std::string main = page_spec(4, ",scramble=prbs_lsb/0x8003/1/2/3");
  const std::string boot = page_spec(8, ",out=100@20");
  Random random(5);
  const Bytes first = noise(kBlock * kMain, random);
  const Bytes second = noise(2 * kMain, random);
  Bytes dump = joined(
      {written(8, first), noise(kBlock * kPage, random), encoded(main + ",block=4", second), blank(kPage)});
  dump[kBlock * kPage + kMain] = 0;
  for (std::size_t at = 0; at < dump.size(); at += kPage) wear(dump, at, kMain, 3, random);
  Bytes expected;
  for (std::size_t page = 0; page < kBlock; ++page)
    expected = joined({expected, part(first, page * kMain + 20, 100)});
  const Read read(either(main, boot), dump);
  EXPECT_TRUE(read.summary.ok());
  EXPECT_EQ(read.summary.bad, kBlock);
  EXPECT_EQ(read.data, joined({expected, second, blank(kMain)}));
}

TEST(Regions, DoNotLetAWeakCodeSaveAPageThatIsLost) {
  Random random(6);
  Bytes dump = written(8, noise(10 * kBlock * kMain, random));
  for (std::size_t page = 1; page < 10 * kBlock; page += 2) wear(dump, page * kPage, kMain, 60, random);
  ASSERT_GT(Read(single_spec(1), dump).summary.corrected, 5U);
  const Read read(either(page_spec(8), single_spec(1)), dump);
  EXPECT_EQ(read.summary.failed, 20U);
  EXPECT_EQ(read.pages, dump);
}

TEST(Regions, DoNotLetAStrongCodeWipeSparseData) {
  Random random(7);
  Bytes data = noise(kBlock * kMain, random);
  put(data, 2 * kMain, Bytes(kMain));
  data[2 * kMain + 40] = 0x11;
  const std::string strong = "bch:m=12,t=8,frame=288,data=244@0,ecc=12@244,erased=ones";
  Bytes dump = written(4, data);
  dump[2 * kPage + 90] = 0x1f;
  EXPECT_EQ(alternatives_of(Read(either(page_spec(4), strong), dump)), "00x0");
}

TEST(Regions, AreRefreshedEachUnderItsOwnCode) {
  Random random(8);
  Mixed chip("111100000100", random);
  const std::string spec = either(page_spec(4), page_spec(8));
  Bytes patched = chip.pages;
  for (const auto& [page, t] : {std::pair<std::size_t, std::size_t>{0, 8}, {6, 4}, {9, 8}}) {
    put(patched, page * kPage + 7, noise(50, random));
    put(chip.pages, page * kPage, written(t, part(patched, page * kPage, kMain)));
  }
  EXPECT_EQ(refreshed(spec, patched), chip.pages);

  const Bytes stranger = joined({noise(kMain, random), blank(8), noise(24, random)});
  EXPECT_EQ(refreshed(spec, stranger, Status::uncorrectable), stranger);
}

}  // namespace
}  // namespace alternant::test
