// The keys for flash: what they read back as, and how they are refused.
#include <functional>

#include "tests/flash/chip.hpp"

namespace alternant::test {
namespace {

void expect_error(const std::function<void()>& build, const std::string& cause) {
  try {
    build();
    ADD_FAILURE() << "nothing was refused for: " << cause;
  } catch (const Error& error) {
    EXPECT_NE(std::string(error.what()).find(cause), std::string::npos)
        << error.what() << "\nlacks: " << cause;
  }
}

TEST(FlashSpecs, ReadBackTheSame) {
  Random random(1);
  for (const std::string& spec :
       {page_spec(4, ",block=4,bad=1@257,swap=1@0,1@256"), page_spec(4, ",block=4,bad=none,bytes=le16"),
        page_spec(4, ",bytes=le32,xor=word:a5,4@0:none"), page_spec(4, ",xor=frame:none"),
        page_spec(4, ",block=8,xor=data:prbs/0x13/1/2/3,ecc:prbs_lsb/0x8003/0x7fff"),
        page_spec(4, ",block=2,scramble=prbs_lsb/0x8003/5/6 or ") + page_spec(8, ",out=128@0"),
        std::string("hamming:k=4096,form=smartmedia,frame=528,data=512@0,ecc=3@512,xor=ecc:ff,block=32")}) {
    SCOPED_TRACE(spec);
    const std::vector<Alternative> parsed = parse_alternatives(spec);
    EXPECT_EQ(parse_alternatives(format_alternatives(parsed)), parsed);
    const Framing framing(spec);
    const std::string again = format_alternatives(framing.alternatives());
    EXPECT_EQ(Framing(again).alternatives(), framing.alternatives());
    const Bytes data = noise(5 * framing.message_bytes(), random);
    EXPECT_EQ(encoded(again, data), encoded(spec, data));
  }
}

TEST(FlashSpecs, SayWhetherTheyAreFlashAndItsBlock) {
  for (const auto& [spec, is_flash, block] :
       {std::tuple<std::string, bool, std::size_t>{page_spec(4), true, 1},
        {page_spec(4, ",block=64"), true, 64},
        {page_spec(4) + " or " + page_spec(8, ",block=16"), true, 16},
        {"rs:n=40,k=32,block=8", true, 8},
        {"rs:n=40,k=32,frame=42,bad=1@41", true, 1},
        {"rs:n=40,k=32,block=8,scramble=prbs/0x13/1", false, 1},
        {"cdrom-sector", false, 1}}) {
    EXPECT_EQ(Framing(spec).is_flash(), is_flash) << spec;
    EXPECT_EQ(Framing(spec).block(), block) << spec;
  }
}

TEST(FlashSpecs, AreRefusedWithTheirCause) {
  const auto key = [](std::size_t bytes) { return std::string(2 * bytes, 'a'); };
  const std::string crossed = " and rs:n=9,k=5,data=5@0,ecc=4@280";
  const std::pair<std::string, std::string> refusals[] = {
      {"hamming:k=4", "The textbook's code is bch:n=7,k=4"},
      {"hamming:k=2048,form=ps2", "unless form=ps2"},
      {"hamming:k=2048,form=yaffs", "smartmedia"},
      {page_spec(4, ",bytes=le64"), "le32"},
      {"rs:n=9,k=5,frame=10,bytes=le32", "10 bytes is no whole number of integers"},
      {"rs:n=4,k=2,words=100000,bytes=le16", "integers, and places that wrap, allow"},
      {page_spec(4, ",swap=1@0"), "swap is two places of one length"},
      {page_spec(4, ",swap=1@0,2@256"), "swap is two places of one length"},
      {page_spec(4, ",swap=2@0,2@1"), "that do not overlap"},
      {page_spec(4, ",swap=1@0,1@288"), "swap"},
      {page_spec(4, ",bad=2@256"), "bad is one byte of the page"},
      {page_spec(4, ",bad=1@288"), "bad"},
      {"omap:page=2048,spare=64,t=4,block=65536", "64 MiB at most"},
      {page_spec(4, ",xor=words:ff"), "write frame, data, ecc, word, or one range"},
      {page_spec(4, ",xor=prbs_lsb/0x8003"), "prbs"},
      {page_spec(4, ",xor=prbs/0x13/1/2"), "only xor and scramble take, with block"},
      {page_spec(4, ",scramble=prbs/0x13/1/2"), "only xor and scramble take, with block"},
      {page_spec(4, ",block=4,xor=prbs/0x13/1/16"), "a prbs of degree 4 is that many bits"},
      {page_spec(4, ",block=4,xor=" + key(kPage + 1)), "no whole number of pages of 288"},
      {page_spec(4, ",block=2,xor=" + key(3 * kPage)), "a key for 3 pages, but block=2"},
      {page_spec(4, ",xor=" + key(2 * kPage)), "but its place only 288 bytes"},
      {page_spec(4, ",block=2,scramble=" + key(3 * kMain)), "but its place only 512 bytes"},
      {page_spec(4, ",block=4,scramble=word:ff"), "scramble knows no words"},
      {page_spec(4, ",block=4,scramble=10@250:prbs/0x13/1/2"), "scramble, in the message,"},
      {"rs:n=9,k=5,fill=word:ff", "fill is for the bytes outside the words"},
      {page_spec(4, ",block=4 or ") + page_spec(8, ",block=8"), "the alternatives differ in block"},
      {page_spec(4) + " or rs:n=40,k=32", "but a chip has one size"},
      {page_spec(4) + " or " + page_spec(2) + crossed, "each alternative for a page of flash has one code"},
      {page_spec(4, ",block=4") + crossed, "are for pages of flash under one code"}};
  for (const auto& refusal : refusals) expect_error([&] { Framing{refusal.first}; }, refusal.second);
  expect_error([] { Framing(Code("rs:n=9,k=5"), {.integer_bytes = 3}); }, "an integer has 1, 2 or 4 bytes");
}

TEST(FlashSpecs, AreRefusedByWhatCannotHonourThem) {
  for (const std::string& spec : {page_spec(4, ",block=4"), page_spec(4) + " or " + page_spec(8)})
    expect_error([&] { FrameDecoder(Framing(spec), {}, {}); }, "soft values go with neither");
  for (const char* keys : {",block=4", ",bad=1@256"})
    expect_error([&] { Receiver(Framing(page_spec(4, keys))); }, "not from a stream of bits");
  expect_error([] { RereadDecoder(Framing("rs:p=5,m=2,n=20,k=12")); }, "not made of bits");
  expect_error([] { RereadDecoder(Framing("rs:n=255,k=223,words=1100")); }, "256 KiB at most");
  expect_error([] { RereadDecoder(Framing("fx25")); }, "describes a stream");
}

}  // namespace
}  // namespace alternant::test
