// Raw sectors of a CD, against those of tests/layers/plain.cpp.
#include "tests/layers/plain.hpp"

#include <algorithm>

namespace alternant::test {
namespace {

class Cdrom : public testing::Test {
 protected:
  static Bytes flags_at(const Positions& positions) {
    Bytes flags(kSectorBytes);
    for (const std::uint32_t at : positions) flags[at] = 0xff;
    return flags;
  }

  Framing framing_{"cdrom-sector"};
  FrameDecoder decoder_{framing_};
  Random random_{1};
};

TEST_F(Cdrom, EncodesMode1AsTheStandardDoes) {
  EXPECT_TRUE(framing_.is_layered());
  EXPECT_FALSE(framing_.is_stream());
  EXPECT_EQ(framing_.words(), 1U);
  ASSERT_EQ(framing_.frame_bytes(), kSectorBytes);
  ASSERT_EQ(framing_.message_bytes(), 2048U);
  Bytes messages;
  Bytes expected;
  for (int i = 0; i < 70; ++i) {
    Bytes sector = random_sector(Sector::mode1, random_);
    // A message has no address.
    std::fill_n(&sector[12], 3, 0);
    seal(Sector::mode1, sector);
    append(messages, user_data(Sector::mode1, sector));
    append(expected, sector);
  }
  for (const std::string_view isa : available_isas())
    EXPECT_TRUE(encoded(Framing("cdrom-sector", isa), messages) == expected) << isa;
}

TEST_F(Cdrom, EveryKindIsCleanAndGivesItsUserData) {
  Bytes image;
  Bytes expected;
  for (const Sector kind : kSectors) {
    const Bytes sector = random_sector(kind, random_);
    append(image, sector);
    append(expected, user_data(kind, sector));
  }
  Bytes frames = image;
  std::vector<Outcome> outcomes(6);
  const Summary summary = decoder_.decode(frames, outcomes);
  EXPECT_EQ(summary.clean, 6U);
  EXPECT_EQ(summary.unchecked, 3U);
  for (std::size_t i = 0; i < 6; ++i) EXPECT_EQ(outcomes[i], Outcome{.unchecked = i >= 3}) << i;
  EXPECT_TRUE(frames == image);

  Bytes messages(6 * 2048);
  EXPECT_EQ(decoder_.extract_messages(frames, messages), Status::bad_size);
  std::vector<std::size_t> sizes(6);
  ASSERT_EQ(decoder_.extract_messages(frames, frames, sizes), Status::clean);
  EXPECT_EQ(sizes, (std::vector<std::size_t>{2048, 2048, 2324, 2324, 2048, 2352}));
  EXPECT_TRUE(slice(frames, 0, expected.size()) == expected);
  EXPECT_EQ(decoder_.extract_messages(image, frames, std::span(sizes).first(5)), Status::bad_size);
}

TEST_F(Cdrom, QuietSoundIsNotTakenForData) {
  Bytes hiss(kSectorBytes);
  for (std::size_t at = 0; at < hiss.size(); at += 2)
    hiss[at] = hiss[at + 1] = random_.below(40) == 0 ? 0xff : 0;
  for (const Bytes& sound : {Bytes(kSectorBytes), Bytes(kSectorBytes, 0xff), hiss,
                             spoiled(Bytes(kSectorBytes), {15, 700}, random_)}) {
    Bytes frame = sound;
    EXPECT_EQ(decoder_.decode(frame).unchecked, 1U);
    EXPECT_TRUE(frame == sound);
  }
}

TEST_F(Cdrom, AnyOneByteIsRepairedAndListed) {
  const Bytes sent = random_sector(Sector::mode1, random_);
  for (const std::uint32_t at : some_of(burst(0, kSectorBytes), 7)) {
    Bytes frame = spoiled(sent, {at}, random_);
    const Element error = frame[at] ^ sent[at];
    Positions positions(1);
    Symbols values(1);
    ASSERT_EQ(decoder_.decode(frame, {}, {}, {positions, values}).changed, 1U) << at;
    ASSERT_TRUE(frame == sent) << at;
    ASSERT_EQ(positions[0], at);
    ASSERT_EQ(values[0], error);
  }
}

TEST_F(Cdrom, ScatteredDamageIsRepairedOrLeftAsItWas) {
  for (const Sector kind : {Sector::mode1, Sector::form1}) {
    for (const std::size_t errors : {3U, 20U, 40U, 60U, 100U, 130U, 200U, 1000U}) {
      const int all = rounds(24);
      int repaired = 0;
      for (int round = 0; round < all; ++round) {
        const Bytes sent = random_sector(kind, random_);
        // Nothing covers the header of mode 2.
        const Bytes received =
            spoiled(sent, random_.positions(errors, kind == Sector::mode1 ? 12 : 16, kSectorBytes), random_);
        Bytes frame = received;
        const Summary summary = decoder_.decode(frame);
        repaired += summary.ok() ? 1 : 0;
        EXPECT_EQ(summary.changed, summary.ok() ? errors : 0) << errors;
        EXPECT_TRUE(frame == (summary.ok() ? sent : received)) << errors;
      }
      EXPECT_GE(repaired, errors <= 20 ? all : errors <= 40 ? all * 3 / 4 : 0) << errors;
      EXPECT_LE(repaired, errors < 1000 ? all : 0);
    }
  }
}

TEST_F(Cdrom, TheEdcRefusesWhatPAndQAccept) {
  // Only the EDC covers the sync.
  Bytes received = random_sector(Sector::mode1, random_);
  received[5] = 0;
  seal(Sector::mode1, received);
  received[5] = 0xff;
  Bytes sector = received;
  EXPECT_EQ(decoder_.decode(sector).status, Status::uncorrectable);
  EXPECT_TRUE(sector == received);
}

TEST_F(Cdrom, Form1KeepsItsAddressOutOfTheParity) {
  Bytes sent = random_sector(Sector::form1, random_);
  sent[13] ^= 0x11;
  Bytes frame = spoiled(sent, {900}, random_);
  frame[18] ^= 0x20;  // Now the first subheader says form 2.
  EXPECT_EQ(decoder_.decode(frame).changed, 2U);
  EXPECT_TRUE(frame == sent);
}

TEST_F(Cdrom, DamageWithoutParityIsReported) {
  for (const Sector kind : {Sector::form2, Sector::mode0}) {
    const Bytes received = spoiled(random_sector(kind, random_), {1000}, random_);
    Bytes frame = received;
    EXPECT_EQ(decoder_.decode(frame).status, Status::uncorrectable);
    EXPECT_TRUE(frame == received);
  }
}

TEST_F(Cdrom, ABurstOverTheSyncDoesNotMakeSound) {
  for (const std::size_t length : {12U, 16U, 60U}) {
    const Bytes sent = random_sector(Sector::mode1, random_);
    Bytes frame = spoiled(sent, burst(0, length), random_);
    EXPECT_EQ(decoder_.decode(frame).changed, length);
    EXPECT_TRUE(frame == sent) << length;
  }
}

TEST_F(Cdrom, ErasuresRepairWhatErrorsCannot) {
  for (const Sector kind : {Sector::mode1, Sector::form1}) {
    const Bytes sent = random_sector(kind, random_);
    // Two bytes of every word of P.
    const Positions lost = burst(500, 172);
    const Bytes received = spoiled(sent, lost, random_);
    Bytes frame = received;
    EXPECT_EQ(decoder_.decode(frame).status, Status::uncorrectable);
    EXPECT_TRUE(frame == received);
    EXPECT_EQ(decoder_.decode(frame, {}, flags_at(lost)).changed, lost.size());
    EXPECT_TRUE(frame == sent);
  }
}

TEST_F(Cdrom, TooManyFlagsDoNoHarm) {
  const Bytes sent = random_sector(Sector::mode1, random_);
  const Bytes flags(kSectorBytes, 0xff);
  Bytes frame = spoiled(sent, random_.positions(5, 12, kSectorBytes), random_);
  EXPECT_EQ(decoder_.decode(frame, {}, flags).changed, 5U);
  EXPECT_TRUE(frame == sent);
  // But a drive that writes zeros for what it lost has not read a sector of zeros.
  std::fill(frame.begin() + 16, frame.end(), 0);
  EXPECT_EQ(decoder_.decode(frame, {}, flags_at(burst(16, kSectorBytes - 16))).status, Status::uncorrectable);
}

// A batch is screened with a sector in each lane, and a sector alone is not.
TEST_F(Cdrom, ABatchGivesWhatSectorsGiveAlone) {
  constexpr std::size_t kCount = 150;
  Bytes image;
  Bytes flags;
  for (std::size_t i = 0; i < kCount; ++i) {
    const Sector kind = random_.below(4) == 0 ? kSectors[random_.below(6)]
                        : i < 80              ? Sector::mode1
                                              : Sector::form1;
    constexpr std::size_t kErrors[] = {0, 0, 0, 1, 1, 2, 10, 70, 300};
    const std::size_t errors = kErrors[random_.below(std::size(kErrors))];
    // The EDC does not see damage to the parity.
    const Positions positions = random_.positions(errors, errors < 3 && i % 2 == 0 ? 2076 : 0, kSectorBytes);
    append(image, spoiled(random_sector(kind, random_), positions, random_));
    append(flags, flags_at(i % 5 == 0 ? positions : Positions{}));
  }
  Bytes expected = image;
  std::vector<Outcome> alone(kCount);
  FrameDecoder plain(Framing("cdrom-sector", "plain"));
  for (std::size_t i = 0; i < kCount; ++i)
    std::ignore = plain.decode({&expected[i * kSectorBytes], kSectorBytes}, {&alone[i], 1},
                               {&flags[i * kSectorBytes], kSectorBytes});
  for (const Status status : {Status::clean, Status::corrected, Status::uncorrectable})
    EXPECT_GT(std::ranges::count(alone, status, &Outcome::status), 5);

  for (const std::string_view isa : available_isas()) {
    FrameDecoder decoder(Framing("cdrom-sector", isa));
    for (const std::size_t count : {kCount, std::size_t{65}, std::size_t{9}}) {
      Bytes frames = slice(image, 0, count * kSectorBytes);
      std::vector<Outcome> outcomes(count);
      std::ignore = decoder.decode(frames, outcomes, {flags.data(), frames.size()});
      EXPECT_TRUE(std::equal(outcomes.begin(), outcomes.end(), alone.begin())) << count << " on " << isa;
      EXPECT_TRUE(frames == slice(expected, 0, frames.size())) << count << " on " << isa;
    }
  }
}

TEST_F(Cdrom, RefreshSealsAPatchedImage) {
  Bytes image;
  Bytes expected;
  for (std::size_t i = 0; i < 100; ++i) {
    const Sector kind = i < 70 ? Sector::form1 : kSectors[i % 6];
    Bytes sector = spoiled(random_sector(kind, random_),
                           kind == Sector::mode0 ? Positions{13} : Positions{13, 100, 2000}, random_);
    append(image, sector);
    seal(kind, sector);
    append(expected, sector);
  }
  FrameEncoder encoder(framing_);
  EXPECT_EQ(encoder.refresh(image), Status::clean);
  EXPECT_TRUE(image == expected);

  // There is no mode 7. The sector after it is still sealed.
  image[15] = expected[15] = 7;
  image[2 * kSectorBytes - 1] ^= 1;
  EXPECT_EQ(encoder.refresh(image), Status::uncorrectable);
  EXPECT_TRUE(image == expected);
  EXPECT_EQ(encoder.refresh({image.data(), kSectorBytes + 1}), Status::bad_size);
}

}  // namespace
}  // namespace alternant::test
