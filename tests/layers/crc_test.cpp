// CRCs as layers: their values, what they do for one code, and in a stream.
#include "tests/layers/plain.hpp"

#include <sstream>

namespace alternant::test {
namespace {

// The "check" of Greg Cook's catalogue is the CRC of "123456789".
constexpr std::pair<CrcModel, std::uint32_t> kPublishedCrcs[] = {
    {{8, 0x07}, 0xf4},                                             // SMBUS
    {{8, 0x31, 0, true}, 0xa1},                                    // MAXIM-DOW
    {{16, 0x1021}, 0x31c3},                                        // XMODEM
    {{16, 0x1021, 0xffff}, 0x29b1},                                // IBM-3740
    {{16, 0x1021, 0xffff, true, 0xffff}, 0x906e},                  // IBM-SDLC
    {{16, 0x1021, 0xb2aa, true}, 0x63d0},                          // RIELLO
    {{16, 0x0589, 0, false, 1}, 0x007e},                           // DECT-R
    {{24, 0x864cfb, 0xb704ce}, 0x21cf02},                          // OPENPGP
    {{24, 0x00065b, 0x555555, true}, 0xc25a56},                    // BLE
    {{32, 0x04c11db7, 0xffffffff, true, 0xffffffff}, 0xcbf43926},  // ISO-HDLC
    {{32, 0x04c11db7, 0xffffffff}, 0x0376e6e7},                    // MPEG-2
    {{32, 0x1edc6f41, 0xffffffff, true, 0xffffffff}, 0xe3069283},  // ISCSI
    {{32, 0x8001801b, 0, true}, 0x6ec2edc4},                       // CD-ROM-EDC
};
constexpr CrcModel kXmodem{16, 0x1021};

// A frame needs a code. This one guards the first byte alone, and its parity follows the CRC.
std::string frame_of(std::size_t bytes, std::size_t crc_bytes) {
  return "rs:m=8,n=3,k=1,data=1@0,ecc=2@" + std::to_string(bytes + crc_bytes) +
         ",out=" + std::to_string(bytes) + "@0";
}

std::string crc_after(std::size_t bytes, const CrcModel& model) {
  std::ostringstream spec;
  spec << frame_of(bytes, model.width / 8) << " and crc:data=" << bytes << "@0,ecc=" << model.width / 8 << "@"
       << bytes << ",init=" << model.init << ",final=" << model.final
       << (model.is_reflected ? ",bits=lsb" : "") << ",poly=0x" << std::hex
       << (std::uint64_t{1} << model.width | model.poly);
  return spec.str();
}

TEST(Crcs, HaveTheirPublishedCheckValues) {
  const Bytes digits{'1', '2', '3', '4', '5', '6', '7', '8', '9'};
  for (const auto& [model, check] : kPublishedCrcs) {
    const std::string spec = crc_after(9, model);
    EXPECT_EQ(model.of(digits), check) << spec;
    EXPECT_EQ(slice(encoded(Framing(spec), digits), 9, model.width / 8), model.stored(check)) << spec;
  }
}

TEST(Crcs, AgreeWithAShiftRegisterAtEveryLength) {
  Random random(1);
  for (const std::string_view isa : available_isas()) {
    for (const std::size_t bytes :
         {1U, 2U, 7U, 15U, 16U, 17U, 63U, 64U, 65U, 127U, 129U, 255U, 257U, 1000U, 2064U}) {
      for (const unsigned width : {8U, 16U, 24U, 32U}) {
        const auto draw = [&] { return static_cast<std::uint32_t>(random.engine()() >> (64 - width)); };
        const CrcModel model{width, draw() | 1, draw(), random.below(2) == 0, draw()};
        const std::string spec = crc_after(bytes, model);
        const Framing framing(spec, isa);
        const Bytes message = random_bytes(bytes, random);
        Bytes frame = encoded(framing, message);
        EXPECT_EQ(slice(frame, bytes, width / 8), model.stored(model.of(message))) << spec << " on " << isa;
        FrameDecoder decoder(framing);
        EXPECT_EQ(decoder.decode(frame).status, Status::clean) << spec;
        frame = spoiled(frame, {random.between(1, bytes + width / 8 - 1)}, random);
        EXPECT_EQ(decoder.decode(frame).status, Status::uncorrectable) << spec;
      }
    }
  }
}

TEST(Crcs, CoverPiecesInTheOrderGivenAndPlacesThatWrap) {
  const Bytes message{10, 11, 12, 13, 14, 15, 16, 17};
  for (const auto& [places, covered] : {std::pair{"2@6,3@1", Bytes{16, 17, 11, 12, 13}},
                                        {"4x1@1+2j", Bytes{11, 13, 15, 17}},
                                        {"5x1@1+(2+3j)%7", Bytes{13, 16, 12, 15, 11}}}) {
    const Framing framing(frame_of(8, 2) + " and crc:poly=0x11021,ecc=2@8,data=" + std::string(places));
    EXPECT_EQ(slice(encoded(framing, message), 8, 2), kXmodem.stored(kXmodem.of(covered))) << places;
  }
}

TEST(Crcs, AreTakenBeforeTheMask) {
  const Bytes message{1, 2, 3, 4};
  Bytes frame = encoded(Framing(frame_of(4, 2) + ",xor=ff and crc:poly=0x11021,data=4@0,ecc=2@4"), message);
  for (std::uint8_t& byte : frame) byte ^= 0xff;
  EXPECT_EQ(frame, encoded(Framing(crc_after(4, kXmodem)), message));
}

TEST(Crcs, RefuseTheMiscorrectionsOfACode) {
  const Framing bare("rs:n=255,k=253");
  const Framing checked("rs:n=255,k=253 and crc:poly=0x104c11db7,data=249@0,ecc=4@249");
  EXPECT_EQ(checked.message_bytes(), 249U);
  FrameDecoder trusting(bare);
  FrameDecoder decoder(checked);
  Random random(2);
  std::size_t miscorrected = 0;
  for (int round = 0; round < 100; ++round) {
    const Bytes sent = random_frame(checked, random);
    Bytes frame = spoiled(sent, {random.below(255)}, random);
    EXPECT_EQ(decoder.decode(frame).changed, 1U);
    EXPECT_EQ(frame, sent);

    const Bytes received = spoiled(sent, random.positions(3, 0, 255), random);
    frame = received;
    EXPECT_EQ(decoder.decode(frame).status, Status::uncorrectable);
    EXPECT_EQ(frame, received);
    miscorrected += trusting.decode(frame).corrected;
  }
  EXPECT_GT(miscorrected, 90U);
}

TEST(Crcs, LetSoftDecodingAcceptMore) {
  const Framing bare("rs:n=20,k=16");
  const Framing checked("rs:n=20,k=16 and crc:poly=0x104c11db7,data=12@0,ecc=4@12");
  FrameDecoder wary(bare, {}, {});
  FrameDecoder decoder(checked, {}, {});
  Random random(3);
  std::size_t without = 0;
  std::size_t with = 0;
  for (int round = 0; round < 150; ++round) {
    const Bytes sent = random_frame(checked, random);
    const std::vector<float> llrs = noisy_llrs(sent, 0.56, random);
    Bytes frame(sent.size());
    without += wary.decode_soft(llrs, frame).ok() && frame == sent ? 1 : 0;
    if (!decoder.decode_soft(llrs, frame).ok()) continue;
    EXPECT_EQ(frame, sent);
    ++with;
  }
  EXPECT_GT(with, without);
}

TEST(Crcs, DecideWhichFramesASearchFinds) {
  const std::string code = "rs:n=40,k=32,marker=1acffc1d";
  const Framing framing(code + " and crc:poly=0x11021,init=0xffff,data=30@4,ecc=2@34");
  Random random(4);
  std::vector<Bytes> messages;
  Bytes bits;
  for (int i = 0; i < 12; ++i) {
    append(bits, random_bits(random.between(1, 200), random));
    // Every third is a codeword, but has no CRC.
    const bool is_foreign = i % 3 == 2;
    const Bytes sent = is_foreign ? random_frame(Framing(code), random)
                                  : encoded(framing, messages.emplace_back(random_bytes(30, random)));
    append(bits, bits_of(spoiled(sent, random.positions(4, 4, 44), random)));
  }
  EXPECT_EQ(hear(framing, bits).messages(), messages);
  EXPECT_EQ(hear(Framing(code), bits).messages().size(), 12U);
  invert(bits);
  EXPECT_EQ(hear(framing, bits, {}, 50).messages(), messages);
}

TEST(Crcs, DabPlusHasItsFireCode) {
  // (x^11 + 1)(x^5 + x^3 + x^2 + x + 1)
  constexpr CrcModel kFire{16, 0x782f};
  const Framing framing("dabplus-superframe:words=3");
  ASSERT_EQ(framing.message_bytes(), 330U);
  Random random(5);
  Bytes message = random_bytes(330, random);
  Bytes frame(framing.frame_bytes());
  // A wrong fire code is refused, and zeros ask for the right one.
  EXPECT_EQ(FrameEncoder(framing).encode(message, frame), Status::bad_symbol);
  message[0] = message[1] = 0;
  frame = encoded(framing, message);
  EXPECT_EQ(slice(frame, 0, 2), kFire.stored(kFire.of(slice(message, 2, 9))));
  EXPECT_EQ(FrameEncoder(framing).conform(message), Status::clean);
  EXPECT_EQ(message, slice(frame, 0, 330));
  FrameDecoder decoder(framing);
  EXPECT_EQ(decoder.decode(frame).clean, 3U);

  message[5] ^= 1;
  frame = encoded(Framing("dabplus-120-110:words=3"), message);
  EXPECT_EQ(decoder.decode(frame).failed, 3U);
}

}  // namespace
}  // namespace alternant::test
