// Constants that differ from page to page, before encoding and after it.
#include <functional>

#include "tests/flash/chip.hpp"

namespace alternant::test {
namespace {

std::string in_hex(const Bytes& bytes) {
  std::string text;
  for (const std::uint8_t byte : bytes)
    (text += "0123456789abcdef"[byte >> 4]) += "0123456789abcdef"[byte & 15];
  return text;
}

struct Scrambling {
  std::string keys;
  // For a page with this number in its block: what is added to its data, and then to all of it.
  std::function<Bytes(std::size_t)> before = [](std::size_t) { return Bytes(); };
  std::function<Bytes(std::size_t)> after = [](std::size_t) { return Bytes(); };

  std::string spec() const { return page_spec(4, ",block=4," + keys); }
  Bytes write(const Bytes& data) const {
    Bytes pages;
    for (std::size_t number = 0; number < data.size() / kMain; ++number) {
      Bytes message = part(data, number * kMain, kMain);
      add(message, 0, before(number % kBlock));
      Bytes page = written(4, message);
      add(page, 0, after(number % kBlock));
      page[kMain] = 0xff;
      pages.insert(pages.end(), page.begin(), page.end());
    }
    return pages;
  }
};

std::vector<Scrambling> scramblings() {
  static constexpr std::uint32_t kSeeds[] = {0x2b75, 0x0bd0, 0x5ca3};
  const std::string seeds = "prbs_lsb/0x8003/0x2b75/0x0bd0/0x5ca3";
  const auto stream = [](std::size_t bytes) {
    return [bytes](std::size_t page) { return keystream(kSeeds[page % 3], bytes); };
  };
  const auto by_word = [=](std::size_t page) {
    const Bytes key = stream(134)(page);
    return joined({part(key, 0, 128), part(key, 0, 128), Bytes(8), part(key, 128, 6), part(key, 128, 6)});
  };
  const auto with_gap = [=](std::size_t page) {
    Bytes key = stream(kPage)(page);
    put(key, 256, Bytes(8));
    return key;
  };
  Random random(1);
  const Bytes key = noise(3 * kPage, random);
  const auto of_key = [key](std::size_t bytes) {
    return [key, bytes](std::size_t page) { return part(key, page % 3 * bytes, bytes); };
  };
  return {{.keys = "xor=" + seeds, .after = stream(kPage)},
          {.keys = "xor=word:" + seeds, .after = by_word},
          {.keys = "xor=word:prbs_lsb/0x8003/0x2b75", .after = [=](std::size_t) { return by_word(0); }},
          {.keys = "xor=" + seeds + ",8@256:none", .after = with_gap},
          {.keys = "xor=" + in_hex(key), .after = of_key(kPage)},
          {.keys = "scramble=" + seeds, .before = stream(kMain)},
          {.keys = "scramble=200@3:" + seeds,
           .before =
               [=](std::size_t page) {
                 return joined({Bytes(3), stream(200)(page)});
               }},
          {.keys = "scramble=" + in_hex(part(key, 0, 3 * kMain)), .before = of_key(kMain)},
          {"scramble=" + seeds + ",xor=" + in_hex(key), stream(kMain), of_key(kPage)}};
}

TEST(Scramblers, AreWrittenAndTakenOffAsTheModelHasThem) {
  Random random(2);
  // More than one batch, and a short last block.
  const Bytes data = noise(235 * kMain, random);
  for (const Scrambling& scrambling : scramblings()) {
    SCOPED_TRACE(scrambling.keys.substr(0, 60));
    const Bytes pages = scrambling.write(data);
    ASSERT_TRUE(encoded(scrambling.spec(), data) == pages);
    Bytes dump = pages;
    for (std::size_t at = 0; at < dump.size(); at += kPage) wear(dump, at, kMain, 4, random);
    const Read read(scrambling.spec(), dump);
    EXPECT_EQ(read.summary.changed, 4 * 235U);
    EXPECT_TRUE(read.pages == pages);
    EXPECT_TRUE(read.data == data);
    EXPECT_TRUE(encoded(format_alternatives(Framing(scrambling.spec()).alternatives()), data) == pages);
  }
}

TEST(Scramblers, SpareBlankWordsButNotWrittenOnesOrZeros) {
  Random random(3);
  for (const Scrambling& scrambling : scramblings()) {
    SCOPED_TRACE(scrambling.keys.substr(0, 60));
    // Zeros, ones that were written, a page of which the second word was not, and a blank one.
    const Bytes data = joined({Bytes(kMain), blank(kMain), noise(128, random), blank(128 + kMain)});
    Bytes pages = scrambling.write(data);
    put(pages, 2 * kPage + 128, blank(128));
    put(pages, 2 * kPage + 270, blank(6));
    put(pages, 3 * kPage, blank(kPage));
    Bytes dump = pages;
    for (std::size_t at = 0; at < dump.size(); at += kPage) wear(dump, at + 128, 128, 3, random);
    const Read read(scrambling.spec(), dump);
    EXPECT_TRUE(read.summary.ok());
    EXPECT_EQ(read.summary.erased, 3U);
    EXPECT_EQ(read.pages, pages);
    EXPECT_EQ(read.data, data);
    EXPECT_EQ(refreshed(scrambling.spec(), pages), pages);
    EXPECT_EQ(part(encoded(scrambling.spec(), data), kPage, kPage), blank(kPage));
  }
}

TEST(Scramblers, AreKeptByRefresh) {
  Random random(4);
  for (const Scrambling& scrambling : scramblings()) {
    Bytes data = noise(7 * kMain, random);
    Bytes pages = scrambling.write(data);
    for (std::size_t page = 0; page < 7; ++page) {
      const Bytes change = noise(30, random);
      add(data, page * kMain + 110, change);
      add(pages, page * kPage + 110, change);
    }
    EXPECT_EQ(refreshed(scrambling.spec(), pages), scrambling.write(data)) << scrambling.keys.substr(0, 60);
  }
}

TEST(Scramblers, DoNotPassForTheDataOfAPageThatWasReadAsZeros) {
  Random random(5);
  for (const Scrambling& scrambling : scramblings()) {
    Bytes dump = scrambling.write(noise(4 * kMain, random));
    put(dump, 2 * kPage, Bytes(kPage));
    dump[2 * kPage + 5] = 4;
    const Read read(scrambling.spec(), dump);
    EXPECT_EQ(read.summary.failed, 2U) << scrambling.keys.substr(0, 60);
    EXPECT_EQ(read.pages, dump);
  }
  // Under a mere inversion, they are ordinary data.
  const Bytes data = joined({blank(128), noise(128, random)});
  const std::string inverted = page_spec(4, ",block=4,scramble=ff");
  EXPECT_EQ(Read(inverted, encoded(inverted, data)).summary.clean, 2U);
}

TEST(Scramblers, FillBytesFromTheirLowBitWhateverTheOrderOfBits) {
  for (const std::string order : {"msb", "lsb", "nibbles"}) {
    const Framing framing("rs:n=20,k=16,xor=prbs_lsb/0x8003/0x576a,bits=" + order);
    EXPECT_EQ(Bytes(framing.mask().begin(), framing.mask().end()), keystream(0x576a, 20)) << order;
  }
}

}  // namespace
}  // namespace alternant::test
