// The flash controllers: each builds and repairs at many sizes, and lays out its pages as its driver does.
#include "codes/controllers.hpp"

#include <map>
#include <set>

#include "codes/layout_syntax.hpp"
#include "tests/decoder/words.hpp"

namespace alternant::test {
namespace {

using detail::parse_bytes;

constexpr std::size_t kRawPages[] = {264, 528, 2112, 2176, 4320, 8640, 17664};

std::string with_key(const std::string& spec, const std::string& key) {
  return spec + (spec.find(':') == std::string::npos ? ":" : ",") + key;
}

Bytes random_bytes(std::size_t count) {
  Random random(count);
  Bytes bytes(count);
  for (std::uint8_t& byte : bytes) byte = static_cast<std::uint8_t>(random.below(256));
  return bytes;
}

Bytes encoded(const Framing& framing, const Bytes& messages) {
  Bytes pages(messages.size() / framing.message_bytes() * framing.frame_bytes());
  EXPECT_EQ(FrameEncoder(framing).encode(messages, pages), Status::clean);
  return pages;
}

Bytes part_of(const Bytes& bytes, std::size_t start, std::size_t length) {
  return {&bytes.at(start), &bytes.at(start + length - 1) + 1};
}

void expect_repair(const std::string& spec, std::size_t raw_bytes) {
  SCOPED_TRACE(spec);
  const Framing framing(with_key(spec, "block=2"));
  ASSERT_EQ(framing.frame_bytes(), raw_bytes);
  ASSERT_EQ(framing.message_bytes(), spec.starts_with("gpmi-fcb") ? 1024 : std::bit_floor(raw_bytes));
  Bytes sent = random_bytes(framing.message_bytes());
  sent.resize(2 * sent.size(), 0xff);
  Bytes pages = encoded(framing, sent);
  EXPECT_EQ(part_of(pages, raw_bytes, raw_bytes), Bytes(raw_bytes, 0xff));

  Random random(raw_bytes);
  for (std::size_t w = 0; w < framing.words(); ++w) {
    // A page that has alternatives is one word, whose spare area is not all covered.
    const std::size_t covered = framing.is_layered() ? framing.message_bits() : framing.symbols(w);
    for (const std::uint32_t i : random.positions(framing.code().t(), 0, covered))
      framing.set_symbol(pages.data(), w, i, framing.symbol(pages.data(), w, i) ^ 1);
  }
  FrameDecoder decoder(framing);
  const Summary summary = decoder.decode(pages);
  EXPECT_EQ(summary.status, Status::corrected);
  EXPECT_EQ(summary.changed, framing.words() * framing.code().t());
  Bytes received(sent.size());
  EXPECT_EQ(decoder.extract_messages(pages, received), Status::clean);
  EXPECT_EQ(received, sent);
}

TEST(Controllers, RepairTheirPagesAtManySizes) {
  std::set<std::string> tried;
  for (const std::size_t raw_bytes : kRawPages) {
    std::map<std::string, std::vector<std::string>> by_name;
    for (const std::string& spec : detail::controller_specs(raw_bytes))
      by_name[spec.substr(0, spec.find(':'))].push_back(spec);
    for (const auto& [name, specs] : by_name) {
      tried.insert(name);
      // The weakest code, or the strongest with its last choices.
      expect_repair(raw_bytes == 2176 || raw_bytes == 8640 ? specs.front() : specs.back(), raw_bytes);
    }
  }
  EXPECT_EQ(tried.size(), controller_catalogue().size());
}

TEST(Controllers, ListEachSpecOnce) {
  for (const std::size_t raw_bytes : kRawPages) {
    std::set<std::string> seen;
    for (const std::string& spec : detail::controller_specs(raw_bytes)) {
      const std::vector<Alternative> read = parse_alternatives(with_key(spec, "block=2"));
      EXPECT_EQ(read[0].frame.layout.frame_bits, 8 * raw_bytes) << spec;
      EXPECT_TRUE(seen.insert(std::string(find_standard(spec)->name) + format_alternatives(read)).second)
          << spec;
    }
  }
  EXPECT_TRUE(detail::controller_specs(2048).empty());
  const std::vector<std::string> specs = detail::controller_specs(2112);
  for (const char* spec : {"gpmi:page=2048,spare=64,t=8", "brcm:page=2048,spare=64,t=8,m=14", "micron"})
    EXPECT_EQ(std::ranges::count(specs, spec), 1) << spec;
}

TEST(Controllers, HaveExamplesThatBuild) {
  for (const Standard& standard : controller_catalogue()) {
    EXPECT_EQ(find_standard(standard.spec), &standard);
    EXPECT_TRUE(Framing(standard.spec, "plain").is_flash()) << standard.spec;
  }
}

// The byte in which the parity of each word starts.
std::vector<std::size_t> parity_starts(const std::string& spec) {
  const Framing framing(spec, "plain");
  std::vector<std::size_t> starts(framing.words(), framing.frame_bytes());
  for (std::size_t w = 0; w < framing.words(); ++w) {
    for (std::size_t i = 1; i <= framing.code().n() - framing.code().k(); ++i)
      starts[w] = std::min(starts[w], framing.place(w, framing.symbols(w) - i, 0) / 8);
  }
  return starts;
}

TEST(Controllers, PutTheParityWhereTheirDriversDo) {
  struct Case {
    const char* spec;
    std::size_t words, first, last;
  };
  const Case cases[] = {{"gpmi:page=2048,spare=64,t=4", 4, 522, 2077},
                        {"gpmi:page=4096,spare=224,t=16", 8, 522, 4288},
                        {"gpmi:page=8192,spare=744,t=40", 8, 1034, 8692},
                        {"gpmi:page=16384,spare=1280,t=40", 17, 10, 17514},
                        {"gpmi-fcb:page=2048,spare=64,t=62", 8, 160, 1761},
                        {"omap:page=2048,spare=64,t=4", 4, 2050, 2074},
                        {"omap:page=4096,spare=224,t=16", 8, 4098, 4280},
                        {"davinci:page=4096,spare=128", 8, 4144, 4214},
                        {"pmecc:page=4096,spare=224,t=8", 8, 4216, 4307},
                        {"pmecc:page=8192,spare=448,t=24", 8, 8304, 8598},
                        {"arasan:page=2048,spare=64,t=4", 4, 2086, 2105},
                        {"qcom:page=4096,spare=256,t=8", 8, 517, 4241},
                        {"brcm:page=2048,spare=128,t=4,m=14,share=16", 4, 2057, 2105},
                        {"brcm:page=4096,spare=224,t=24", 4, 4110, 4278},
                        {"hisilicon:page=2048,spare=64,t=16", 2, 1028, 2078},
                        {"hisilicon:page=4096,spare=224,t=24", 4, 1032, 4224},
                        {"hisilicon:page=16384,spare=1216,t=40", 16, 1026, 17436},
                        {"hisilicon:page=16384,spare=1984,t=64", 16, 1026, 18066},
                        {"mediatek:page=4096,spare=224,t=24", 4, 1032, 4272},
                        {"mediatek:page=2048,spare=128,t=12,m=13", 4, 520, 2140},
                        {"mt7621:page=2048,spare=128,t=8", 4, 520, 2134},
                        {"marvell:page=2048,spare=64,t=4", 1, 2080, 2080},
                        {"marvell:page=2048,spare=128,t=8", 2, 1024, 2110},
                        {"marvell:page=4096,spare=224,t=8", 5, 1024, 4280},
                        {"marvell:page=8192,spare=448,t=4", 4, 2048, 8282},
                        {"amlogic:page=4096,spare=256,t=8", 8, 514, 4210},
                        {"nuvoton:page=2048,spare=64,t=8", 4, 2052, 2097},
                        {"sunxi:page=8192,spare=448,t=28", 8, 8196, 8574},
                        {"linux-soft-bch:page=4096,spare=224,t=24,step=1024", 4, 4152, 4278},
                        {"linux-hamming:page=512,spare=16", 2, 512, 515},
                        {"linux-hamming:page=4096,spare=128", 16, 4176, 4221},
                        {"smartmedia:page=512,spare=16", 2, 525, 520},
                        {"ps2-card", 4, 512, 521}};
  for (const auto& [spec, words, first, last] : cases) {
    const std::vector<std::size_t> starts = parity_starts(spec);
    EXPECT_EQ((std::vector{starts.size(), starts.front(), starts.back()}), (std::vector{words, first, last}))
        << spec;
  }
}

TEST(Controllers, WriteThePublishedSpareBytesOfZeros) {
  struct Case {
    const char* spec;
    std::size_t start;
    const char* bytes;
  };
  const Case cases[] = {{"brcm:page=2048,spare=64,t=8,m=14", 2048, "ffff ad71a91fc9c927a591f5eb49f8c1 ffff"},
                        {"omap:page=2048,spare=64,t=8,elm=0", 2050, "ef512e09ed939ac29779e524b5 ff ef"},
                        {"omap:page=2048,spare=64,t=4,elm=0", 2050, "2813cc3996ac7f ff 28"},
                        {"omap:page=2048,spare=64,t=4", 2048, "ffff 0000000000000000 00"},
                        {"nuvoton:page=2048,spare=64,t=4", 2048, "ffff 0000 ff"},
                        {"ps2-card", 521, "777f7f 00000000"}};
  for (const auto& [spec, start, digits] : cases) {
    const Framing framing(spec);
    const Bytes wanted = parse_bytes(digits);
    EXPECT_EQ(part_of(encoded(framing, Bytes(framing.message_bytes())), start, wanted.size()), wanted)
        << spec;
  }
}

TEST(Controllers, WritePagesThatTheFixedNamesFindClean) {
  const std::pair<const char*, const char*> twins[] = {
      {"gpmi:page=2048,spare=64,t=8", "imx28-2k-bch8"},
      {"nuvoton:page=2048,spare=64,t=4", "nuc970-2k-bch4"},
      {"qcom:page=2048,spare=64,t=4", "qcom-2k-bch4"},
      {"qcom-rs:page=2048,spare=64", "qcom-2k-rs"},
      {"davinci:page=512,spare=16", "davinci-512-rs:frame=528,data=512@0,ecc=5@512,2@518,3@525"},
      {"linux-soft-bch:page=2048,spare=64,t=4", "linux-2k-bch4"},
      {"linux-soft-bch:page=4096,spare=224,t=8", "linux-4k-bch8"}};
  for (const auto& [spec, fixed] : twins) {
    const Framing framing(spec);
    Bytes page = encoded(framing, random_bytes(framing.message_bytes()));
    EXPECT_EQ(FrameDecoder(Framing(fixed)).decode(page).clean, framing.words()) << spec;
  }
}

TEST(Controllers, SwapTheByteThatWouldCoverTheMark) {
  struct Case {
    const char* spec;
    std::size_t in_message, in_page;
  };
  const Case cases[] = {{"gpmi:page=2048,spare=64,t=8", 1999, 0},
                        {"gpmi:page=2048,spare=64,t=8,swapped=0", 1999, 2048},
                        {"mediatek:page=2048,spare=64,t=4,m=13", 2000, 2096}};
  for (const auto& [spec, in_message, in_page] : cases) {
    Bytes message(2048);
    message[in_message] = 0x5a;
    const Bytes page = encoded(Framing(spec), message);
    EXPECT_EQ(page[in_page], 0x5a) << spec;
    EXPECT_EQ(page[2048], in_page == 2048 ? 0x5a : 0xff) << spec;
  }
}

TEST(Controllers, ScrambleEachPageFromAllwinnersSeed) {
  const Framing framing("sunxi-scrambled:page=2048,spare=64,t=16,block=256");
  const Bytes pages = encoded(framing, Bytes(129 * framing.message_bytes()));
  const std::pair<std::size_t, unsigned> seeds[] = {{0, 0x2b75}, {1, 0x0bd0}, {127, 0x76db}, {128, 0x2b75}};
  for (auto [page, state] : seeds) {
    for (int dropped = 0; dropped < 15; ++dropped) state = state >> 1 | ((state ^ state >> 1) & 1) << 14;
    for (const std::size_t start : {page * 2112, page * 2112 + 1024})
      EXPECT_EQ(pages[start] | (pages[start + 1] & 0x7fU) << 8, state) << page;
  }
}

TEST(Controllers, AddTheUsersMaskToTheirOwn) {
  const auto written = [](const std::string& keys) {
    return part_of(encoded(Framing("ps2-card" + keys), Bytes(512)), 511, 4);
  };
  EXPECT_EQ(written(""), parse_bytes("00 777f7f"));
  EXPECT_EQ(written(":xor=01"), parse_bytes("01 767e7e"));
  EXPECT_EQ(written(":xor=data:5a,1@513:0f"), parse_bytes("5a 77707f"));
  EXPECT_EQ(written(":xor=none"), parse_bytes("00 000000"));
}

TEST(Controllers, NameTheCauseOfARefusal) {
  const std::pair<const char*, const char*> cases[] = {
      {"gpmi", "gpmi needs page, which is 2048, 4096, 8192 or 16384, as in gpmi:page=2048,spare=64,t=8"},
      {"gpmi:page=2048,spare=64,t=7", "gpmi has no t=7: it takes 2 to 62 in steps of 2"},
      {"gpmi:page=2048,spare=64,t=10", "gpmi: t=10 needs 75 spare bytes, and spare is 64"},
      {"gpmi:page=8192,spare=744,t=24,step=512", "a spare above 512 needs step=1024"},
      {"gpmi:page=2k,spare=64,t=8", "page: "},
      {"gpmi:page=2048,spar=64,t=8", "did you mean spare?"},
      {"gpmi:page=2048,spare=64,t=8,m=14", "gpmi has no key 'm' (its own are page, spare, t, step, swapped;"},
      {"gmpi:page=2048,spare=64,t=8", "did you mean gpmi?"},
      {"omap:page=4096,spare=224,t=16,elm=0", "t=16 needs the ELM"},
      {"pmecc:page=8192,spare=448,t=8,step=512", "8 sectors at most"},
      {"qcom:page=2048,spare=64,t=8", "t=8 needs 80 spare bytes"},
      {"brcm:page=512,spare=16,t=8", "no room for the bad-block mark"},
      {"hisilicon:page=2048,spare=256,t=40", "page=2048 does not go with t=40"},
      {"mediatek:page=4096,spare=224,t=24,m=13", "m=13 goes only with"},
      {"sunxi-scrambled:page=4096,spare=224,t=24", "needs block"},
      {"linux-hamming:page=2048,spare=16", "not 2048+16"},
      {"xbox360:t=4", "xbox360 has no t=4: it takes 2"}};
  for (const auto& [spec, cause] : cases) {
    try {
      static_cast<void>(parse_alternatives(spec));
      ADD_FAILURE() << spec << " was accepted";
    } catch (const Error& error) {
      EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << spec << ": " << error.what();
    }
  }
}

}  // namespace
}  // namespace alternant::test
