// What receivers write, what transmitters send, and frames that depend on each other.
#include <algorithm>

#include "tests/streams/drawn_stream.hpp"

namespace alternant::test {
namespace {

Bytes sent_bytes(std::string_view spec, const std::vector<Bytes>& messages) {
  Transmitter transmitter{Framing(spec)};
  Bytes stream;
  const auto add = [&](const Transmitter::Sent& sent) {
    EXPECT_EQ(sent.status, Status::clean);
    stream.insert(stream.end(), sent.bytes.begin(), sent.bytes.end());
  };
  for (const Bytes& message : messages) add(transmitter.send(message));
  add(transmitter.finish());
  return stream;
}

Bytes part(const Bytes& bytes, std::size_t start, std::size_t count) {
  return {&bytes.at(start), &bytes.at(start + count - 1) + 1};
}

TEST(StreamForms, AllGiveTheSameFrames) {
  for (const Standard& standard : stream_catalogue()) {
    const Framing framing(standard.name);
    EXPECT_EQ(find_standard(standard.name), &standard);
    EXPECT_EQ(Framing(format_alternatives(framing.alternatives(), '\n')).alternatives(),
              framing.alternatives());
    Random random(1);
    const SentFrames sent = send_frames(framing, 20, random);
    EXPECT_TRUE(hear(framing, sent.joined(), {.search = false}, 100).messages() == sent.messages)
        << standard.name;

    // Words that reach through many frames leave nothing to search for.
    const bool search = framing.alternatives()[0].stream.span == 1;
    Bytes bits = random_bits(search ? 13 : 0, random);
    append(bits, sent.joined());
    std::vector<float> floats;
    std::vector<std::int8_t> bytes;
    for (const std::uint8_t bit : bits) {
      floats.push_back(bit != 0 ? -0.01F : 3e9F);
      bytes.push_back(bit != 0 ? -128 : 1);
    }
    const Hearing expected = hear(framing, bits, {.search = search});
    EXPECT_TRUE(expected.messages() == sent.messages) << standard.name;
    Receiver receiver(framing, {.search = search, .soft = SoftOptions{}});
    for (int form = 0; form < 3; ++form) {
      Hearing heard;
      const Receiver::Handler handler = heard.handler();
      EXPECT_EQ(form == 0   ? receiver.push_packed(packed(bits), handler)
                : form == 1 ? receiver.push_soft(floats, handler)
                            : receiver.push_soft(bytes, handler),
                Status::clean);
      EXPECT_EQ(receiver.finish(handler), Status::clean);
      EXPECT_EQ(heard.frames, expected.frames) << standard.name << " in form " << form;
    }
  }
}

TEST(StreamForms, ConfidenceAndErasuresRepairWhatBitsCannot) {
  for (const char* spec : {"ccsds-frame-255-223", "ax100", "dvb-outer", "uat-adsb"}) {
    const Framing framing(spec);
    Random random(2);
    const SentFrames sent = send_frames(framing, 16, random);
    const bool is_delayed = !sent.ending.empty();
    Bytes bits = random_bits(5, random);
    Bytes erased(bits.size());
    for (const Bytes& frame : sent.frames) {
      // One bit in each of t + 2 bytes. Delays of 0 to 11 frames keep every twelfth byte in its own frame.
      Bytes flags(frame.size());
      for (std::size_t i = 0; i < framing.code().t() + 2; ++i)
        flags[frame.size() - 1 - 8 * (is_delayed ? 11 + 12 * i : i)] = 1;
      std::ranges::transform(frame, flags, std::back_inserter(bits), std::bit_xor<std::uint8_t>());
      append(erased, flags);
    }
    append(bits, sent.ending);
    erased.resize(bits.size());
    EXPECT_TRUE(hear(framing, bits).frames.empty()) << spec;

    std::vector<float> values;
    for (std::size_t i = 0; i < bits.size(); ++i)
      values.push_back((bits[i] != 0 ? 1.0F : -1.0F) * (erased[i] != 0 ? 0.05F : 1));
    Receiver hard(framing);
    Receiver soft(framing, {.soft = SoftOptions{}});
    Hearing by_flags;
    Hearing by_confidence;
    ASSERT_TRUE(ok(hard.push_packed(packed(bits), by_flags.handler(), packed(erased))) &&
                ok(hard.finish(by_flags.handler())));
    ASSERT_TRUE(ok(soft.push_soft(values, by_confidence.handler())) &&
                ok(soft.finish(by_confidence.handler())));
    EXPECT_TRUE(by_flags.messages() == sent.messages) << spec;
    EXPECT_TRUE(by_confidence.messages() == sent.messages) << spec;
    EXPECT_EQ(soft.totals().inverted, 16U);
  }
}

TEST(StreamForms, StandardsSendWhatIsPublished) {
  // Dispersal starts 03 f6 08 34, and byte j is j mod 12 packets late.
  Bytes packet(188);
  packet[0] = 0x47;
  const Bytes dvb = sent_bytes("dvb-outer", {packet, packet});
  ASSERT_EQ(dvb.size(), 13U * 204);
  EXPECT_EQ((Bytes{dvb[0], dvb[204], dvb[205], dvb[2 * 205], dvb[3 * 205], dvb[4 * 205], dvb[8 * 204]}),
            (Bytes{0xb8, 0x47, 0x03, 0xf6, 0x08, 0x34, 0xb8}));
  // Tag 4 is 0x8f056eb4369660ee, low bit first, and flags fill its 32 bytes.
  const Bytes fx25 = sent_bytes("fx25", {{0x01}});
  EXPECT_EQ(fx25.size(), 8U + 48);
  EXPECT_EQ(part(fx25, 0, 10), (Bytes{0x77, 0x06, 0x69, 0x6c, 0x2d, 0x76, 0xa0, 0xf1, 0x80, 0x7e}));
  // Zeros are a codeword, so the randomiser shows from the first byte.
  const Bytes ax100 = sent_bytes("ax100", {Bytes(0x46 - 32)});
  EXPECT_EQ(ax100.size(), 7U + 0x46);
  EXPECT_EQ(part(ax100, 0, 10), (Bytes{0x93, 0x0b, 0x51, 0xde, 0x3e, 0xf0, 0x46, 0xff, 0x48, 0x0e}));
  const Bytes unit = sent_bytes("ccsds-tc:scramble=prbs/0x15f/0xff", {Bytes(8)});
  EXPECT_EQ(part(unit, 0, 7), (Bytes{0xeb, 0x90, 0xff, 0x39, 0x9e, 0x5a, 0x68}));
  EXPECT_EQ(part(unit, 18, 8), (Bytes{0xc5, 0xc5, 0xc5, 0xc5, 0xc5, 0xc5, 0xc5, 0x79}));
  EXPECT_EQ(sent_bytes("uat-adsb", {Bytes(18)}).size(), 35U);
  EXPECT_EQ(sent_bytes("uat-adsb", {Bytes(18, 0x08)}).size(), 53U);
}

TEST(StreamForms, BadCallsAreRefused) {
  const Framing framing("dvb-outer");
  Transmitter transmitter(framing);
  EXPECT_EQ(transmitter.send(Bytes(189, 0x47)).status, Status::bad_size);
  EXPECT_EQ(transmitter.send(Bytes()).status, Status::bad_size);
  EXPECT_EQ(transmitter.send(Bytes(188)).status, Status::bad_symbol);
  EXPECT_EQ(transmitter.send(Bytes(100, 0x47)).padding, 88U);
  Receiver receiver(framing);
  Hearing heard;
  EXPECT_EQ(receiver.push_packed(Bytes(4), heard.handler(), Bytes(3)), Status::bad_size);
  EXPECT_EQ(receiver.push_packed(Bytes(4), {}), Status::bad_argument);
  EXPECT_THROW(FrameDecoder{framing}, Error);
  EXPECT_THROW(FrameEncoder{framing}, Error);
  EXPECT_THROW(parse_frame_spec("fx25"), Error);
  for (const char* spec :
       {"rs:n=9,k=5,tail=00", "rs:n=9,k=5,marker=aa,marker_bits=9", "rs:n=9,k=5,marker=aa,header=golay-24-12",
        "rs:n=9,k=5,marker=aa,header=golay-24-12,length=1@2", "rs:n=9,k=5,marker=aa,length=2bits@0",
        "bch:n=31,k=21,marker=aa,length=1@0", "rs:n=9,k=5,match=1@6:00", "rs:n=9,k=5,flag=1@5",
        "rs:n=9,k=5,scramble=ecc:ff", "rs:n=9,k=5,delay=60000", "dvb-outer or ax100",
        "ax100:header=(ax100-header:header=ax100-header)", "ax100 or", "ax100:length_extra=256"})
    EXPECT_THROW(Framing{spec}, Error) << spec;
}

TEST(Time, AFailedPacketKeepsItsPlaceAndIsFlagged) {
  const Framing framing("dvb-outer");
  Random random(3);
  const SentFrames sent = send_frames(framing, 60, random);
  Bytes stream = sent.joined();
  std::ranges::copy(random_bits(8 * 400, random), stream.begin() + 8 * 204 * 30);
  const Hearing heard = hear(framing, stream, {.keep_failed = true});
  ASSERT_EQ(heard.frames.size(), 60U);
  EXPECT_GE(heard.totals.failed, 11U);
  for (std::size_t i = 0; i < 60; ++i) {
    const Bytes& message = heard.frames[i].message;
    EXPECT_TRUE(heard.frames[i].is_ok ? message == sent.messages[i]
                                      : message[0] == 0x47 && message[1] >= 0x80)
        << i;
  }
}

// The packets after a drop decode all the same, but their scrambler is another.
TEST(Time, PacketsAreNeverDescrambledByAWrongNumber) {
  const Framing framing("dvb-outer");
  Random random(4);
  const SentFrames sent = send_frames(framing, 80, random);
  for (std::ptrdiff_t dropped = 1; dropped < 10; ++dropped) {
    for (const std::ptrdiff_t at : {0, 30, 33}) {
      Bytes stream = sent.joined();
      stream.erase(stream.begin() + 8 * 204 * at, stream.begin() + 8 * 204 * (at + dropped));
      std::vector<Bytes> whole = sent.messages;
      whole.erase(whole.begin() + std::max<std::ptrdiff_t>(at - 11, 0), whole.begin() + at + dropped);
      EXPECT_TRUE(hear(framing, stream).messages() == whole) << dropped << " from " << at;
      for (const Bytes& message : hear(framing, stream, {.search = false}).messages())
        EXPECT_EQ(std::ranges::count(sent.messages, message), 1) << dropped << " from " << at;
    }
  }
}

TEST(Time, AnAlignedStreamThatStartsElsewhereFails) {
  const Framing framing("ccsds-255-223");
  Random random(5);
  Bytes stream = random_bits(16, random);
  append(stream, send_frames(framing, 10, random).joined());
  EXPECT_GE(hear(framing, stream, {.search = false}).totals.failed, 9U);
}

}  // namespace
}  // namespace alternant::test
