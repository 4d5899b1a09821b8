// A codeword is not yet the right data: markers, dead links, blank flash, and errors that recur.
#include <algorithm>

#include "tests/decoder/words.hpp"

namespace alternant::test {
namespace {

Bytes random_frames(const Framing& framing, std::size_t count, Random& random) {
  Bytes messages;
  for (std::size_t i = 0; i < count; ++i) {
    for (const std::uint8_t used : framing.used_in_message())
      messages.push_back(static_cast<std::uint8_t>(random.below(256) & used));
  }
  Bytes frames(count * framing.frame_bytes());
  EXPECT_EQ(FrameEncoder(framing).encode(messages, frames), Status::clean);
  return frames;
}

std::vector<float> llrs_of(const Framing& framing, const Bytes& frames) {
  std::vector<float> llrs;
  for (std::size_t bit = 0; bit < 8 * frames.size(); ++bit) {
    const float confidence = 1 + static_cast<float>(bit * 37 % 101) / 50;
    llrs.push_back((frames[bit / 8] & framing.bit_in_byte(bit)) != 0 ? -confidence : confidence);
  }
  return llrs;
}

// Hard, joint and soft decoding must all give these frames, with so many words failed.
void expect_from_every_decoder(const Framing& framing, const Bytes& received, const Bytes& expected,
                               std::size_t failed) {
  for (const std::string_view mode : {"hard", "joint", "soft"}) {
    FrameDecoder decoder(framing, {.joint = mode == "joint"}, {.method = SoftMethod::chase});
    Bytes frames = received;
    const Summary summary =
        mode == "soft" ? decoder.decode_soft(llrs_of(framing, received), frames) : decoder.decode(frames);
    EXPECT_EQ(summary.failed, failed) << mode;
    EXPECT_EQ(summary.ok(), failed == 0) << mode;
    EXPECT_TRUE(frames == expected) << mode;
  }
}

TEST(Markers, FailFramesThatAreShiftedInvertedOrWiped) {
  Random random(1);
  for (const char* spec : {"ccsds-frame-255-223:words=4", "ccsds-frame-255-239:words=5,xor=none",
                           "rs:n=255,k=223,marker=80", "bch:m=11,t=12,marker=2dd4,frame=258"}) {
    SCOPED_TRACE(spec);
    const Framing framing(spec);
    const auto bytes = static_cast<std::ptrdiff_t>(framing.frame_bytes());
    const Bytes sent = random_frames(framing, 3, random);
    const auto expect_middle_fails = [&](const Bytes& middle) {
      Bytes frames = sent;
      std::ranges::copy(middle, frames.begin() + bytes);
      expect_from_every_decoder(framing, frames, frames, framing.words());
    };
    Bytes inverted(sent.begin() + bytes, sent.begin() + 2 * bytes);
    for (std::uint8_t& byte : inverted) byte ^= 0xff;
    expect_middle_fails(inverted);
    expect_middle_fails(Bytes(bytes, 0));
    expect_middle_fails(Bytes(bytes, 0xff));
    for (const std::ptrdiff_t slip : {-30, -5, -3, -1, 1, 2, 3, 4, 7, 30}) {
      if (framing.layout().marker.size() < 4) continue;
      Bytes slipped(sent.begin() + bytes + slip, sent.begin() + 2 * bytes + slip);
      expect_middle_fails(slipped);
      // With no next frame to end in.
      std::fill(slipped.end() - std::max<std::ptrdiff_t>(slip, 0), slipped.end(), 0x77);
      expect_middle_fails(slipped);
    }
  }
}

TEST(Markers, MayHaveAQuarterOfTheirKnownBitsWrong) {
  Random random(2);
  const Framing framing("ccsds-frame-255-223:words=2");
  const Bytes sent = random_frames(framing, 1, random);
  FrameDecoder decoder(framing);
  std::vector<Outcome> outcomes(2);
  const auto decode = [&](const Bytes& in_marker, const Bytes& erased) {
    Bytes frame = sent;
    for (std::size_t at = 0; at < 4; ++at) frame[at] ^= in_marker[at];
    frame.back() ^= 1;  // As a slip would have it.
    return decoder.decode(frame, outcomes, erased).status;
  };
  EXPECT_EQ(decode({0, 0xfe, 0x01, 0}, {}), Status::corrected);
  EXPECT_EQ(decode({0, 0xff, 0x01, 0}, {}), Status::uncorrectable);
  EXPECT_TRUE(outcomes[0].wrong_marker && outcomes[1].wrong_marker);
  Bytes erased(sent.size());
  erased[1] = 1;
  EXPECT_EQ(decode({0, 0xff, 0x01, 0}, erased), Status::corrected);
}

TEST(Markers, MayBeLostInABurstThatTheWordsSurvive) {
  Random random(10);
  const Framing framing("ccsds-frame-255-223:words=4");
  const Bytes sent = random_frames(framing, 400, random);
  Bytes frames = sent;
  for (std::size_t at = 0; at < frames.size(); at += 1024) {
    const std::size_t first = random.below(3);
    for (std::size_t i = first, end = first + random.between(3, 64); i < end; ++i)
      frames[at + i] ^= static_cast<std::uint8_t>(random.between(1, 255));
  }
  std::vector<Outcome> outcomes(1600);
  // Data looks like a marker that has slipped now and then.
  EXPECT_LT(FrameDecoder(framing).decode(frames, outcomes).failed, 1600 / 8);
  for (std::size_t i = 0; i < 400; ++i)
    EXPECT_TRUE(!ok(outcomes[4 * i].status) ||
                std::equal(&sent[1024 * i + 4], &sent[1024 * i + 1023], &frames[1024 * i + 4]));
}

TEST(DeadLinks, FailUnderAScramblerThatIsACodeword) {
  Random random(3);
  const Framing framing("ccsds-frame-255-223:words=4");
  for (const std::uint8_t level : Bytes{0x00, 0xff}) {
    for (const std::ptrdiff_t spared : {0, 40, 90}) {
      Bytes frame = random_frames(framing, 1, random);
      std::fill(frame.begin() + 4 + spared, frame.end(), level);
      expect_from_every_decoder(framing, frame, frame, 4);
    }
  }
}

TEST(DeadLinks, AreNotSeenInErasuresThatHoldZeros) {
  Random random(4);
  const Framing framing("rs:n=80,k=12,xor=prbs/0x1a9/0xff");
  const Bytes sent = random_frames(framing, 1, random);
  Bytes frame = sent;
  Bytes erased(80);
  std::fill_n(frame.begin(), 66, 0);
  std::fill_n(erased.begin(), 66, 1);
  EXPECT_TRUE(FrameDecoder(framing).decode(frame, {}, erased).ok());
  EXPECT_EQ(frame, sent);
}

TEST(DeadLinks, AreNotSeenInZerosUnderAPartialMask) {
  for (const char* spec :
       {"rs:n=255,k=223,xor=9@0:prbs/0x1a9/0xff", "rs:n=80,k=12,xor=data:prbs/0x1a9/0xff",
        "rs:n=40,k=32,words=8,data=32@40i,ecc=8@32+40i,xor=280@0:prbs/0x1a9/0xff", "rs:n=40,k=32,xor=ff"}) {
    const Framing framing(spec);
    Bytes frame(framing.frame_bytes());
    ASSERT_EQ(FrameEncoder(framing).encode(Bytes(framing.message_bytes()), frame), Status::clean);
    EXPECT_EQ(FrameDecoder(framing).decode(frame).status, Status::clean) << spec;
  }
}

TEST(ZeroWords, AreCountedWhereverTheyLie) {
  Random random(5);
  for (const char* spec : {"dvb-204-188:words=3", "imx28-2k-bch8", "flex-block", "qcom-2k-rs"}) {
    const Framing framing(spec);
    Bytes frames = random_frames(framing, 3, random);
    FrameDecoder decoder(framing);
    EXPECT_EQ(decoder.decode(frames).zeros, 0) << spec;
    std::fill_n(frames.begin(), framing.frame_bytes(), 0);
    for (std::size_t i = 0; i < framing.symbols(1); ++i)
      framing.set_symbol(&frames[framing.frame_bytes()], 1, i, i == 3 ? 1 : 0);
    EXPECT_EQ(decoder.decode(frames).zeros, framing.words() + 1) << spec;
  }
}

TEST(BlankFlash, IsRestoredByEveryDecoderAndIsNoFailure) {
  Random random(6);
  for (const char* spec : {"qcom-2k-bch4", "qcom-2k-rs", "imx28-2k-bch8:xor=prbs/0x1a9/0xff"}) {
    SCOPED_TRACE(spec);
    const Framing framing(spec);
    Bytes expected = random_frames(framing, 3, random);
    std::fill_n(expected.begin() + 2112, 2112, 0xff);
    Bytes received = expected;
    for (const std::size_t at : {100, 2112 + 20, 2112 + 30, 2112 + 1000, 5000}) received[at] ^= 0x10;
    expect_from_every_decoder(framing, received, expected, 0);
    EXPECT_EQ(FrameDecoder(framing).decode(received).erased, 4);
  }
}

TEST(BlankFlash, KeepsABadBlocksMarkOutOfItsMessage) {
  // In the last, the mark straddles two bytes of its word.
  for (const char* spec :
       {"imx28-2k-bch8", "imx28-2k-bch8:xor=prbs/0x1a9/0xff",
        "bch:m=13,t=9,frame=2112,words=4,data=512@4213bits*i,ecc=117bits@512+4213bits*i,erased=ones"}) {
    for (const std::uint8_t mark : Bytes{0x00, 0x04, 0xf0}) {
      const Framing framing(spec);
      Bytes page(2112, 0xff);
      page[2048] = mark;
      const Bytes marked = page;
      if (mark != 0) page[2000] = 0xfd;
      expect_from_every_decoder(framing, page, marked, 0);
      Bytes message(framing.message_bytes());
      EXPECT_EQ(FrameDecoder(framing).extract_messages(marked, message), Status::clean);
      EXPECT_TRUE(message == Bytes(message.size(), 0xff)) << spec;
    }
  }
}

TEST(BlankFlash, IsNotFilledInAsACodeword) {
  const Framing framing("bch:m=13,t=4,data=512@0,ecc=7@512,erased=ones");
  Bytes sector(519, 0xff);
  Bytes erased(519);
  sector[7] = 0;
  erased[7] = 0xff;
  EXPECT_EQ(FrameDecoder(framing).decode(sector, {}, erased).status, Status::erased);
  EXPECT_TRUE(sector == Bytes(519, 0xff));
}

std::optional<RecurringError> watch(const Framing& framing, Bytes frames, std::size_t at_once,
                                    const Bytes& erased = {}) {
  ErrorWatch watcher(framing);
  FrameDecoder decoder(framing);
  for (std::size_t at = 0; at < frames.size(); at += at_once * framing.frame_bytes()) {
    const std::size_t bytes = std::min(at_once * framing.frame_bytes(), frames.size() - at);
    std::vector<Outcome> outcomes(bytes / framing.frame_bytes() * framing.words());
    Positions positions(outcomes.size() * framing.code().t());
    Symbols values(positions.size());
    const ConstBuffer flags = erased.empty() ? ConstBuffer() : ConstBuffer(&erased[at], bytes);
    EXPECT_GE(decoder.decode({&frames[at], bytes}, outcomes, flags, {positions, values}).status,
              Status::erased);
    watcher.add(framing, outcomes, {positions, values}, flags);
  }
  return watcher.found();
}

TEST(RecurringErrors, ShowAMissingMask) {
  Random random(7);
  const Framing unmasked("ccsds-tc-block:xor=none");
  const auto found = watch(unmasked, random_frames(Framing("ccsds-tc-block"), 10, random), 3);
  ASSERT_TRUE(found);
  EXPECT_EQ(found->kind, RecurringError::Kind::same_error);
  EXPECT_EQ(found->first_frame, 0);

  // In one word of several, under noise.
  const Framing framing("dvb-204-188:words=3");
  Bytes frames = random_frames(framing, 40, random);
  for (std::size_t at = 0; at < frames.size(); at += 612) {
    frames[at + 301] ^= 0x55;
    for (int i = 0; i < 6; ++i) frames[at + random.below(612)] ^= 1;
  }
  EXPECT_EQ(watch(framing, frames, 7).value().word, 1);
  EXPECT_EQ(watch(framing, frames, 40).value().position, 100);
}

TEST(RecurringErrors, ShowASlipEvenIfItIsUndone) {
  Random random(8);
  for (const char* spec : {"ccsds-255-223", "ccsds-255-239:words=4", "bch:m=8,t=8,frame=255,words=8"}) {
    const Framing framing(spec);
    const auto bytes = static_cast<std::ptrdiff_t>(framing.frame_bytes());
    Bytes frames = random_frames(framing, 400, random);
    std::rotate(frames.begin() + 100 * bytes, frames.begin() + 100 * bytes + 1, frames.begin() + 140 * bytes);
    const auto found = watch(framing, frames, 33);
    ASSERT_TRUE(found) << spec;
    EXPECT_GE(found->first_frame, 100) << spec;
    EXPECT_LT(found->first_frame, 130) << spec;
  }
}

TEST(RecurringErrors, AreNotNoiseNorErasuresNorABadColumn) {
  Random random(9);
  for (const char* spec :
       {"bch:n=7,k=4", "rs:m=3,n=7,k=3", "jt65-63-12", "pocsag-32-21", "dvb-204-188:words=2"}) {
    const Framing framing(spec);
    Bytes frames = random_frames(framing, 5000, random);
    for (std::size_t at = 0; at < frames.size(); at += framing.frame_bytes()) {
      for (const std::uint32_t i :
           random.positions(random.between(1, framing.code().t()), 0, framing.symbols(0)))
        framing.set_symbol(&frames[at], 0, i, framing.symbol(&frames[at], 0, i) ^ 1);
    }
    EXPECT_FALSE(watch(framing, frames, 999)) << spec;
  }

  const Framing framing("dvb-204-188");
  Bytes frames = random_frames(framing, 2000, random);
  Bytes erased(frames.size());
  for (std::size_t at = 0; at < frames.size(); at += 204) {
    frames[at + 50] |= 1;
    frames[at + 90] = frames[at + 203] = 0;
    erased[at + 203] = 1;
  }
  EXPECT_FALSE(watch(framing, frames, 100, erased));
  EXPECT_TRUE(watch(framing, frames, 100));
}

}  // namespace
}  // namespace alternant::test
