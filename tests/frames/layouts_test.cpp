// Random layouts against the model: what is written, what is repaired, and what is left alone.
#include <algorithm>
#include <bit>

#include "tests/frames/drawn_layout.hpp"

namespace alternant::test {
namespace {

// One frame of a random message, in a random layout.
struct Drawn {
  Drawn(const Code& code, const Layout& layout, Random& random)
      : framing(code, layout), model(code, layout), sent(framing.frame_bytes(), 0x5a) {
    for (const std::uint8_t used : framing.used_in_message())
      message.push_back(static_cast<std::uint8_t>(random.below(256) & used));
    EXPECT_EQ(FrameEncoder(framing).encode(message, sent), Status::clean);
  }

  // Changes so many stored symbols of a word, and marks so many others, which it also changes.
  std::size_t damage(std::size_t word, std::size_t errors, std::size_t erasures, Bytes& frame, Bytes& erased,
                     Random& random) const {
    const Positions stored = model.stored(word);
    const Positions hit = random.positions(std::min(errors + erasures, stored.size()), 0, stored.size());
    for (std::size_t i = 0; i < hit.size(); ++i) {
      const std::vector<std::size_t>& bits = model.bits(word, stored[hit[i]]);
      const std::uint32_t error = random.between(1, (1U << bits.size()) - 1);
      for (std::size_t b = 0; b < bits.size(); ++b) {
        if ((error >> b & 1) != 0) model.flip(frame, bits[b]);
      }
      if (i >= errors) model.flip(erased, bits[random.below(bits.size())]);
    }
    return hit.size();
  }

  Framing framing;
  LayoutModel model;
  Bytes message;
  Bytes sent;
};

void for_drawn_frames(std::uint64_t seed, int rounds,
                      const std::function<void(const Drawn&, Random&)>& check) {
  Random random(seed);
  for (const char* spec :
       {"rs:n=40,k=32", "rs:m=4,n=15,k=11", "ccsds-255-239:n=30", "rs:m=10,n=40,k=34", "rs:m=16,n=12,k=8",
        "j83b-128-122:n=30", "bch:n=63,k=45", "bch:m=6,t=2,bits=lsb", "bch:m=7,t=3,mask=nand",
        "ebch:n=32,k=21", "golay-24-12", "bch:m=11,t=3,k=1200", "bch:m=11,t=4,k=1200,bits=lsb,mask=nand",
        "bch:m=4,q=4,t=2", "goppa:m=6,n=60,t=3,seed=1"}) {
    const Code code(spec);
    for (int round = 0; round < rounds && !testing::Test::HasFailure(); ++round) {
      const Layout layout = random_layout(code, random);
      SCOPED_TRACE(format_frame_spec({code.parameters(), layout}));
      check(Drawn(code, layout, random), random);
    }
  }
}

TEST(RandomLayouts, AreWrittenAsTheModelReadsThem) {
  for_drawn_frames(1, 60, [](const Drawn& drawn, Random&) {
    const Framing& framing = drawn.framing;
    const Bytes plain = drawn.model.unmasked(drawn.sent);
    EXPECT_EQ(drawn.model.message(plain), drawn.message);
    Bytes used(plain.size());
    for (std::size_t w = 0; w < framing.words(); ++w) {
      const Symbols symbols = drawn.model.word(plain, w);
      EXPECT_EQ(Decoder(framing.code()).check(pack(framing.code(), symbols)), Status::clean);
      const Positions stored = drawn.model.stored(w);
      ASSERT_EQ(framing.symbols(w), stored.size());
      for (std::size_t i = 0; i < stored.size(); ++i) {
        const std::vector<std::size_t>& bits = drawn.model.bits(w, stored[i]);
        ASSERT_EQ(framing.symbol(plain.data(), w, i), symbols[stored[i]]);
        ASSERT_EQ(framing.symbol_bits(w, i), bits.size());
        ASSERT_EQ(framing.place(w, i, bits.size() - 1), bits.back());
        for (const std::size_t bit : bits) drawn.model.flip(used, bit);
      }
    }
    EXPECT_TRUE(std::ranges::equal(used, framing.used_in_frame()));
  });
}

// The rows and the columns of product codes, where many short words are moved at once.
TEST(BitMatrices, AreWrittenAndRepairedAsTheModelReadsThem) {
  Random random(7);
  for (const char* spec : {"ebch:n=16,k=11", "bch:n=7,k=4", "ebch:n=64,k=57", "bch:m=7,t=3,mask=nand",
                           "bch:m=8,t=2,bits=lsb", "ebch:n=128,k=64"}) {
    const Code code(spec);
    const auto n = static_cast<std::uint32_t>(code.n());
    const auto k = static_cast<std::uint32_t>(code.k());
    for (int round = 0; round < 12 && !HasFailure(); ++round) {
      const std::uint32_t words = round < 2 ? 64 : random.between(2, 140);
      const std::uint32_t start = round < 2 ? 0 : random.below(12);
      const std::uint32_t pitch = (round % 2 == 0 ? n : words) + (round < 2 ? 0 : random.below(3));
      const auto part = [&](std::uint32_t first, std::uint32_t bits) {
        return Ranges{round % 2 == 0 ? Range{bits, start + first, pitch}
                                     : Range{1, start + first * pitch, 1, bits, pitch}};
      };
      Layout layout;
      layout.words = words;
      layout.data = part(0, k);
      layout.ecc = part(k, n - k);
      layout.data_width = layout.ecc_width = 1;
      layout.frame_bits = (start + pitch * (round % 2 == 0 ? words : n) + 7) / 8 * 8;
      layout.bits = round % 3 == 2 ? FrameBits::lsb : FrameBits::msb;
      SCOPED_TRACE(format_frame_spec({code.parameters(), layout}));
      const Drawn drawn(code, layout, random);
      EXPECT_EQ(drawn.model.message(drawn.sent), drawn.message);
      Bytes frame = drawn.sent;
      Bytes marks(frame.size());
      for (std::size_t w = 0; w < words; ++w) {
        EXPECT_EQ(Decoder(code).check(pack(code, drawn.model.word(drawn.sent, w))), Status::clean);
        drawn.damage(w, random.below(code.t() + 1), 0, frame, marks, random);
      }

      Bytes lone(frame.size());
      drawn.model.flip(lone, drawn.model.bits(0, n - 1)[0]);
      EXPECT_EQ(FrameDecoder(drawn.framing, {.radius = 0}).decode(lone).zeros, words - 1);

      // Enough frames for a batch to end within one.
      Bytes messages;
      Bytes frames;
      Bytes expected;
      for (std::size_t bytes = 0; bytes < 40000; bytes += words * code.word_bytes()) {
        messages.insert(messages.end(), drawn.message.begin(), drawn.message.end());
        frames.insert(frames.end(), frame.begin(), frame.end());
        expected.insert(expected.end(), drawn.sent.begin(), drawn.sent.end());
      }
      EXPECT_TRUE(FrameDecoder(drawn.framing).decode(frames).ok());
      EXPECT_TRUE(frames == expected);
      std::ranges::fill(frames, 0x5a);
      EXPECT_EQ(FrameEncoder(drawn.framing).encode(messages, frames), Status::clean);
      EXPECT_TRUE(frames == expected);
    }
  }
}

TEST(RandomLayouts, RoundTripThroughTheirSpecs) {
  for_drawn_frames(2, 20, [](const Drawn& drawn, Random& random) {
    const FrameSpec spec{drawn.framing.code().parameters(), drawn.framing.layout()};
    const Framing again(format_frame_spec(spec, random.below(2) == 0 ? ',' : '\n'));
    Bytes frame(drawn.sent.size());
    EXPECT_EQ(FrameEncoder(again).encode(drawn.message, frame), Status::clean);
    EXPECT_EQ(frame, drawn.sent);
  });
}

TEST(RandomLayouts, AreRepairedWithinTheRadius) {
  for_drawn_frames(3, 40, [](const Drawn& drawn, Random& random) {
    const Framing& framing = drawn.framing;
    const std::size_t r = framing.code().r();
    const bool with_erasures = random.below(2) == 0;
    Bytes expected;
    Bytes frames;
    Bytes erased;
    Bytes messages;
    std::vector<Outcome> wanted;
    for (std::size_t count = random.below(4) == 0 ? 70 : 2; count > 0; --count) {
      // Noise outside the words passes through.
      Bytes frame = drawn.sent;
      for (std::size_t i = framing.layout().marker.size(); i < frame.size(); ++i)
        frame[i] ^= static_cast<std::uint8_t>(random.below(256) & ~framing.used_in_frame()[i]);
      expected.insert(expected.end(), frame.begin(), frame.end());
      Bytes marks(frame.size());
      for (std::size_t w = 0; w < framing.words(); ++w) {
        const std::size_t erasures = with_erasures ? random.below(r + 1) : 0;
        const auto hit = static_cast<std::uint32_t>(
            drawn.damage(w, random.below((r - erasures) / 2 + 1), erasures, frame, marks, random));
        wanted.push_back({hit == 0 ? Status::clean : Status::corrected, hit});
      }
      frames.insert(frames.end(), frame.begin(), frame.end());
      if (with_erasures) erased.insert(erased.end(), marks.begin(), marks.end());
      messages.insert(messages.end(), drawn.message.begin(), drawn.message.end());
    }
    FrameDecoder decoder(framing, {.joint = random.below(4) == 0});
    std::vector<Outcome> outcomes(wanted.size());
    Positions positions(r * wanted.size());
    Symbols values(positions.size());
    Bytes by_list = frames;
    EXPECT_TRUE(decoder.decode(frames, outcomes, erased, {positions, values}).ok());
    EXPECT_TRUE(outcomes == wanted);
    for (std::size_t at = 0; at < positions.size(); ++at) {
      std::uint8_t* frame = &by_list[at / r / framing.words() * framing.frame_bytes()];
      const std::size_t w = at / r % framing.words();
      if (at % r < outcomes[at / r].changed)
        framing.set_symbol(frame, w, positions[at], framing.symbol(frame, w, positions[at]) ^ values[at]);
    }
    EXPECT_EQ(by_list, expected);
    EXPECT_EQ(frames, expected);
    EXPECT_EQ(decoder.extract_messages(frames, std::span(frames).first(messages.size())), Status::clean);
    frames.resize(messages.size());
    EXPECT_EQ(frames, messages);
  });
}

// The bare decoder is free to blame bits that the frame does not store.
TEST(RandomLayouts, GiveTheWordsAnswerPastTheRadiusUnlessItContradictsThem) {
  std::size_t contradictions = 0;
  for_drawn_frames(4, 40, [&](const Drawn& drawn, Random& random) {
    const Code& code = drawn.framing.code();
    Bytes frame = drawn.sent;
    Bytes marks(frame.size());
    for (std::size_t w = 0; w < drawn.framing.words(); ++w)
      drawn.damage(w, code.t() + 2, 0, frame, marks, random);
    const Bytes received = drawn.model.unmasked(frame);
    std::vector<Outcome> outcomes(drawn.framing.words());
    FrameDecoder(drawn.framing).decode(frame, outcomes);
    for (std::size_t w = 0; w < outcomes.size(); ++w) {
      const Symbols before = drawn.model.word(received, w);
      Bytes word = pack(code, before);
      const bool decodes = Decoder(code).decode(word).ok();
      const Symbols after = unpack(code, word);
      const bool fits = std::ranges::all_of(differences(before, after), [&](std::uint32_t j) {
        return (before[j] ^ after[j]) >> drawn.model.bits(w, j).size() == 0;
      });
      contradictions += fits ? 0 : 1;
      EXPECT_EQ(ok(outcomes[w].status), decodes && fits);
      EXPECT_EQ(drawn.model.word(drawn.model.unmasked(frame), w), fits ? after : before);
    }
  });
  EXPECT_GT(contradictions, 20);
}

TEST(RandomLayouts, TakeSoftDecisions) {
  for_drawn_frames(5, 10, [](const Drawn& drawn, Random& random) {
    Bytes frame = drawn.sent;
    Bytes marks(frame.size());
    for (std::size_t w = 0; w < drawn.framing.words(); ++w)
      drawn.damage(w, drawn.framing.code().t(), 0, frame, marks, random);
    std::vector<float> llrs;
    for (std::size_t bit = 0; bit < 8 * frame.size(); ++bit) {
      const bool one = drawn.model.bit(frame, bit);
      llrs.push_back((one ? -1.0F : 1.0F) * (one == drawn.model.bit(drawn.sent, bit) ? 4 : 0.01F));
    }
    std::ranges::fill(frame, 0);
    EXPECT_TRUE(FrameDecoder(drawn.framing, {}, {}).decode_soft(llrs, frame).ok());
    EXPECT_EQ(frame, drawn.sent);
    EXPECT_EQ(FrameDecoder(drawn.framing).decode_soft(llrs, frame).status, Status::unsupported);
  });
}

TEST(RandomLayouts, ReadErasedPagesAsOnesWhateverTheMask) {
  std::size_t erased = 0;
  for_drawn_frames(6, 20, [&](const Drawn& drawn, Random& random) {
    const Framing& framing = drawn.framing;
    const Bytes blank(framing.frame_bytes(), 0xff);
    Bytes frame = blank;
    for (std::size_t w = 0; w < std::min<std::size_t>(framing.words(), 3); ++w) {
      const std::size_t i = random.below(framing.symbols(w));
      if (random.below(2) == 0)
        drawn.model.flip(frame, framing.place(w, i, random.below(framing.symbol_bits(w, i))));
    }
    FrameDecoder decoder(framing, {.detect_erased = true});
    std::vector<Outcome> outcomes(framing.words());
    decoder.decode(frame, outcomes);
    EXPECT_EQ(std::ranges::count(outcomes, Status::uncorrectable, &Outcome::status), 0);
    // A short word of ones may be as near to a codeword.
    if (std::ranges::count(outcomes, Status::erased, &Outcome::status) < std::ssize(outcomes)) return;
    ++erased;
    EXPECT_EQ(frame, blank);
    Bytes message(framing.message_bytes());
    EXPECT_EQ(decoder.extract_messages(frame, message), Status::clean);
    EXPECT_TRUE(std::ranges::equal(message, framing.used_in_message()));
  });
  EXPECT_GT(erased, 200);
}

}  // namespace
}  // namespace alternant::test
