// The commands on chips: bad blocks, the report, key files and several reads.
#include "sandbox.hpp"

namespace alternant::tool {
namespace {

class Chips : public Sandbox {
 protected:
  static constexpr std::size_t kPage = 2112;
  static constexpr std::size_t kBlock = 4 * kPage;
  static constexpr const char* kCode = "omap:page=2048,spare=64,t=4,block=4";

  std::string image_of(const std::string& data, const std::string& keys = "") const {
    return output(fmt::format("alternant encode -c {}{}", kCode, keys), data);
  }
  static std::string decoding(const std::string& options) {
    return fmt::format("alternant decode -c {}{}", kCode, options);
  }
  static void flip(std::string& bytes, std::size_t start, std::size_t count) {
    for (std::size_t at = start; at < start + count; ++at) bytes[at] = static_cast<char>(bytes[at] ^ 0x10);
  }
};

TEST_F(Chips, LoseTheirBadBlocksAndKeepThemUnderKeepParity) {
  const std::string data = random_bytes(2048 * 4 * 200);
  std::string expected = image_of(data);
  for (const std::size_t block : {0U, 31U, 32U, 203U}) {
    std::string bad = random_bytes(kBlock, block);
    bad[2048] = 0x04;
    expected.insert(block * kBlock, bad);
  }
  std::string dump = expected;
  flip(dump, kBlock + 7, 4);
  for (const char* threads : {"1", "3"}) {
    const Ran ran = run(decoding(fmt::format(" --threads {}", threads)), dump);
    EXPECT_EQ(ran.status, 0) << ran.err;
    EXPECT_TRUE(ran.out == data);
    EXPECT_TRUE(contains(ran.err, "4 bad blocks of 204, left out: 0, 31, 32, 203"));
  }
  EXPECT_TRUE(output(decoding(" --keep-parity"), dump) == expected);
  EXPECT_TRUE(output(fmt::format("alternant encode -c {} --refresh", kCode), expected) == expected);
}

TEST_F(Chips, FailWhereTheirMarksLeaveADoubt) {
  std::string dump = image_of(random_bytes(2048 * 4 * 8));
  dump[2048] = 0;
  const Ran without_block = run("alternant decode -c omap:page=2048,spare=64,t=4", dump);
  EXPECT_EQ(without_block.status, 1);
  EXPECT_EQ(without_block.out.size(), 2048U * 4 * 8);
  EXPECT_TRUE(contains(without_block.err, "add block=PAGES"));

  for (std::size_t block = 0; block < 6; ++block) dump[block * kBlock + 2048] = 0;
  const Ran too_many = run(decoding(""), dump);
  EXPECT_EQ(too_many.status, 1);
  EXPECT_TRUE(contains(too_many.err, "bad=none"));
  EXPECT_EQ(output(decoding(",bad=none"), dump).size(), 2048U * 4 * 8);
}

TEST_F(Chips, AreReportedByBlock) {
  std::string dump = image_of(random_bytes(2048 * 6) + std::string(2048 * 10, '\xff'));
  flip(dump, 0, 3);
  flip(dump, kPage + 600, 1);
  flip(dump, 5 * kPage, 200);
  dump[2 * kBlock + 2048] = 0;
  flip(dump, 3 * kBlock, 2);
  EXPECT_EQ(run(decoding(" --report report --plot wear.svg"), dump).status, 1);
  EXPECT_EQ(load("report"),
            R"({"pages":16,"block":4,"bad_blocks":[2],"failed_pages":[5],"by_block":{)"
            R"("written":[4,2,0,0],"failed":[0,1,0,0],"flips":[4,0,0,2],"most_flips":[3,0,0,2]}})"
            "\n");
  EXPECT_TRUE(contains(load("wear.svg"), "Wear by erase block"));
  expect_refusal("alternant decode -c dvb-204-188 --report other", "add block=PAGES");
}

TEST_F(Chips, TakeTheirKeysFromAFile) {
  const std::string data = random_bytes(2048 * 6 + 5);
  const std::string key = random_bytes(2048 * 3, 2);
  save("key.bin", key);
  std::string scrambled = data + std::string(2048 - 5, '\xff');
  const std::string padded = scrambled;
  for (std::size_t at = 0; at < scrambled.size(); ++at)
    scrambled[at] = static_cast<char>(scrambled[at] ^ key[at % (4 * 2048) % key.size()]);
  const std::string dump = image_of(data, ",scramble=@key.bin");
  EXPECT_TRUE(dump == image_of(scrambled));
  EXPECT_TRUE(output(decoding(",scramble=@key.bin"), dump) == padded);

  save("empty", "");
  expect_refusal(decoding(",xor=@empty"), "is empty");
  expect_refusal(decoding(",xor=@absent"), "absent");
}

TEST_F(Chips, AreMendedByASecondRead) {
  const std::string data = random_bytes(2048 * 4 * 100);
  std::string first = image_of(data);
  std::string second = first;
  for (std::size_t page = 0; page < 400; page += 7) {
    flip(first, page * kPage, 100);
    flip(second, page * kPage + 1024, 100);
  }
  save("first", first);
  save("second", second);
  EXPECT_EQ(run(decoding(" first")).status, 1);
  EXPECT_TRUE(output(decoding(" first --reread second --threads 3")) == data);
  EXPECT_TRUE(output(decoding(" --reread second"), first) == data);

  save("short", second.substr(0, kBlock));
  expect_refusal(decoding(" first --reread short"), "one length");
  expect_refusal(decoding(" first --reread first"), "given twice");
  EXPECT_EQ(run(decoding(" first --reread second --force -o second")).status, 2);
  EXPECT_TRUE(holds("second", second));
}

TEST_F(Chips, OfAnyLengthTakeLittleMemory) {
  EXPECT_EQ(output(fmt::format("{} head -c 200M /dev/zero | alternant encode -c {} | {} | wc -c",
                               memory_limit(64), kCode, decoding(""))),
            "209715200\n");
}

}  // namespace
}  // namespace alternant::tool
