// Plain frames, words that are products, bad calls, and the closed forms.
#include <cmath>

#include "tests/decoder/words.hpp"

namespace alternant::test {
namespace {

Bytes encoded(const Framing& framing, const Bytes& messages) {
  Bytes frames(messages.size() / framing.message_bytes() * framing.frame_bytes());
  EXPECT_EQ(FrameEncoder(framing).encode(messages, frames), Status::clean);
  return frames;
}

Bytes extracted(const Framing& framing, const Bytes& frames) {
  Bytes messages(frames.size() / framing.frame_bytes() * framing.message_bytes());
  EXPECT_EQ(FrameDecoder(framing).extract_messages(frames, messages), Status::clean);
  return messages;
}

TEST(PlainFrames, AreTheInterleavedWordsOfTheCode) {
  Random random(1);
  for (const char* spec :
       {"rs:n=10,k=6", "bch:m=6,t=2,k=48", "bch:m=6,t=2,k=48,bits=lsb", "rs:m=16,n=9,k=5"}) {
    const Code code(spec);
    for (const std::size_t missing : {0, 1, 4, 11}) {
      const Framing framing = Framing(code, {.words = 3}).shortened(missing);
      const Symbols drawn = random.symbols(framing.message_bytes(), 256);
      const Bytes message(drawn.begin(), drawn.end());
      Bytes frame = low_byte_first(code, message);
      frame.resize(3 * code.word_bytes() - missing * code.symbol_bytes());
      ASSERT_EQ(code.encode_interleaved(frame, frame.size(), 3), Status::clean);
      frame = low_byte_first(code, frame);
      EXPECT_EQ(encoded(framing, message), frame) << spec << " less " << missing;
      EXPECT_EQ(extracted(framing, frame), message);
    }
  }
}

TEST(PlainFrames, PackBitsInThreeWays) {
  // The generator of this code is 0x1d1.
  const Code code("bch:n=15,k=7");
  EXPECT_EQ(encoded(Framing(code), {0x01}), (Bytes{0x01, 0xd1}));
  EXPECT_EQ(encoded(Framing(code, {}, Packing::bits), {0x01}), (Bytes{0x03, 0xa2}));
  EXPECT_EQ(encoded(Framing(code, {.words = 2}, Packing::bits), {0x00, 0x01}),
            (Bytes{0x00, 0x05, 0x44, 0x04}));
  EXPECT_THROW(Framing(code, {}, Packing::whole_bytes), Error);
  EXPECT_EQ(Framing(Code("bch:n=31,k=21"), {}, Packing::whole_bytes).message_bytes(), 2);
}

TEST(ProductWords, AreTheMessageTimesTheGenerator) {
  // (x^6 + x + 1)·(x^8 + x^7 + x^6 + x^4 + 1) = 0x1d1·0x43 without carries.
  EXPECT_EQ(encoded(Framing("bch:n=15,k=7,encoding=product"), {0x43}), (Bytes{0x76, 0x33}));
  // Over GF(7) with alpha = 3, g = x^2 + 2x + 6, and (x^3 + 5)·g is this.
  EXPECT_EQ(encoded(Framing("rs:p=7,n=6,k=4,encoding=product"), {1, 0, 0, 5}), (Bytes{1, 2, 6, 5, 3, 2}));

  Random random(2);
  for (const std::string spec : {"ccsds-255-239:n=40", "ebch:n=32,k=21,frame=4", "j83b-128-122:width=7",
                                 "bch:m=4,q=4,t=2,words=3", "rs:n=20,k=12,reverse=word,xor=5a"}) {
    const Framing framing(spec + ",encoding=product");
    Bytes message;
    for (const std::uint8_t used : framing.used_in_message())
      message.push_back(static_cast<std::uint8_t>(random.below(256) & used));
    const Bytes sent = encoded(framing, message);
    EXPECT_NE(sent, encoded(Framing(spec), message)) << spec;
    Bytes frame = sent;
    frame[1] ^= 1;
    EXPECT_EQ(FrameDecoder(framing).decode(frame).changed, 1) << spec;
    EXPECT_EQ(extracted(framing, frame), message) << spec;
  }
}

TEST(ProductWords, SpreadAnErasureToTheRestOfTheMessage) {
  Bytes message(4);
  ASSERT_EQ(
      FrameDecoder(Framing("rs:n=6,k=4,encoding=product")).extract_erasures(Bytes{0, 0, 1, 0, 0, 1}, message),
      Status::clean);
  EXPECT_EQ(message, (Bytes{0, 0, 0xff, 0xff}));
}

TEST(ErasedFlash, WinsATieWithACodeword) {
  // Half of all words lie one bit from a codeword of this code.
  const Framing framing("bch:m=13,t=1,data=512@0,ecc=2@512,erased=ones");
  FrameDecoder frames(framing);
  for (std::size_t at = 0; at < 512; ++at) {
    Bytes sector(514, 0xff);
    sector[at] = 0xfb;
    ASSERT_EQ(frames.decode(sector).status, Status::erased) << at;
    ASSERT_EQ(sector, Bytes(514, 0xff));
  }
}

// Each length takes its own pieces of vectors, and the damage visits every place in them.
TEST(BytesAsWideSymbols, AreCorrectedButNeverToMoreThanAByte) {
  for (const std::string_view isa : available_isas()) {
    for (const std::size_t k : {1, 3, 8, 21, 32, 52, 64, 150}) {
      SCOPED_TRACE(testing::Message() << isa << ", k = " << k);
      const std::string spec = "rs:m=10,n=" + std::to_string(k + 4) + ",k=" + std::to_string(k);
      const Code code(spec, isa);
      const Framing framing(code, Framing(spec + ",width=8:10").layout());
      FrameDecoder decoder(framing);
      const auto frame_with = [&](std::size_t at, std::uint16_t symbol) {
        std::vector<std::uint16_t> word(k + 4, 0xa5);
        word[at] = symbol;
        EXPECT_EQ(code.encode(word), Status::clean);
        Bytes frame(framing.frame_bytes());
        for (std::size_t i = 0; i < word.size(); ++i)
          framing.set_symbol(frame.data(), 0, i, i < k ? word[i] % 256 : word[i]);
        return frame;
      };
      for (std::size_t at = 0; at < k; ++at) {
        Bytes frame = frame_with(at, 0xfe);
        frame[at] = 1;
        EXPECT_EQ(decoder.decode(frame).status, Status::corrected);
        EXPECT_EQ(frame, frame_with(at, 0xfe));

        frame = frame_with(at, 0x100);
        EXPECT_EQ(decoder.decode(frame).status, Status::uncorrectable);
        EXPECT_EQ(frame, frame_with(at, 0x100));
      }
    }
  }
}

TEST(FrameCalls, ThatAreWrongAreRefused) {
  const Framing framing("pocsag-32-21");
  FrameEncoder encoder(framing);
  FrameDecoder decoder(framing, {}, {});
  Bytes frames(8);
  Bytes messages(6);
  std::vector<Outcome> outcomes(3);
  EXPECT_EQ(encoder.encode(Bytes(5), frames), Status::bad_size);
  EXPECT_EQ(encoder.encode({nullptr, 6}, frames), Status::bad_argument);
  EXPECT_EQ(encoder.encode(Bytes{0, 0, 0, 0x20, 0, 0}, frames), Status::bad_symbol);
  EXPECT_EQ(decoder.decode(messages).status, Status::bad_size);
  EXPECT_EQ(decoder.decode(frames, outcomes).status, Status::bad_size);
  EXPECT_EQ(decoder.decode(frames, {}, Bytes(4)).status, Status::bad_size);
  EXPECT_EQ(decoder.decode_soft(std::vector<float>(63), frames).status, Status::bad_size);
  EXPECT_EQ(decoder.decode_soft(std::vector<float>(64, NAN), frames).status, Status::bad_symbol);
  EXPECT_EQ(decoder.extract_messages(frames, frames), Status::bad_size);
  EXPECT_EQ(decoder.decode(Buffer()).status, Status::clean);
  const FrameEncoder other_encoder = std::move(encoder);
  const FrameDecoder other_decoder = std::move(decoder);
  EXPECT_EQ(encoder.encode(messages, frames), Status::bad_argument);  // NOLINT(bugprone-use-after-move)
  EXPECT_EQ(decoder.decode(frames).status, Status::bad_argument);     // NOLINT(bugprone-use-after-move)

  EXPECT_THROW(framing.shortened(1), Error);
  EXPECT_THROW(Framing("rs:n=6,k=4").shortened(4), Error);
  EXPECT_THROW(Framing(framing.code(), {.words = 0}), Error);
  EXPECT_THROW(FrameDecoder(Framing("pdf417:n=6,k=4"), {.detect_erased = true}), Error);
  EXPECT_THROW(Code("pocsag-32-21"), Error);
}

TEST(ClosedForms, CountWhatTheFrameStores) {
  // Hamming's code is perfect. Shortened to 5 bits, 6 of its 8 syndromes are within reach.
  EXPECT_NEAR(log10_miscorrection(Framing("bch:n=7,k=4"), 1), 0, 1e-12);
  const Framing shortened("bch:n=7,k=4,data=2bits@0,ecc=3bits@1");
  EXPECT_NEAR(log10_miscorrection(shortened, 1), std::log10(6 / 8.0), 1e-12);
  EXPECT_NEAR(frame_error_rate(shortened, 1, 0.5), 1 - 6 / 32.0, 1e-12);
  EXPECT_NEAR(frame_erasure_rate(shortened, 0.5), 0.5, 1e-12);
  EXPECT_NEAR(noise_deviation(shortened, 0), std::sqrt(5 / 4.0), 1e-12);

  // Two words, each of 3 symbols of 2 bits and 2 of 4.
  const Framing narrow("rs:m=4,n=5,k=3,width=2:4,words=2");
  EXPECT_NEAR(log10_miscorrection(narrow, 1), std::log10((1 + 3 * 3 + 2 * 15) / 256.0), 1e-12);
  EXPECT_NEAR(frame_error_rate(narrow, 1, 0.5), 1 - std::pow(40.0 / (1 << 14), 2), 1e-12);

  // 1/16! is the usual estimate, which this is a little below.
  EXPECT_NEAR(log10_miscorrection(Framing("ccsds-255-223"), 16), -13.5835, 1e-3);
  EXPECT_EQ(frame_error_rate(narrow, 1, 0), 0);
  EXPECT_NEAR(frame_error_rate(narrow, 1, 1), 1, 1e-12);
  EXPECT_TRUE(std::isnan(frame_error_rate(narrow, 1, 1.5)));
  EXPECT_TRUE(std::isnan(frame_error_rate(Framing("pdf417:n=6,k=4"), 1, 0.5)));
}

}  // namespace
}  // namespace alternant::test
