// Drawn streams give back exactly their whole frames, however they are cut, and never a wrong one.
#include <algorithm>

#include "tests/streams/drawn_stream.hpp"

namespace alternant::test {
namespace {

struct Searched {
  const char* spec;
  std::size_t marker_bits;
  std::size_t marker_errors;
  std::size_t lead_bits;
};

constexpr Searched kSearched[] = {
    {"ccsds-frame-255-223", 32, 4, 32},
    {"ccsds-frame-255-223:words=4", 32, 4, 32},
    {"ccsds-frame-255-239:words=5,n=200,marker=034776c7272895b0", 64, 8, 64},
    {"rs41-320", 64, 8, 64},
    {"fx25", 64, 8, 64},
    {"ax100", 32, 4, 56},
    {"uat-adsb or uat-uplink", 36, 4, 36},
    {"ccsds-tc:scramble=prbs/0x15f/0xff", 16, 1, 16},
    {"dabplus-superframe:words=6", 0, 0, 0},
    {"rs:n=255,k=223,marker=930b51de,length=1@0,length_extra=-1,bits=lsb,symbols=lsb", 32, 4, 40},
    {"bch:m=10,t=12,k=500,marker=2dd4c3", 24, 2, 24},
    {"rs:m=10,n=60,k=40,width=10,marker=faf320", 24, 2, 24},
};

void flip(Bytes& bits, std::size_t count, std::size_t first, std::size_t end, Random& random) {
  for (const std::uint32_t bit : random.positions(count, first, end)) bits[bit] ^= 1;
}

// With gaps, changes of polarity, errors that can be corrected, and frames that are cut short.
Bytes draw_stream(const Searched& searched, const Framing& framing, Random& random,
                  std::vector<Heard>& whole) {
  const SentFrames sent = send_frames(framing, 24, random);
  Bytes stream;
  bool inverted = false;
  for (std::size_t i = 0; i < sent.frames.size(); ++i) {
    Bytes frame = sent.frames[i];
    if (random.below(3) == 0) {
      append(stream, random_bits(random.between(1, random.below(2) == 0 ? 20 : 3000), random));
      inverted = random.below(2) == 0;
    }
    const std::size_t marker_errors = random.below(2) * random.between(0, searched.marker_errors);
    flip(frame, marker_errors, 0, searched.marker_bits, random);
    flip(frame, random.between(0, framing.code().t()), searched.lead_bits, frame.size(), random);
    if (inverted) invert(frame);
    if (random.below(8) == 0 && frame.size() > 1000) {
      frame.resize(frame.size() / 3 + random.below(100));
    } else {
      whole.push_back({sent.messages[i], stream.size(), inverted, true, marker_errors});
    }
    append(stream, frame);
  }
  return stream;
}

TEST(Search, GivesBackExactlyTheWholeFrames) {
  for (const Searched& searched : kSearched) {
    const Framing framing(searched.spec);
    for (std::uint64_t seed = 1; seed <= 12; ++seed) {
      Random random(seed);
      std::vector<Heard> whole;
      const Bytes stream = draw_stream(searched, framing, random, whole);
      Hearing heard = hear(framing, stream);
      EXPECT_EQ(heard.totals.clean + heard.totals.corrected, whole.size());
      for (Heard& frame : heard.frames) frame.changed = 0;
      ASSERT_EQ(heard.frames, whole) << searched.spec << ", seed " << seed;
    }
  }
}

TEST(Search, DoesNotDependOnHowTheStreamIsCutOrOnTheKernels) {
  std::vector<std::string> specs{"dvb-outer"};
  for (const Searched& searched : kSearched) specs.emplace_back(searched.spec);
  for (const std::string& spec : specs) {
    const Framing framing(spec);
    Random random(5);
    // Bursts, slips and turns anywhere, which leave failed frames too.
    Bytes stream = send_frames(framing, spec == "dvb-outer" ? 150 : 30, random).joined();
    for (std::size_t hit = 0; hit < 12; ++hit) {
      const auto at = stream.begin() + random.below(stream.size() - 2000);
      if (hit % 4 == 0) std::ranges::copy(random_bits(random.below(2000), random), at);
      if (hit % 4 == 1) stream.erase(at, at + random.between(1, 16));
      if (hit % 4 == 2) std::ranges::copy(random_bits(40, random), at);
      if (hit == 3) invert(stream, at - stream.begin());
    }
    const ReceiverOptions options{.keep_failed = true};
    const Hearing at_once = hear(framing, stream, options);
    EXPECT_GT(at_once.messages().size(), 5U) << spec;
    for (const std::size_t longest : {3, 200, 20'000})
      ASSERT_EQ(hear(framing, stream, options, longest), at_once) << spec;
    for (const std::string_view isa : available_isas()) {
      if (spec.starts_with("dabplus") && isa == "plain") continue;
      ASSERT_EQ(hear(Framing(spec, isa), stream, options), at_once) << spec << " on " << isa;
    }
  }
}

// The scan is held to a count of the wrong bits at every start.
TEST(Search, ProposesEveryMarkerOnEveryInstructionSet) {
  const Bytes marker = bits_of(Bytes{0xeb, 0x90});
  Random random(2);
  const Bytes noise = random_bits(1 << 20, random);
  std::uint64_t exact = 0;
  for (std::size_t at = 0; at + 16 + 8 * 40 <= noise.size(); ++at) {
    std::size_t wrong = 0;
    for (std::size_t bit = 0; bit < 16; ++bit) wrong += noise[at + bit] ^ marker[bit];
    exact += wrong % 16 == 0 ? 1 : 0;
  }
  for (const std::string_view isa : available_isas())
    EXPECT_EQ(hear(Framing("rs:n=40,k=20,marker=eb90", isa), noise).totals.stray_markers, exact) << isa;
}

TEST(Search, FindsNothingInNoiseOrSilence) {
  std::vector<std::string> specs{"ccsds-frame-255-239", "dabplus-superframe:words=1", "rs41-320"};
  for (const Standard& standard : stream_catalogue()) {
    if (parse_alternatives(standard.name)[0].stream.span == 1) specs.emplace_back(standard.name);
  }
  Random random(3);
  Bytes bits = random_bits(1 << 18, random);
  bits.insert(bits.end(), 30'000, 0);
  bits.insert(bits.end(), 30'000, 1);
  flip(bits, 30, 1 << 18, bits.size(), random);
  for (const std::string& spec : specs) {
    const Hearing heard = hear(Framing(spec), bits, {.keep_failed = true});
    EXPECT_EQ(heard.frames, std::vector<Heard>{}) << spec;
    EXPECT_EQ(heard.totals.passed_over, bits.size()) << spec;
  }
}

// A word of full length may be all one byte, or repeat a few.
TEST(Search, TakesNoPreambleForAFrame) {
  for (const char* spec : {"ccsds-frame-255-223", "ccsds-frame-255-223:words=2", "fx25"}) {
    const Framing framing(spec);
    Random random(10);
    const SentFrames sent = send_frames(framing, 30, random);
    for (const Bytes& idle : {Bytes{0, 1}, Bytes{0, 1, 1}, bits_of(Bytes{0x7e})}) {
      Bytes stream;
      for (const Bytes& frame : sent.frames) {
        for (std::size_t bit = 0; bit < 9000; ++bit) stream.push_back(idle[bit % idle.size()]);
        append(stream, frame);
      }
      EXPECT_TRUE(hear(framing, stream).messages() == sent.messages) << spec << ", period " << idle.size();
    }
  }
}

TEST(Search, TakesNoPreambleForTheBodyOfAPoorMarker) {
  Bytes bytes{0x1a, 0xcf, 0xfc, 0x1d ^ 0x0e};
  bytes.resize(600, 0x55);
  EXPECT_EQ(hear(Framing("ccsds-frame-255-223"), bits_of(bytes)).frames, std::vector<Heard>{});
}

TEST(Search, DoesNotCorrectAFrameThatFallsSilentToZeros) {
  for (const char* spec : {"uat-adsb", "fx25"}) {
    const Framing framing(spec);
    Transmitter transmitter(framing);
    Bytes stream = bits_of(transmitter.send(Bytes(18, 7)).bytes);
    std::fill(stream.begin() + 80, stream.end(), 0);
    stream.resize(3000, 1);
    EXPECT_TRUE(hear(framing, stream).messages().empty()) << spec;
  }
}

// A word with 32 bytes of parity is also one with 16.
TEST(Search, GivesAFrameWithNoTagLeftNotTheSizeOfTheNext) {
  const Framing framing("fx25");
  Random random(14);
  Transmitter transmitter(framing);
  Bytes stream = bits_of(transmitter.send(random_bytes(223, random)).bytes);
  flip(stream, 28, 0, 64, random);
  const Bytes next = random_bytes(239, random);
  append(stream, bits_of(transmitter.send(next).bytes));
  EXPECT_TRUE(hear(framing, stream).messages() == std::vector<Bytes>{next});
}

// Half of all blocks can be corrected, and CCSDS's idle bytes are among them.
TEST(Search, TakesNoIdleBitsForTheFirstBlocksOfAUnit) {
  const Framing framing("ccsds-tc");
  Random random(11);
  const SentFrames sent = send_frames(framing, 40, random);
  for (const std::uint8_t idle : Bytes{0x00, 0x55, 0xaa, 0xff}) {
    Bytes stream;
    for (const Bytes& frame : sent.frames) {
      append(stream, bits_of(Bytes(8 * random.between(1, 20), idle)));
      append(stream, frame);
    }
    EXPECT_TRUE(hear(framing, stream).messages() == sent.messages) << int{idle};
  }
}

TEST(Search, FindsAUnitThatCutsIntoTheTailBeforeIt) {
  const Framing framing("ccsds-tc");
  Random random(12);
  SentFrames sent = send_frames(framing, 2, random);
  sent.frames[0].resize(sent.frames[0].size() - 8);
  EXPECT_TRUE(hear(framing, sent.joined()).messages() == sent.messages);
}

TEST(Search, NeverTakesASlipWithinAShortMarkerForErrors) {
  const Framing framing("ccsds-frame-255-223:marker=2dd4");
  Random random(13);
  for (std::size_t trial = 0; trial < 200; ++trial) {
    SentFrames sent = send_frames(framing, 3, random);
    const auto place = sent.frames[1].begin() + random.between(8, 15);
    sent.frames[1].erase(place, place + 16);
    for (const Bytes& message : hear(framing, sent.joined()).messages())
      ASSERT_EQ(std::ranges::count(sent.messages, message), 1) << trial;
  }
}

// CCSDS's words, with their randomiser, are still words when they are shifted by bytes or inverted.
TEST(Search, NeverTakesASlipOrATurnNearTheStartForErrors) {
  const Framing framing("ccsds-frame-255-223:words=2");
  Random random(4);
  const SentFrames sent = send_frames(framing, 3, random);
  const std::vector<Bytes> others{sent.messages[0], sent.messages[2]};
  for (std::size_t at = 1; at < 300; at += at < 48 ? 1 : 13) {
    for (const int slip : {-24, -8, 0, 8, 16}) {
      // Nothing tells a turn exactly at the marker's end from one at the frame's.
      if (slip == 0 && at == 32) continue;
      Bytes stream = sent.joined();
      const auto place = stream.begin() + static_cast<std::ptrdiff_t>(sent.frames[0].size() + at);
      const Bytes added = random_bits(std::max(slip, 0), random);
      if (slip < 0) stream.erase(place, place - slip);
      if (slip > 0) stream.insert(place, added.begin(), added.end());
      if (slip == 0) invert(stream, sent.frames[0].size() + at);
      const std::vector<Bytes> heard = hear(framing, stream).messages();
      EXPECT_TRUE(heard == others || heard == sent.messages) << "slip " << slip << " at bit " << at;
    }
  }
}

// For one first byte, the next marker's comes round without an error.
TEST(Search, SeesALostByteThatLeavesNoErrorAtTheEnd) {
  const Framing framing("ccsds-frame-255-223");
  Random random(15);
  Transmitter transmitter(framing);
  std::vector<Bytes> messages{random_bytes(223, random), random_bytes(223, random)};
  messages[0][0] = 0x1a ^ 0xff;
  Bytes stream = bits_of(transmitter.send(messages[0]).bytes);
  stream.erase(stream.begin() + 48, stream.begin() + 56);
  append(stream, bits_of(transmitter.send(messages[1]).bytes));
  EXPECT_TRUE(hear(framing, stream).messages() == std::vector<Bytes>{messages[1]});
}

TEST(Search, KeepsAFrameThatSlipsOrTurnsNearItsEnd) {
  const Framing framing("ccsds-frame-255-223:words=2");
  Random random(6);
  const SentFrames sent = send_frames(framing, 3, random);
  for (const int slip : {-8, -1, 0, 1}) {
    Bytes stream = sent.joined();
    const std::size_t at = 2 * sent.frames[0].size() - 80;
    const auto place = stream.begin() + static_cast<std::ptrdiff_t>(at);
    if (slip < 0) stream.erase(place, place - slip);
    if (slip > 0) stream.insert(place, 1);
    if (slip == 0) invert(stream, at);
    EXPECT_TRUE(hear(framing, stream).messages() == sent.messages) << slip;
  }
}

TEST(Search, NeighboursVouchForAFrameWithNoMarkerLeft) {
  for (const char* spec : {"ccsds-frame-255-223:words=4", "rs:n=100,k=80,marker=1acffc1d"}) {
    const Framing framing(spec);
    Random random(7);
    SentFrames sent = send_frames(framing, 8, random);
    for (const std::size_t frame : {0, 1, 3, 5, 6}) flip(sent.frames[frame], 14, 0, 32, random);
    const Hearing heard = hear(framing, sent.joined());
    EXPECT_TRUE(heard.messages() == sent.messages) << spec;
    EXPECT_EQ(heard.frames.at(3).marker_errors, 14U);
  }
}

TEST(Search, CountsFramesThatAreThereButFail) {
  const Framing framing("ccsds-frame-255-223");
  Random random(8);
  SentFrames sent = send_frames(framing, 6, random);
  flip(sent.frames[1], 200, 32, sent.frames[1].size(), random);
  std::ranges::fill(sent.frames[3], 0);
  Bytes stream = random_bits(77, random);
  append(stream, sent.joined());
  const Hearing heard = hear(framing, stream, {.keep_failed = true});
  ASSERT_EQ(heard.frames.size(), 6U);
  for (std::size_t i = 0; i < 6; ++i) EXPECT_EQ(heard.frames[i].is_ok, i != 1 && i != 3) << i;
  EXPECT_EQ(heard.totals,
            (ReceiverTotals{.bits = stream.size(), .clean = 4, .failed = 2, .passed_over = 77, .gaps = 1}));
  EXPECT_EQ(hear(framing, stream).frames.size(), 4U);
}

TEST(Search, HandsOverAFrameAsSoonAsItIsWhole) {
  for (const char* spec : {"ccsds-frame-255-223", "fx25", "ax100", "uat-adsb", "ccsds-tc"}) {
    const Framing framing(spec);
    Random random(9);
    Receiver receiver(framing);
    Hearing heard;
    for (const Bytes& frame : send_frames(framing, 5, random).frames) {
      const std::size_t before = heard.frames.size();
      ASSERT_EQ(receiver.push_bits(frame, heard.handler()), Status::clean);
      EXPECT_EQ(heard.frames.size(), before + 1) << spec;
    }
  }
}

TEST(Search, RefusesFramesThatAreTooWeak) {
  const std::pair<const char*, const char*> refused[] = {
      {"ccsds-255-223", "still decode when they are shifted"},
      {"pocsag-32-21", "no marker"},
      {"rs:n=20,k=18,marker=2dd4", "check only 32 bits"},
      {"rs:n=204,k=188,delay=0:1", "need a marker"},
      {"rs:n=60,k=40,marker=1acffc1d,block=4,scramble=prbs/0x1a9/0xff", "first of its block"},
      {"rs:p=7,m=1,n=6,k=2", "not made of bits"}};
  for (const auto& [spec, reason] : refused) {
    try {
      const Receiver receiver{Framing(spec)};
      ADD_FAILURE() << spec;
    } catch (const Error& error) {
      EXPECT_NE(std::string(error.what()).find(reason), std::string::npos) << error.what();
    }
  }
}

}  // namespace
}  // namespace alternant::test
