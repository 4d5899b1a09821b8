// Decoding interleaved words and shards together.
#include <alternant/synthesis/multi_sequence.hpp>

#include <algorithm>

#include "tests/decoder/store.hpp"

namespace alternant::test {
namespace {

bool generates(const GaloisField& field, std::span<const Element> polynomial, const Symbols& sequence) {
  for (std::size_t start = 0; start + polynomial.size() <= sequence.size(); ++start) {
    Element sum = 0;
    for (std::size_t i = 0; i < polynomial.size(); ++i)
      sum = field.add(sum, field.multiply(polynomial[i], sequence[start + i]));
    if (sum != 0) return false;
  }
  return true;
}

TEST(MultiSequence, FindsTheShortestRegisterAsBruteForceDoes) {
  Random random(16);
  for (const std::uint32_t p : {2, 3}) {
    const GaloisField field(p, 1);
    MultiSequenceSynthesis synthesis(field);
    for (int i = 0; i < 1500; ++i) {
      std::vector<Symbols> sequences(random.below(4));
      for (Symbols& sequence : sequences) sequence = random.symbols(random.below(7), p);
      const auto generates_all = [&](std::span<const Element> polynomial) {
        return std::ranges::all_of(
            sequences, [&](const Symbols& sequence) { return generates(field, polynomial, sequence); });
      };
      const auto& found =
          synthesis.solve(std::vector<std::span<const Element>>(sequences.begin(), sequences.end()));
      ASSERT_EQ(found.leading(), 1);
      ASSERT_TRUE(generates_all(found.coefficients()));
      for (std::uint32_t digits = 1;; ++digits) {
        Symbols shorter;
        for (std::uint32_t rest = digits; rest != 0; rest /= p)
          shorter.push_back(static_cast<Element>(rest % p));
        if (std::ssize(shorter) > found.degree()) break;
        ASSERT_FALSE(generates_all(shorter));
      }
    }
  }
}

struct Frames {
  Bytes sent;
  Bytes received;
};

Frames burst_frames(const Code& code, Random& random, std::size_t count, std::size_t depth, std::size_t burst,
                    std::size_t cut = 0) {
  const std::size_t frame_bytes = depth * code.word_bytes() - cut;
  Frames frames{Bytes(count * frame_bytes), {}};
  for (std::uint8_t& byte : frames.sent) byte = static_cast<std::uint8_t>(random.below(code.q()));
  EXPECT_EQ(code.encode_interleaved(frames.sent, frame_bytes, depth), Status::clean);
  frames.received = frames.sent;
  for (std::size_t f = 0; f < count; ++f) {
    std::uint8_t* start = &frames.received[f * frame_bytes + random.below(frame_bytes - burst + 1)];
    for (std::size_t i = 0; i < burst; ++i)
      start[i] = static_cast<std::uint8_t>((start[i] + random.between(1, code.q() - 1)) % code.q());
  }
  return frames;
}

TEST(Joint, DecodesBurstsPastHalfTheDistance) {
  Random random(17);
  for (const std::string_view isa : available_isas()) {
    const Code code("ccsds-255-223", isa);
    Decoder decoder(code, {.joint = true});
    // At 81 bytes only one word fails alone, and the others' syndromes must help it.
    for (const std::size_t burst : {80, 81, 83, 120, 126}) {
      for (const std::size_t cut : {0, 1002}) {
        auto [sent, frames] = burst_frames(code, random, 12, 5, burst, cut);
        std::vector<Outcome> outcomes(60);
        const Summary summary = decoder.decode_interleaved(frames, 1275 - cut, 5, outcomes);
        ASSERT_EQ(frames, sent) << burst << " on " << isa;
        EXPECT_EQ(std::tuple(summary.status, summary.corrected, summary.changed),
                  std::tuple(Status::corrected, 60U, 12 * burst));
        EXPECT_EQ(summary.beyond_radius, 12 * std::min<std::size_t>(burst - 80, 5));
        for (const Outcome& outcome : outcomes) EXPECT_EQ(outcome.beyond_radius, outcome.changed > 16);
      }
    }
  }
}

TEST(Joint, WorksInOddCharacteristicAndAtGreatDepth) {
  Random random(18);
  for (const auto& [spec, depth, burst] :
       {std::tuple{"rs:p=251,n=60,k=40", 3, 39}, {"dvb-204-188", 100, 1400}}) {
    const Code code(spec);
    auto [sent, frames] = burst_frames(code, random, 4, depth, burst);
    EXPECT_EQ(
        Decoder(code, {.joint = true}).decode_interleaved(frames, depth * code.n(), depth).beyond_radius,
        4U * depth);
    EXPECT_EQ(frames, sent);
  }
}

TEST(Joint, StopsAtItsRadius) {
  Random random(19);
  const Code code("ccsds-255-223");
  for (const auto& [burst, radius] : {std::pair{135, 32}, {120, 23}}) {
    Bytes frames = burst_frames(code, random, 10, 5, burst).received;
    const Bytes before = frames;
    EXPECT_EQ(
        Decoder(code, {.joint = true, .joint_radius = radius}).decode_interleaved(frames, 1275, 5).failed,
        50U);
    EXPECT_EQ(frames, before);
  }
}

TEST(Joint, DiffersFromTheSingleDecoderOnlyWhereAWordFailed) {
  Random random(21);
  const Code code("rs:m=4,n=15,k=9");
  Decoder single(code);
  Decoder joint(code, {.joint = true});
  std::size_t gained = 0;
  for (int i = 0; i < 2000; ++i) {
    const Positions common = random.positions(random.below(6), 0, 15);
    std::vector<Bytes> words(3);
    for (Bytes& word : words) {
      word = pack(code, damaged(code, damaged(code, random_codeword(code, random), common, random),
                                random.positions(random.below(4) / 3, 0, 15), random));
    }
    Bytes frame = interleaved(words, 3);
    std::vector<Outcome> outcomes(3);
    gained += joint.decode_interleaved(frame, 45, 3, outcomes).beyond_radius;
    const bool any_fails =
        std::ranges::any_of(words, [&](const Bytes& word) { return !single.locate(word).ok(); });
    for (std::size_t w = 0; w < 3; ++w) {
      Bytes got(15);
      for (std::size_t j = 0; j < 15; ++j) got[j] = frame[3 * j + w];
      ASSERT_LE(outcomes[w].changed, 3 * code.r() / 4);
      const Status alone = single.decode(words[w]).status;
      ASSERT_TRUE(outcomes[w].beyond_radius ? any_fails && single.check(got) == Status::clean
                                            : (alone == outcomes[w].status && got == words[w]) ||
                                                  (any_fails && !ok(outcomes[w].status)));
    }
  }
  EXPECT_GT(gained, 300U);
}

// With t = 6, one word in 900 with seven errors lies within the radius of another codeword. Its frame's other
// words fail, and show where the burst is.
TEST(Joint, HoldsWordsThatDecodeAloneToTheBurst) {
  Random random(29);
  const Code code("rs:n=255,k=243");
  Decoder single(code);
  Decoder joint(code, {.joint = true});
  // Two of the words have seven positions, and the misled one an eighth, which this may not blame.
  Decoder wary(code, {.joint = true, .joint_radius = 7});
  std::size_t misled = 0;
  for (int i = 0; i < 100; ++i) {
    const auto [sent, received] = burst_frames(code, random, 50, 3, 22);
    Bytes frames = received;
    misled += single.decode_interleaved(frames, 765, 3).corrected;
    frames = received;
    std::vector<Outcome> outcomes(150);
    std::ignore = wary.decode_interleaved(frames, 765, 3, outcomes);
    for (std::size_t f = 0; f < 50; ++f)
      ASSERT_FALSE(std::ranges::all_of(std::span(outcomes).subspan(3 * f, 3), ok, &Outcome::status));
    frames = received;
    std::ignore = joint.decode_interleaved(frames, 765, 3, outcomes);
    for (std::size_t f = 0; f < 50; ++f) {
      if (!std::ranges::all_of(std::span(outcomes).subspan(3 * f, 3), ok, &Outcome::status)) continue;
      ASSERT_TRUE(
          std::ranges::equal(std::span(frames).subspan(765 * f, 765), std::span(sent).subspan(765 * f, 765)));
    }
  }
  EXPECT_GT(misled, 3U);
}

TEST(Joint, DecodesMoreWordsThanItCanHoldBack) {
  Random random(30);
  const Code code("dvb-204-188");
  auto [sent, frames] = burst_frames(code, random, 3, 100, 750);
  const Summary summary = Decoder(code, {.joint = true}).decode_interleaved(frames, 20400, 100);
  EXPECT_EQ(std::tie(summary.corrected, summary.changed, summary.beyond_radius), std::tuple(300U, 2250U, 0U));
  EXPECT_EQ(frames, sent);
}

TEST(Joint, LeavesOutWordsWithErasures) {
  Random random(31);
  const Code code("ccsds-255-223");
  auto [sent, frame] = burst_frames(code, random, 1, 5, 110);
  Bytes erased(frame.size());
  for (std::size_t i = 0; i < frame.size(); i += 5) erased[i] = frame[i] ^ sent[i];
  erased[1] = 1;
  std::vector<Outcome> outcomes(5);
  const Summary summary =
      Decoder(code, {.joint = true}).decode_with_erasures(frame, erased, 1275, 5, outcomes);
  EXPECT_EQ(std::tie(summary.corrected, summary.failed, summary.beyond_radius), std::tuple(4U, 1U, 3U));
  EXPECT_EQ(outcomes[0], (Outcome{Status::corrected, 22, false}));
  EXPECT_EQ(outcomes[1].status, Status::uncorrectable);
}

TEST(Joint, ScatteredErrorsInOneWordDoNotSpoilTheOthersBurst) {
  Random random(22);
  const Code code("ccsds-255-223");
  const Positions burst = random.positions(22, 0, 100);
  std::vector<Bytes> words;
  for (std::size_t w = 0; w < 5; ++w)
    words.push_back(
        pack(code, damaged(code, Symbols(255), w == 2 ? random.positions(12, 100, 255) : burst, random)));
  Bytes frame = interleaved(words, 5);
  EXPECT_EQ(Decoder(code, {.joint = true}).decode_interleaved(frame, 1275, 5).beyond_radius, 4U);
  EXPECT_EQ(frame, Bytes(1275));
}

// With three shards still distrusted, one check would be left, and it misses one pair of errors in 16.
// One check is left over, so the others' positions fit this word too, once in 256 frames.
TEST(Joint, NeverSpoilsAWordOfAFrameThatIsWithinHalfTheDistance) {
  const Code code("rs:n=14,k=10");
  Decoder decoder(code, {.joint = true});
  Random random(12);
  std::size_t refused = 0;
  for (int run = 0; run < 3000; ++run) {
    Bytes frame(14 * 16);
    for (std::size_t word = 0; word < 8; ++word) {
      for (const std::size_t j : {0, 1, 2})
        frame[16 * j + word] = static_cast<std::uint8_t>(random.between(1, 255));
    }
    for (const std::size_t j : {7, 8}) frame[16 * j + 12] = static_cast<std::uint8_t>(random.between(1, 255));
    std::vector<Outcome> outcomes(16);
    decoder.decode_interleaved(frame, frame.size(), 16, outcomes);
    ASSERT_TRUE(!ok(outcomes[12].status) || frame[16 * 7 + 12] == 0) << run;
    refused += ok(outcomes[12].status) ? 0 : 1;
  }
  EXPECT_GT(refused, 0);
  EXPECT_LT(refused, 40);
}

TEST(Joint, LaterShardsAreCheckedInFullAgain) {
  Random random(28);
  const Code code("rs:m=4,n=14,k=10");
  Store store(code, 30000, random);
  const Store whole = store;
  for (const std::size_t j : {2, 7, 11}) store.scramble(j, random, 0, 200);
  for (std::size_t i = 5000; i < store.words(); i += 100) {
    for (const std::size_t j : {0, 1}) store.scramble(j, random, i, i + 1);
  }
  EXPECT_TRUE(Decoder(code, {.joint = true}).decode_shards(store.shards(), store.bytes()).beyond_radius);
  EXPECT_TRUE(store == whole);
}

// One such word in 16 passes the check that three suspects leave, and so has two readings.
TEST(Joint, NeverSpoilsAShardWordThatIsWithinHalfTheDistance) {
  Random random(24);
  const Code code("rs:m=4,n=14,k=10");
  std::size_t left = 0;
  for (const std::size_t radius : {2, 1}) {
    Decoder decoder(code, {.radius = radius, .joint = true});
    for (int run = 0; run < 600; ++run) {
      Store store(code, 64, random);
      const std::size_t word = std::array<std::size_t, 4>{50, 32, 63, 0}[run % 4];
      const Bytes sent = store.word(word);
      for (const std::size_t j : {0, 1, 2}) store.scramble(j, random, 4, 32);
      for (const std::size_t j : {7, 8}) store.scramble(j, random, word, word + 1);
      const Bytes received = store.word(word);
      const Result result = decoder.decode_shards(store.shards(), store.bytes());
      if (store.word(word) == sent) continue;
      ASSERT_EQ(store.word(word), received);
      ASSERT_EQ(result.status, Status::uncorrectable);
      left += radius == 2 ? 1 : 0;
    }
  }
  EXPECT_GT(left, 10U);
}

// Alone, about one word in 700 with three bad shards would even be miscorrected.
TEST(Joint, FindsAllButOneOfTheParitysWorthOfShards) {
  Random random(23);
  for (const std::string_view isa : available_isas()) {
    const Code code("rs:n=14,k=10", isa);
    Decoder decoder(code, {.joint = true});
    Store store(code, 10000, random);
    const Store whole = store;
    for (const Positions& lost : {Positions{}, Positions{7}}) {
      for (const std::size_t j : {2, 7, 11}) store.scramble(j, random, 100, 9000);
      store.scramble(0, random, 9900, 9901);
      Store copy = store;
      EXPECT_FALSE(Decoder(code).decode_shards(copy.shards(), copy.bytes(), lost).ok());
      const Result result = decoder.decode_shards(store.shards(), store.bytes(), lost);
      EXPECT_EQ(result.status, Status::corrected);
      EXPECT_TRUE(result.beyond_radius);
      EXPECT_EQ(positions_of(result), (Positions{0, 2, 7, 11}));
      ASSERT_TRUE(store == whole);
    }
    store.scramble(4, random);
    EXPECT_FALSE(decoder.decode_shards(store.shards(), store.bytes()).beyond_radius);
    EXPECT_TRUE(store == whole);
  }
}

}  // namespace
}  // namespace alternant::test
