// The standards that have a layout: each builds and repairs, and writes what is published of it.
#include "tests/decoder/words.hpp"

namespace alternant::test {
namespace {

Bytes from_hex(std::string_view digits) {
  Bytes bytes;
  for (std::size_t i = 0; i < digits.size(); i += 2)
    bytes.push_back(static_cast<std::uint8_t>(std::stoi(std::string(digits.substr(i, 2)), nullptr, 16)));
  return bytes;
}

// A stretch of the frame of a message that is `pattern` over and over.
Bytes stretch(std::string_view spec, std::string_view pattern, std::size_t start, std::size_t length) {
  const Framing framing(spec);
  const Bytes unit = from_hex(pattern);
  Bytes message(framing.message_bytes());
  for (std::size_t i = 0; i < message.size(); ++i) message[i] = unit[i % unit.size()];
  Bytes frame(framing.frame_bytes());
  EXPECT_EQ(FrameEncoder(framing).encode(message, frame), Status::clean);
  return {&frame.at(start), &frame.at(start + length - 1) + 1};
}

TEST(StandardFrames, RepairTErrorsInEveryWord) {
  Random random(1);
  for (const Standard& standard : frame_catalogue()) {
    EXPECT_EQ(find_standard(standard.name), &standard);
    const Framing framing(standard.name);
    Bytes message;
    for (const std::uint8_t used : framing.used_in_message())
      message.push_back(static_cast<std::uint8_t>(random.below(256) & used));
    FrameEncoder encoder(framing);
    ASSERT_EQ(encoder.conform(message), Status::clean);
    Bytes sent(framing.frame_bytes());
    ASSERT_EQ(encoder.encode(message, sent), Status::clean);
    Bytes frame = sent;
    // A layered frame is one word, and takes at least the errors that its first code does.
    if (framing.is_layered()) {
      EXPECT_EQ(framing.words() * framing.symbols(0), frame.size()) << standard.name;
    }
    for (std::size_t w = 0; w < framing.words(); ++w) {
      for (const std::uint32_t i : random.positions(framing.code().t(), 0, framing.symbols(w)))
        framing.set_symbol(frame.data(), w, i, framing.symbol(frame.data(), w, i) ^ 1);
    }
    FrameDecoder decoder(framing);
    EXPECT_EQ(decoder.decode(frame).changed, framing.words() * framing.code().t()) << standard.name;
    EXPECT_EQ(frame, sent) << standard.name;
    Bytes extracted(message.size());
    EXPECT_EQ(decoder.extract_messages(frame, extracted), Status::clean) << standard.name;
    EXPECT_EQ(extracted, message) << standard.name;
  }
}

TEST(StandardFrames, HaveTheirPublishedWords) {
  // POCSAG's synchronisation and idle words.
  EXPECT_EQ(stretch("pocsag-32-21", "0f9a42", 0, 4), from_hex("7cd215d8"));
  EXPECT_EQ(stretch("pocsag-32-21", "0f5138", 0, 4), from_hex("7a89c197"));
  // FLEX has the same code, so its words are those backwards; a block of eight equal ones repeats each bit.
  EXPECT_EQ(stretch("flex-32-21", "084b3e", 0, 4), from_hex("1ba84b3e"));
  EXPECT_EQ(stretch("flex-block", "00ffffffffff0000ffff00ff0000ff00000000ff00", 21, 11),
            from_hex("ff00ffffff00ffff000000"));
  // BeiDou's generator is x^4 + x + 1, here in the second word.
  EXPECT_EQ(stretch("beidou-30-22", "000001", 0, 4), from_hex("00000414"));
  // The example of the Galileo OS SIS ICD, Annex F.
  EXPECT_EQ(stretch("galileo-inav-118-58",
                    "936d4217ea8c4aea3159f1fda9a1595d4b8e536662da0ec59b972bb509a38e6f0876152f878b6cd73393b934"
                    "11976166ee4753722f5043c7d7a2",
                    58, 12),
            from_hex("ee4d0c48eb1594d5e636b752"));
  // Zeros are a codeword, so their frame shows the randomiser.
  EXPECT_EQ(stretch("ccsds-frame-255-223:words=5", "00", 0, 12), from_hex("1acffc1dff480ec09a0d70bc"));
  EXPECT_EQ(stretch("ccsds-frame-255-239:xor=prbs/0x24001/0x38e3", "00", 4, 5), from_hex("1c71b91ba9"));
  EXPECT_EQ(stretch("dmr-voice-header", "00", 8, 4), from_hex("00969696"));
}

TEST(StandardFrames, PutFlashParityWhereTheControllersDo) {
  EXPECT_EQ(stretch("qcom-2k-bch4:erased=none", "ff", 528 + 516, 12), from_hex("ff073ffbde8b0ab0ffffffff"));
  EXPECT_EQ(stretch("qcom-2k-bch4", "00", 463, 3), from_hex("00ff00"));
  // Linux masks the parity so that an erased page is a codeword. A page of zeros shows that mask.
  EXPECT_EQ(stretch("linux-2k-bch4", "00", 2048 + 35, 8), from_hex("ff2813cc3996ac7f"));
  EXPECT_EQ(stretch("linux-4k-bch8", "00", 4096 + 211, 13), from_hex("ef512e09ed939ac29779e524b5"));
  EXPECT_EQ(stretch("linux-2k-bch8", "ff", 0, 2112), Bytes(2112, 0xff));
}

TEST(StandardFrames, CdsOuterWordHasTheRootsOfTheInner) {
  Bytes word = stretch("cd-c2-28-24", "0102030405", 0, 28);
  EXPECT_EQ(Bytes(&word[11], &word[12]), from_hex("02"));
  EXPECT_EQ(Bytes(&word[16], &word[18]), from_hex("0304"));
  EXPECT_EQ(Decoder(Code("cd-c1-32-28")).check(word), Status::clean);
}

}  // namespace
}  // namespace alternant::test
