// Which blocks are bad, and that they are then left out and left alone.
#include "tests/flash/chip.hpp"

namespace alternant::test {
namespace {

// The first word covers the mark too.
std::string covered_spec(const std::string& keys) {
  return page_spec(8, ",data0=128@0,1@256,out=256@0,block=4" + keys);
}

class BadBlocks : public testing::Test {
 protected:
  static std::size_t mark_of(std::size_t page) { return (kBlock + page) * kPage + kMain; }

  // Of the middle one of three blocks, after a flip in each of them. The others must come out whole.
  bool is_left_out(const std::string& spec, Bytes dump) const {
    for (std::size_t block = 0; block < 3; ++block) dump[block * kBlock * kPage + 200] ^= 1;
    const Read read(spec, dump);
    const std::size_t bytes = kBlock * kMain;
    EXPECT_EQ(part(read.data, 0, bytes), part(data, 0, bytes));
    EXPECT_EQ(part(read.data, read.data.size() - bytes, bytes), part(data, 2 * bytes, bytes));
    if (read.summary.bad == 0) {
      EXPECT_TRUE(read.data == data || !read.summary.ok());
      return false;
    }
    const auto middle = [](const Bytes& chip) { return part(chip, kBlock * kPage, kBlock * kPage); };
    EXPECT_EQ(read.summary.status, Status::corrected);
    EXPECT_EQ(read.summary.bad, 2 * kBlock);
    EXPECT_EQ(read.data.size(), 2 * bytes);
    EXPECT_EQ(middle(read.pages), middle(dump));
    EXPECT_EQ(middle(refreshed(spec, dump)), middle(dump));
    return true;
  }
  bool is_left_out(const std::string& spec, Bytes dump, std::size_t page, std::uint8_t mark) const {
    dump[mark_of(page)] = mark;
    return is_left_out(spec, dump);
  }
  Bytes with_middle(const Bytes& block) const {
    Bytes dump = pages;
    put(dump, kBlock * kPage, block);
    return dump;
  }

  Random random{1};
  Bytes data = noise(3 * kBlock * kMain, random);
  Bytes pages = written(4, data);
  std::string usual = page_spec(4, ",block=4");
};

TEST_F(BadBlocks, AreMarkedInTheFirstSecondOrLastPage) {
  for (std::size_t page = 0; page < kBlock; ++page) EXPECT_EQ(is_left_out(usual, pages, page, 0), page != 2);
}

TEST_F(BadBlocks, KeepTheirMeaningWhenABitOfTheMarkFlips) {
  const std::string covered = covered_spec(",bad=1@256");
  const Bytes covered_pages = encoded(covered, data);
  for (unsigned bit = 0; bit < 8; ++bit) {
    const auto flip = static_cast<std::uint8_t>(1U << bit);
    EXPECT_TRUE(is_left_out(usual, pages, 0, flip));
    EXPECT_FALSE(is_left_out(usual, pages, 0, 0xff ^ flip));
    // The code could repair this mark away.
    EXPECT_TRUE(is_left_out(covered, covered_pages, 0, flip));
    EXPECT_FALSE(is_left_out(covered, covered_pages, 0, 0xff ^ flip));
  }
}

TEST_F(BadBlocks, WithADoubtfulMarkAreKeptIfTheyCanBeRead) {
  Bytes garbage = noise(kBlock * kPage, random);
  for (std::size_t page = 0; page < kBlock; ++page) garbage[page * kPage + kMain] = 0xff;
  for (const std::uint8_t mark : Bytes{0xfc, 0x7a}) {
    EXPECT_FALSE(is_left_out(usual, pages, 0, mark));
    EXPECT_TRUE(is_left_out(usual, with_middle(garbage), 0, mark));
  }
  EXPECT_TRUE(is_left_out(usual, pages, 0, 0xf0));
  EXPECT_FALSE(is_left_out(usual, with_middle(garbage), 0, 0xfe));
}

TEST_F(BadBlocks, AreLookedForWhereTheSpecSays) {
  Bytes dump = pages;
  dump[mark_of(1) + 5] = 0;
  EXPECT_FALSE(is_left_out(usual, dump));
  EXPECT_TRUE(is_left_out(usual + ",bad=1@261", dump));
  EXPECT_FALSE(is_left_out(usual + ",bad=1@261", pages, 0, 0));
  EXPECT_FALSE(is_left_out(usual + ",bad=none", pages, 0, 0));
}

TEST_F(BadBlocks, OfSmallPagesHaveTheSixthSpareByteMarked) {
  const std::string spec =
      "hamming:k=4096,frame=528,data=512@0,ecc=3@520,xor=ecc:ff,fill=ff,erased=ones,block=2";
  Bytes dump = encoded(spec, data);
  dump[512] = dump[2 * 528 + 517] = 0;
  EXPECT_EQ(Read(spec, dump).sizes, (std::vector<std::size_t>{512, 512, 0, 0, 512, 512}));
}

TEST_F(BadBlocks, AreNotMadeByMetadataInTheUsualPlace) {
  const std::string spec = covered_spec("");
  Bytes dump = encoded(spec, data);
  dump[mark_of(0)] = 0;
  EXPECT_FALSE(is_left_out(spec, refreshed(spec, dump)));
}

TEST_F(BadBlocks, ThatTheFactoryFilledWithZerosAreFoundUnderAnyLayout) {
  Bytes zeros(kBlock * kPage);
  wear(zeros, 0, zeros.size(), 6, random);
  for (const std::string& spec : {usual, covered_spec(""), usual + ",xor=prbs_lsb/0x8003/1/2"}) {
    Bytes dump = encoded(spec, data);
    put(dump, kBlock * kPage, zeros);
    EXPECT_TRUE(is_left_out(spec, dump)) << spec;
    // Zeros that a user wrote are no such thing.
    EXPECT_EQ(Read(spec, encoded(spec, Bytes(data.size()))).data, Bytes(data.size()));
  }
}

// Some writers encode whatever lies there, and then force it to ones.
TEST_F(BadBlocks, AreNotMadeByRepairingAMark) {
  Bytes dump = encoded(covered_spec(""), data);
  dump[mark_of(0)] = 0;
  dump = refreshed(covered_spec(",bad=none"), dump);
  for (const std::uint8_t mark : Bytes{0xff, 0xfe, 0xfc, 0xf8})
    EXPECT_FALSE(is_left_out(covered_spec(",bad=1@256"), dump, 0, mark));
}

TEST_F(BadBlocks, AreNotMadeByWhatStandsInForALostMark) {
  Bytes erased(pages.size());
  pages[mark_of(1)] = 0;
  erased[mark_of(1)] = 0xff;
  EXPECT_EQ(Read(usual, pages, {}, erased).data, data);
  pages[mark_of(0)] = 0;
  const Read read(usual, pages, {}, erased);
  EXPECT_EQ(read.summary.bad, 2 * kBlock);
  EXPECT_EQ(read.pages, pages);
}

TEST_F(BadBlocks, MayBeTheShortLastOne) {
  Bytes dump = part(pages, 0, 6 * kPage);
  EXPECT_EQ(Read(usual, dump).data, part(data, 0, 6 * kMain));
  dump[mark_of(1)] = 0;
  EXPECT_EQ(Read(usual, dump).data, part(data, 0, 4 * kMain));
  Bytes messages(6 * kMain);
  EXPECT_EQ(FrameDecoder(Framing(usual)).extract_messages(dump, messages), Status::bad_size);
}

TEST_F(BadBlocks, OfNoKnownSizeAreSinglePagesThatKeepTheirPlace) {
  pages[mark_of(2)] = 0;
  const Read read(page_spec(4, ",bad=1@256"), pages);
  EXPECT_EQ(read.summary.bad, 2U);
  EXPECT_EQ(read.outcomes[2 * (kBlock + 2)].status, Status::bad_block);
  EXPECT_EQ(read.data, data);
  EXPECT_EQ(Read(page_spec(4), pages).summary.bad, 0U);
}

}  // namespace
}  // namespace alternant::test
