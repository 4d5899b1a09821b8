// A compact disc's two codes, whose words reach through 112 frames.
#include "tests/layers/plain.hpp"

#include <algorithm>

namespace alternant::test {
namespace {

struct Played {
  Bytes sound;
  Bytes lost;
  std::vector<Status> statuses;
  bool operator==(const Played&) const = default;
};

class Circ : public testing::Test {
 protected:
  // The receiver solves 2048 frames at a time, so this has two seams.
  static constexpr std::size_t kMessages = 4000;
  static constexpr std::size_t kFrame = 32;

  Circ() {
    Transmitter transmitter(framing_);
    const auto keep = [&](const Transmitter::Sent& sent) {
      EXPECT_EQ(sent.status, Status::clean);
      disc_.insert(disc_.end(), sent.bytes.begin(), sent.bytes.end());
    };
    for (std::size_t i = 0; i < kMessages; ++i) keep(transmitter.send({&sound_[24 * i], 24}));
    keep(transmitter.finish());
  }

  Played play(const Bytes& frames, const Bytes& erased = {}, std::size_t piece = 1 << 20) const {
    Receiver receiver(framing_, {.search = false});
    Played played;
    const Receiver::Handler handler = [&](const ReceivedFrame& frame) {
      played.sound.insert(played.sound.end(), frame.message.begin(), frame.message.end());
      played.lost.insert(played.lost.end(), frame.lost.begin(), frame.lost.end());
      played.lost.resize(played.sound.size());
      played.statuses.push_back(frame.status);
    };
    for (std::size_t at = 0; at < frames.size(); at += piece) {
      const std::size_t size = std::min(piece, frames.size() - at);
      EXPECT_EQ(receiver.push_packed({&frames[at], size}, handler,
                                     erased.empty() ? ConstBuffer{} : ConstBuffer{&erased[at], size}),
                Status::clean);
    }
    EXPECT_EQ(receiver.finish(handler), Status::clean);
    return played;
  }

  void expect_whole(const Played& played) const {
    EXPECT_TRUE(played.sound == sound_);
    EXPECT_TRUE(played.lost == Bytes(sound_.size()));
    EXPECT_EQ(std::ranges::count(played.statuses, Status::uncorrectable), 0);
  }

  // Returns how many bytes are marked.
  std::size_t expect_errors_marked(const Played& played) const {
    EXPECT_EQ(played.sound.size(), sound_.size());
    std::size_t marked = 0;
    std::size_t unmarked_errors = 0;
    for (std::size_t at = 0; at < std::min(played.sound.size(), sound_.size()); ++at) {
      marked += played.lost[at] != 0 ? 1 : 0;
      unmarked_errors += played.lost[at] == 0 && played.sound[at] != sound_[at] ? 1 : 0;
      EXPECT_TRUE(played.lost[at] == 0 || played.statuses[at / 24] == Status::uncorrectable) << at;
    }
    EXPECT_EQ(unmarked_errors, 0U);
    return marked;
  }

  Framing framing_{"cd-circ"};
  Random random_{1};
  Bytes sound_ = random_bytes(24 * kMessages, random_);
  Bytes disc_;
};

// ECMA-130, figure C.4, as a player reads it.
TEST_F(Circ, IsInterleavedAsTheStandardHasIt) {
  ASSERT_EQ(disc_.size(), kFrame * (kMessages + 111));
  std::vector<Bytes> inner;
  for (std::size_t time = 0; time + 1 < disc_.size() / kFrame; ++time) {
    Bytes& word = inner.emplace_back(32);
    for (std::size_t j = 0; j < 32; ++j)
      word[j] = disc_[kFrame * (time + 1 - j % 2) + j] ^ (j % 16 >= 12 ? 0xff : 0);
    EXPECT_TRUE(has_roots(word, 4)) << time;
  }
  std::vector<Bytes> outer;
  for (std::size_t time = 0; time + 108 < inner.size(); ++time) {
    Bytes& word = outer.emplace_back(28);
    for (std::size_t j = 0; j < 28; ++j) word[j] = inner[time + 4 * j][j];
    EXPECT_TRUE(has_roots(word, 4)) << time;
  }
  Bytes sound;
  for (std::size_t time = 0; time + 2 < outer.size(); ++time) {
    for (std::size_t sample = 0; sample < 6; ++sample) {
      const std::uint8_t* half = sample % 2 == 0 ? outer[time + 2].data() : &outer[time][16];
      const std::uint8_t* left = half + sample / 2 * 2;
      sound.insert(sound.end(), {left[1], left[0], left[7], left[6]});
    }
  }
  EXPECT_TRUE(sound == sound_);
}

TEST_F(Circ, GivesAMessageForEachFrameAfterTheFirst111) {
  const Played played = play(disc_);
  expect_whole(played);
  EXPECT_EQ(played.statuses, std::vector(kMessages, Status::clean));
  EXPECT_TRUE(play(slice(disc_, 0, kFrame * 111)).sound.empty());
  // A recording may start and end anywhere.
  EXPECT_EQ(play(slice(disc_, kFrame * 37, kFrame * 112)).sound, slice(sound_, 24 * 37, 24));
  EXPECT_TRUE(play(slice(disc_, kFrame * 37, kFrame * 200)).sound == slice(sound_, 24 * 37, 24 * 89));
}

TEST_F(Circ, RepairsScatteredErrors) {
  expect_whole(play(spoiled(disc_, random_.positions(1500, kFrame * 111, kFrame * kMessages), random_)));
}

TEST_F(Circ, RepairsABurstOf12Frames) {
  for (const std::size_t first : {120U, 1707U, 1820U, 1931U, 2042U, 3983U}) {
    SCOPED_TRACE(first);
    expect_whole(play(spoiled(disc_, burst(kFrame * first, kFrame * 12), random_)));
  }
}

TEST_F(Circ, RepairsAnErasedBurstOf15Frames) {
  Bytes erased(disc_.size());
  for (const std::uint32_t at : burst(kFrame * 200, kFrame * 15)) disc_[at] = 0, erased[at] = 0xff;
  expect_whole(play(disc_, erased, 100));
}

TEST_F(Circ, MarksEveryByteThatALongerBurstSpoils) {
  for (const std::size_t frames : {18U, 25U, 60U, 150U}) {
    SCOPED_TRACE(frames);
    const std::size_t marked =
        expect_errors_marked(play(spoiled(disc_, burst(kFrame * 1920, kFrame * frames), random_)));
    EXPECT_GT(marked, 0U);
    // The rest of a failed frame is good, and a player needs it to conceal the loss.
    EXPECT_LE(marked, 24 * (frames + 4));
  }
}

TEST_F(Circ, MarksEveryByteThatHeavyNoiseSpoils) {
  for (const std::size_t percent : {5U, 8U, 12U, 30U}) {
    SCOPED_TRACE(percent);
    expect_errors_marked(
        play(spoiled(disc_, random_.positions(disc_.size() * percent / 100, 0, disc_.size()), random_)));
  }
}

TEST_F(Circ, DoesNotDependOnHowTheStreamIsCut) {
  const Bytes received = spoiled(spoiled(disc_, burst(kFrame * 1900, kFrame * 20), random_),
                                 random_.positions(6000, 0, disc_.size()), random_);
  const Played whole = play(received);
  EXPECT_GT(expect_errors_marked(whole), 0U);
  for (const std::size_t piece : {1U, 31U, 32U, 1000U, 3584U})
    EXPECT_TRUE(play(received, {}, piece) == whole) << piece;
}

}  // namespace
}  // namespace alternant::test
