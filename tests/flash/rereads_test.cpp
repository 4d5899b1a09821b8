// Several reads of one chip, against a plain majority.
#include "tests/flash/chip.hpp"

namespace alternant::test {
namespace {

// A tie goes to the first.
Bytes majority(const std::vector<Bytes>& reads) {
  Bytes voted = reads[0];
  for (std::size_t bit = 0; bit < 8 * voted.size(); ++bit) {
    std::size_t against = 0;
    for (const Bytes& read : reads) against += (read[bit / 8] ^ reads[0][bit / 8]) >> (7 - bit % 8) & 1;
    if (2 * against > reads.size()) flip_bit(voted, bit);
  }
  return voted;
}

Read read_all(const std::string& spec, const std::vector<Bytes>& reads) {
  return {spec, reads[0], {reads.begin() + 1, reads.end()}};
}

// Each 128 bytes of data have up to so many weak cells, which every read finds at random.
std::vector<Bytes> reads_of(const Bytes& pages, std::size_t count, std::size_t weak, Random& random) {
  std::vector<Bytes> reads(count, pages);
  for (std::size_t word = 0; word < 2 * pages.size() / kPage; ++word) {
    for (const std::uint32_t cell : random.positions(random.between(weak / 2, weak), 0, 1024)) {
      for (Bytes& read : reads) {
        if (random.below(2) == 0) flip_bit(read, 8 * (word / 2 * kPage + word % 2 * 128) + cell);
      }
    }
  }
  return reads;
}

std::size_t count_wrong(const Read& read, const Bytes& data) {
  const std::size_t each = data.size() / read.outcomes.size();
  std::size_t wrong = 0;
  for (std::size_t i = 0; i < read.outcomes.size(); ++i)
    wrong +=
        ok(read.outcomes[i].status) && part(read.data, i * each, each) != part(data, i * each, each) ? 1 : 0;
  return wrong;
}

constexpr const char* kSymbolPages =
    "rs:n=136,k=128,frame=288,words=2,data=128@128i,ecc=8@264+8i,fill=ff,erased=ones,block=4";

TEST(Rereads, VoteOnEveryBit) {
  Random random(1);
  for (std::size_t count = 2; count <= RereadDecoder::kMaxRereads + 1; ++count) {
    std::vector<Bytes> reads(count);
    for (Bytes& read : reads) read = noise(2 * std::size_t{61}, random);
    const Read read = read_all("rs:n=59,k=20,frame=61", reads);
    EXPECT_EQ(read.summary.failed, 2U);
    EXPECT_EQ(read.pages, majority(reads)) << count;
  }
}

TEST(Rereads, RecoverMoreThanAMajorityAndAddNoWrongWord) {
  Random random(2);
  const Bytes data = noise(62 * kMain, random);
  for (const std::string& spec :
       {page_spec(4, ",block=4"), page_spec(4, ",block=4,xor=word:prbs_lsb/0x8003/1/2/3"),
        std::string(kSymbolPages), page_spec(4, ",block=4 or ") + page_spec(8)}) {
    const Bytes pages = encoded(spec, data);
    for (const std::size_t count : {2U, 3U, 5U}) {
      SCOPED_TRACE(spec + ", reads: " + std::to_string(count));
      const std::vector<Bytes> reads = reads_of(pages, count, 11, random);
      const Read voted(spec, majority(reads));
      const Read read = read_all(spec, reads);
      EXPECT_GT(voted.summary.failed, 20U);
      EXPECT_LT(2 * read.summary.failed, voted.summary.failed);
      EXPECT_LE(count_wrong(read, data), count_wrong(voted, data));
    }
  }
}

TEST(Rereads, MakeNoWordOutOfHopelessOnes) {
  Random random(3);
  const Bytes data = noise(100 * kMain, random);
  for (const std::string& spec : {page_spec(2), page_spec(4), std::string(kSymbolPages)}) {
    Bytes pages = encoded(spec, data);
    for (std::size_t at = 0; at < pages.size(); at += kPage) wear(pages, at, kMain, 50, random);
    const std::vector<Bytes> reads = reads_of(pages, 3, 14, random);
    // The weakest code takes 1 word of noise in 30, and the tries together may do so once more.
    EXPECT_LE(count_wrong(read_all(spec, reads), data),
              2 * count_wrong(Read(spec, majority(reads)), data) + 2)
        << spec;
  }
}

TEST(Rereads, TakeTheOneReadThatDecodesAndCountFromTheFirst) {
  Random random(4);
  // More than one batch.
  const Bytes pages = written(8, noise(231 * kMain, random));
  std::vector<Bytes> reads(3, pages);
  const std::size_t last = pages.size() - kPage;
  wear(reads[0], last, 128, 30, random);
  reads[1] = reads[0];
  wear(reads[2], last, 128, 5, random);

  const ConstBuffer others[] = {reads[1], reads[2]};
  std::vector<Outcome> outcomes(462);
  Positions positions(30 * outcomes.size());
  const Summary summary =
      RereadDecoder(Framing(page_spec(8, ",block=4"))).decode(reads[0], others, outcomes, {positions});
  EXPECT_EQ(summary.corrected, 1U);
  ASSERT_EQ(outcomes[460].changed, 30U);
  EXPECT_TRUE(reads[0] == pages);
  for (std::size_t i = 0; i < 30; ++i) flip_bit(reads[1], 8 * last + positions[std::size_t{30} * 460 + i]);
  EXPECT_TRUE(reads[1] == pages);
}

TEST(Rereads, NeverTakeAFailedReadOfOnesOrZerosForTheData) {
  Random random(5);
  for (const std::string& spec :
       {page_spec(4, ",block=4"), std::string(kSymbolPages), page_spec(4, ",block=4 or ") + page_spec(8),
        std::string("rs:n=255,k=223"), std::string("product(rs:n=16,k=12;rs:n=16,k=12)")}) {
    const Framing framing(spec);
    const std::size_t bytes = framing.frame_bytes();
    const Bytes data = noise(4 * framing.message_bytes(), random);
    const Bytes sound = encoded(spec, data);
    Bytes ruined = sound;
    put(ruined, 2 * bytes, noise(250, random));
    for (const std::uint8_t value : Bytes{0xff, 0}) {
      SCOPED_TRACE(spec + ", " + std::to_string(value));
      Bytes empty = sound;
      put(empty, 2 * bytes, Bytes(bytes, value));
      for (const std::vector<Bytes>& reads :
           {std::vector{empty, sound}, {sound, empty}, {empty, empty, sound}}) {
        const Read read = read_all(spec, reads);
        EXPECT_TRUE(read.summary.ok());
        EXPECT_TRUE(read.data == data);
      }
      for (const std::vector<Bytes>& reads :
           {std::vector{empty, ruined}, {ruined, empty}, {ruined, ruined, empty}})
        EXPECT_FALSE(read_all(spec, reads).summary.ok());
    }
  }
}

TEST(Rereads, LeaveWornBlankPagesBlank) {
  Random random(6);
  for (const std::string& spec : {page_spec(4, ",block=4"), page_spec(4, ",block=4 or ") + page_spec(8)}) {
    for (const std::size_t count : {2U, 3U}) {
      std::vector<Bytes> reads(count, blank(8 * kPage));
      for (std::size_t page = 0; page < 8; ++page) {
        for (std::size_t i = 0; i < count; ++i)
          wear(reads[i], page * kPage, 128, i == page % count ? 9 : 2, random);
      }
      const Read read = read_all(spec, reads);
      EXPECT_EQ(read.summary.erased, read.outcomes.size());
      EXPECT_EQ(read.data, blank(8 * kMain));
    }
  }
}

TEST(Rereads, VoteOnTheMarksOfBadBlocks) {
  Random random(7);
  const Bytes data = noise(2 * kBlock * kMain, random);
  const Bytes good = written(4, data);
  Bytes marked = good;
  marked[kMain] = 0;
  const std::string spec = page_spec(4, ",block=4");
  EXPECT_EQ(read_all(spec, {marked, good, good}).data, data);
  EXPECT_EQ(read_all(spec, {good, marked, marked}).data, part(data, kBlock * kMain, kBlock * kMain));
}

TEST(Rereads, RefuseWhatTheyCannotCompare) {
  RereadDecoder decoder{Framing(page_spec(4))};
  Bytes first(2 * kPage);
  const Bytes other = first;
  const Bytes shorter(kPage);
  EXPECT_EQ(decoder.decode(first, std::vector<ConstBuffer>{other, shorter}).status, Status::bad_size);
  EXPECT_EQ(decoder.decode(first, std::vector<ConstBuffer>(15, other)).status, Status::bad_argument);
  EXPECT_EQ(decoder.decode({first.data(), 100}, {}).status, Status::bad_size);
  std::vector<Outcome> outcomes(3);
  EXPECT_EQ(decoder.decode(first, {}, outcomes).status, Status::bad_size);
  EXPECT_EQ(decoder.decode(first, std::vector<ConstBuffer>(14, other)).status, Status::clean);
}

}  // namespace
}  // namespace alternant::test
