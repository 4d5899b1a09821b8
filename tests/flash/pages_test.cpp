// What lies where in a page: the user's data, integers, and Hamming's parities.
#include "tests/flash/chip.hpp"

namespace alternant::test {
namespace {

// As on an i.MX: 4 bytes of metadata, and two words of 36 parity bits with nothing between them.
TEST(Pages, GiveTheirMainAreaFromPackedWordsWithASwappedByte) {
  const std::string spec =
      "bch:m=12,poly=0x1053,t=3,frame=288,words=2,data0=132@0,ecc0=36bits@132,data1=128@1092bits,"
      "ecc1=36bits@2116bits,out=128@4,128@1092bits,swap=1@0,1@256,fill=ff,erased=ones,block=4";
  Random random(1);
  const Bytes data = noise(6 * kMain, random);
  Bytes pages;
  for (std::size_t at = 0; at < data.size(); at += kMain) {
    Bytes page = blank(kPage);
    for (std::size_t bit = 0; bit < 8 * kMain; ++bit) {
      if ((data[at + bit / 8] << bit % 8 & 0x80) == 0) flip_bit(page, bit + (bit < 1024 ? 32 : 68));
    }
    std::swap(page[0], page[256]);
    seal(page, 3, bits_from(0, 1056), bits_from(1056, 36));
    seal(page, 3, bits_from(1092, 1024), bits_from(2116, 36));
    pages = joined({pages, page});
  }
  EXPECT_EQ(encoded(spec, data), pages);

  Bytes dump = pages;
  for (std::size_t at = 0; at < dump.size(); at += kPage) {
    dump[at] ^= 0x13;
    wear(dump, at + 137, 119, 3, random);
  }
  const Read read(spec, dump);
  EXPECT_EQ(read.summary.changed, 36U);
  EXPECT_EQ(read.pages, pages);
  EXPECT_EQ(read.data, data);
}

TEST(Pages, OfIntegersAreThoseOfBytesTurnedRound) {
  Random random(2);
  for (const std::size_t size : {2U, 4U}) {
    const auto turned = [size](const Bytes& bytes) {
      Bytes others(bytes.size());
      for (std::size_t i = 0; i < bytes.size(); ++i) others[i] = bytes[i / size * size + size - 1 - i % size];
      return others;
    };
    const std::string spec = page_spec(4, ",block=4,bytes=le" + std::to_string(8 * size));
    const Bytes data = noise(5 * kMain, random);
    const Bytes pages = turned(written(4, turned(data)));
    EXPECT_EQ(encoded(spec, data), pages);
    Bytes dump = joined({pages, blank(kPage)});
    for (std::size_t page = 0; page < 6; ++page) {
      wear(dump, page * kPage + 128, 128, 2, random);
      wear(dump, page * kPage + 264, 12, 2, random);
    }
    const Read read(spec, dump);
    EXPECT_EQ(read.pages, joined({pages, blank(kPage)}));
    EXPECT_EQ(read.data, joined({data, blank(kMain)}));
  }
}

// The parity of the bits whose address, 8 times the byte plus the weight, has this value at that bit.
unsigned half_parity(const Bytes& data, unsigned bit, unsigned value) {
  unsigned sum = 0;
  for (unsigned address = 0; address < 8 * data.size() && 1U << bit < 8 * data.size(); ++address)
    sum ^= (address >> bit & 1) == value ? data[address / 8] >> address % 8 & 1U : 0;
  return sum;
}

Bytes hamming_parity(const std::string& form, const Bytes& data) {
  // From the low end of a byte: each bit's two parities side by side, or one of them alone.
  const auto pairs = [&](std::initializer_list<unsigned> bits) {
    unsigned byte = 0;
    for (const unsigned bit : bits)
      byte = byte >> 2 | half_parity(data, bit, 0) << 6 | half_parity(data, bit, 1) << 7;
    return static_cast<std::uint8_t>(byte);
  };
  const auto singles = [&](unsigned first, unsigned count, unsigned value) {
    unsigned byte = 0;
    for (unsigned i = 0; i < count; ++i) byte |= half_parity(data, first + i, value) << i;
    return static_cast<std::uint8_t>(byte);
  };
  if (form == "ps2")
    return {static_cast<std::uint8_t>(singles(0, 3, 0) | singles(0, 3, 1) << 4), singles(3, 7, 0),
            singles(3, 7, 1)};
  Bytes parity{pairs({3, 4, 5, 6}), pairs({7, 8, 9, 10}), pairs({11, 0, 1, 2})};
  if (form == "linux") std::swap(parity[0], parity[1]);
  return parity;
}

TEST(HammingForms, HaveTheirParitiesRepairOneBitAndNoticeTwo) {
  Random random(3);
  for (const auto& [form, bytes] : {std::pair<std::string, std::size_t>{"linux", 256},
                                    {"linux", 512},
                                    {"linux", 128},
                                    {"smartmedia", 256},
                                    {"smartmedia", 512},
                                    {"ps2", 128}}) {
    const Code code("hamming:k=" + std::to_string(8 * bytes) + ",form=" + form);
    SCOPED_TRACE(label(code));
    EXPECT_EQ(Code(format_spec(code.parameters())).parameters(), code.parameters());
    EXPECT_TRUE(format_spec(code.parameters()).starts_with("hamming:"));
    Decoder decoder(code);
    Bytes sent;
    for (int round = 0; round < 20; ++round) {
      const Bytes data = noise(bytes, random);
      sent = joined({data, Bytes(3)});
      ASSERT_EQ(code.encode(sent), Status::clean);
      ASSERT_EQ(part(sent, bytes, 3), hamming_parity(form, data));
    }
    for (std::size_t bit = 0; bit < code.n(); ++bit) {
      Bytes word = sent;
      flip_bit(word, bit);
      ASSERT_EQ(decoder.decode(word).status, Status::corrected);
      ASSERT_EQ(word, sent);
      flip_bit(word, bit);
      flip_bit(word, (bit + random.between(1, code.n() - 1)) % code.n());
      ASSERT_EQ(decoder.decode(word).status, Status::uncorrectable);
    }
  }
}

TEST(HammingForms, TellBlankPagesFromWrittenOnes) {
  Random random(4);
  const std::string layout =
      "hamming:k=1024,frame=288,words=2,data=128@128i,ecc=3@264+3i,erased=ones,block=4,";
  for (const char* form : {"form=linux,xor=ecc:ff", "form=ps2,xor=ecc:777f7f"}) {
    const std::string spec = layout + form;
    Bytes data = joined({noise(kMain, random), blank(2 * kMain)});
    data[kMain + 9] = 0xfe;
    Bytes dump = encoded(spec, data);
    EXPECT_EQ(part(dump, 2 * kPage, kPage), blank(kPage));
    for (std::size_t page = 0; page < 3; ++page) wear(dump, page * kPage + 128, 128, 1, random);
    const Read read(spec, dump);
    EXPECT_TRUE(read.summary.ok());
    EXPECT_EQ(read.data, data) << form;
  }
}

TEST(Writing, LeavesBlankPagesBlank) {
  Random random(5);
  const Bytes first = noise(kMain, random);
  const Bytes half = joined({blank(128), noise(128, random)});
  for (const char* keys : {"", ",block=4", ",out=256@0"}) {
    EXPECT_EQ(encoded(page_spec(4, keys), joined({first, blank(kMain), half})),
              joined({written(4, first), blank(kPage), written(4, half)}))
        << keys;
  }
}

TEST(Writing, RefreshSealsEveryPatchAndNoBlankWord) {
  Random random(6);
  for (const char* keys : {"", ",block=4"}) {
    // A whole page, two of which only the first word was written, and two blank ones.
    Bytes data = joined({noise(3 * kMain, random), blank(2 * kMain)});
    Bytes pages = joined({written(4, part(data, 0, 3 * kMain)), blank(2 * kPage)});
    for (const std::size_t page : {1U, 2U}) {
      put(data, page * kMain + 128, blank(128));
      put(pages, page * kPage + 128, blank(128));
      put(pages, page * kPage + 270, blank(6));
    }
    for (const auto& [page, byte] : {std::pair<std::size_t, std::uint8_t>{0, 0x12}, {2, 0xfe}, {3, 0}})
      pages[page * kPage + 200] = data[page * kMain + 200] = byte;
    pages[4 * kPage + 17] = 0xef;

    const Bytes sealed = refreshed(page_spec(4, keys), pages);
    EXPECT_EQ(part(sealed, 0, kPage), written(4, part(data, 0, kMain)));
    for (const std::size_t page : {1U, 4U})
      EXPECT_EQ(part(sealed, page * kPage, kPage), part(pages, page * kPage, kPage));
    EXPECT_EQ(Read(page_spec(4, keys), sealed).data, data) << keys;
  }
}

}  // namespace
}  // namespace alternant::test
