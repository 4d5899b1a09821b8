// The words and keys of layers: what they mean, that they are written as they are read, and what is refused.
#include "tests/layers/plain.hpp"

namespace alternant::test {
namespace {

template <typename Build>
std::string refusal_of(Build build) {
  try {
    build();
  } catch (const Error& error) {
    return error.what();
  }
  return "nothing";
}

TEST(LayerSpecs, AreWrittenAsTheyAreRead) {
  const char* const with_uncoded =
      "rs:m=8,n=11,k=9,frame=12,marker=47,match=1@1:00 or uncoded:frame=12,out=3@5,2@1 and "
      "crc:poly=0x11021,init=1,final=2,bits=lsb,data=5x1@1+(2+3j)%7,ecc=2@10";
  Random random(1);
  for (const char* spec : {"cdrom-sector", "dvd-ecc-block", "cd-circ", "dabplus-superframe:words=2",
                           "product(ebch:n=32,k=26;bch:n=15,k=7)",
                           "product(rs:m=4,n=15,k=13;rs:m=4,n=12,k=10),width=4,marker=eb90,xor=5a",
                           "product(rs:n=20,k=14,punctured=18:19;dvb-204-188:k=4)", with_uncoded,
                           "rs:n=20,k=16,zeros=2@0 and crc:poly=0x107,data=15@0,ecc=1@15",
                           "ccsds-frame-255-223 and crc:poly=0x11021,init=0xffff,data=221@4,ecc=2@225"}) {
    SCOPED_TRACE(spec);
    const std::vector<Alternative> asked = parse_alternatives(spec);
    EXPECT_EQ(parse_alternatives(format_alternatives(asked)), asked);
    const Framing framing(spec);
    const std::vector<Alternative> built = framing.alternatives();
    EXPECT_EQ(Framing(built).alternatives(), built);
    const Framing again(format_alternatives(built, '\n'));
    EXPECT_EQ(again.alternatives(), built);
    if (framing.is_stream()) continue;
    Bytes frame = random_frame(framing, random);
    EXPECT_EQ(FrameDecoder(again).decode(frame).status, Status::clean);
  }
}

TEST(LayerSpecs, AProductIsItsRowsAndItsColumns) {
  const Framing spelled(
      "rs:m=8,n=10,k=8,words=6,data=8@10i,ecc=2@8+10i and "
      "rs:m=8,n=6,k=4,words=10,data=4x1@i+10j,ecc=2x1@40+i+10j");
  Random random(2);
  const Bytes messages = random_bytes(3 * 32, random);
  EXPECT_EQ(encoded(spelled, messages),
            encoded(Framing("product(rs:m=8,n=10,k=8;rs:m=8,n=6,k=4)"), messages));
}

TEST(LayerSpecs, OneCodeMayHavePlacesThatWrap) {
  const Framing framing("rs:m=8,poly=0x11d,fcr=0,n=5,k=3,words=3,data=3x1@(3i+4j)%9,ecc=2@9+2i");
  Random random(3);
  const Bytes frame = random_frame(framing, random);
  for (std::size_t i = 0; i < 3; ++i)
    EXPECT_TRUE(has_roots(
        {frame[3 * i], frame[(3 * i + 4) % 9], frame[(3 * i + 8) % 9], frame[9 + 2 * i], frame[10 + 2 * i]},
        2))
        << i;
}

TEST(LayerSpecs, OutChoosesTheMessage) {
  const Framing framing("rs:m=8,n=10,k=8,out=2@5,1@0");
  Bytes frame = encoded(framing, {1, 2, 3});
  EXPECT_EQ(slice(frame, 0, 8), (Bytes{3, 0, 0, 0, 0, 1, 2, 0}));
  frame[5] = 9;
  FrameDecoder decoder(framing);
  EXPECT_EQ(decoder.decode(frame).changed, 1U);
  Bytes message(3);
  EXPECT_EQ(decoder.extract_messages(frame, message), Status::clean);
  EXPECT_EQ(message, (Bytes{1, 2, 3}));
}

TEST(LayerSpecs, ZerosAreLeftOutOfTheCodeAndLeftAlone) {
  const Framing framing("rs:m=8,n=10,k=6,zeros=2@1");
  const Bytes sent = encoded(framing, {1, 2, 3, 4, 5, 6});
  EXPECT_EQ(slice(sent, 6, 4), slice(encoded(Framing("rs:m=8,n=10,k=6"), {1, 0, 0, 4, 5, 6}), 6, 4));
  Bytes frame = sent;
  frame[0] = frame[9] = 77;
  EXPECT_EQ(FrameDecoder(framing).decode(frame).changed, 2U);
  EXPECT_EQ(frame, sent);
}

TEST(LayerSpecs, RefreshServesAnyFrame) {
  Random random(4);
  for (const char* spec : {"rs:n=20,k=16,words=2", "ccsds-frame-255-223", "imx28-2k-bch8",
                           "dabplus-superframe:words=2", "product(ebch:n=32,k=26;ebch:n=32,k=26)"}) {
    const Framing framing(spec);
    Bytes frame = random_frame(framing, random);
    frame[8] ^= 0x55;
    const std::uint8_t patched = frame[8];
    EXPECT_EQ(FrameEncoder(framing).refresh(frame), Status::clean) << spec;
    EXPECT_EQ(frame[8], patched) << spec;
    EXPECT_EQ(FrameDecoder(framing).decode(frame).status, Status::clean) << spec;
  }
  const Framing flash("imx28-2k-bch8");
  Bytes page(flash.frame_bytes(), 0xff);
  EXPECT_EQ(FrameEncoder(flash).refresh(page), Status::clean);
  EXPECT_TRUE(page == Bytes(flash.frame_bytes(), 0xff));
}

TEST(LayerSpecs, NonsenseIsRefusedWithItsCause) {
  const std::string code = "rs:m=8,n=20,k=16";
  const std::string crc = code + " and crc:poly=0x11021,";
  const std::pair<std::string, const char*> cases[] = {
      {"crc:poly=0x107,data=4@0,ecc=1@4", "write CODE and crc"},
      {crc + "data=14@0", "needs data"},
      {crc + "data=15@0,ecc=2@14", "cover itself"},
      {crc + "data=14@0,ecc=2@14,init=0x10000", "init or final"},
      {crc + "data=14@0,ecc=2@14,colour=red", "colour"},
      {crc + "data=13bits@0,ecc=2@14", "whole bytes"},
      {crc + "data=14@0,ecc=2@19", "the crc's ecc"},
      {code + " and crc:poly=0x1021,data=14@0,ecc=2@14", "top term"},
      {code + " and crc:poly=0x10000000001,data=8@0,ecc=5@8", "32 bits"},
      {code + " and", "no code"},
      {code + " and rs:m=8,n=20,k=16,fcr=7", "contradict"},
      {code + " and rs:m=8,n=10,k=8,marker=ff", "first layer"},
      {code + " and rs:m=8,n=10,k=8,out=2@0", "to the first"},
      {code + " and cdrom-sector", "one code"},
      {code + ",out=4@18", "out"},
      {code + ",out=2@i", "no i"},
      {code + ",zeros=3bits@0", "whole bytes"},
      {code + ",data=16x1@(3j),ecc=4@16", "does not wrap"},
      {code + ",data=16x1@(3j)%0,ecc=4@16", "data"},
      {code + ",frame=20,span=1000000", "span"},
      {"uncoded:frame=5 and crc:poly=0x107,data=4@0,ecc=1@4", "must follow"},
      {code + " or uncoded", "frame"},
      {code + ",frame=20,match=1@0:00 or uncoded:frame=20 and " + code, "no layer but a crc"},
      {"product(" + code + ")", "product(ROWS;COLUMNS)"},
      {"product(" + code + ";" + code, "product(ROWS;COLUMNS)"},
      {"product(" + code + ";bch:n=7,k=4)", "one alphabet"},
      {"product(" + code + ";" + code + ",poly=0x187)", "one alphabet"},
      {"product(" + code + ";imx28-2k-bch8)", "layout"},
      {"product(" + code + ";" + code + "),words=2", "its own words"},
      {"product(bch:m=12,t=1;bch:m=12,t=1)", "at most"},
  };
  for (const auto& bad : cases) {
    const std::string refusal = refusal_of([&] { return Framing(bad.first); });
    EXPECT_NE(refusal.find(bad.second), refusal.npos) << bad.first << " gives " << refusal;
  }
}

TEST(LayerSpecs, WhatLayersCannotDoIsRefused) {
  const Framing product("product(bch:n=7,k=4;bch:n=7,k=4)");
  const Framing sector("cdrom-sector");
  for (const auto& [refusal, cause] : {
           std::pair{refusal_of([] { return Code("dvd-ecc-block"); }), "Framing"},
           {refusal_of([] { return Code("product(bch:n=7,k=4;bch:n=7,k=4)"); }), "Framing"},
           {refusal_of([&] { return FrameDecoder(product, {.joint = true}); }), "jointly"},
           {refusal_of([&] { return FrameDecoder(product, {}, {.method = SoftMethod::osd}); }), "turbo"},
           {refusal_of([&] { return FrameDecoder(sector, {}, {.method = SoftMethod::turbo}); }),
            "soft method"},
           {refusal_of(
                [] { return FrameDecoder(Framing("bch:n=7,k=4"), {}, {.method = SoftMethod::turbo}); }),
            "product"},
       }) {
    EXPECT_NE(refusal.find(cause), refusal.npos) << refusal << " lacks " << cause;
  }
  EXPECT_FALSE(sector.can_shorten());
}

}  // namespace
}  // namespace alternant::test
