// Decoding from the likelihoods of symbols, by random trials.
#include <algorithm>
#include <numeric>

#include "tests/decoder/llrs.hpp"

namespace alternant::test {
namespace {

using Likelihoods = std::vector<float>;

// Orthogonal signals: each symbol's own output stands `lead` deviations above the noise.
Likelihoods signal(const Code& code, const Symbols& symbols, double lead, Random& random) {
  std::normal_distribution<double> noise;
  Likelihoods likelihoods;
  for (const Element symbol : symbols) {
    for (std::size_t x = 0; x < code.q(); ++x)
      likelihoods.push_back(static_cast<float>(lead * (noise(random.engine()) + (x == symbol ? lead : 0))));
  }
  return likelihoods;
}

// The best few at each position, the least likely first.
std::pair<Likelihoods, Symbols> best_few(const Code& code, const Likelihoods& all, std::ptrdiff_t few) {
  std::pair<Likelihoods, Symbols> best;
  Symbols order(code.q());
  for (std::size_t row = 0; row < all.size(); row += code.q()) {
    std::iota(order.begin(), order.end(), 0);
    std::ranges::partial_sort(order, order.begin() + few, {}, [&](Element x) { return -all[row + x]; });
    for (std::ptrdiff_t i = few; i-- > 0;) {
      best.first.push_back(all[row + order[i]]);
      best.second.push_back(order[i]);
    }
  }
  return best;
}

double likelihood_cost(const Code& code, const Symbols& symbols, const Likelihoods& all) {
  double cost = 0;
  for (std::size_t j = 0; j < symbols.size(); ++j) {
    const std::span<const float> row(&all[j * code.q()], code.q());
    cost += std::ranges::max(row) - row[symbols[j]];
  }
  return cost;
}

// With lanes and without: odd fields, subfields, wide symbols, bits, and a table of cosets.
TEST(RandomTrials, EveryInstructionSetGivesTheSameCodewords) {
  const std::pair<const char*, double> kCases[] = {{"jt65-63-12", 2.2},
                                                   {"rs:n=30,k=19", 3.4},
                                                   {"rs:m=9,n=16,k=8", 3.4},
                                                   {"rs:p=17,n=16,k=7", 2.2},
                                                   {"bch:m=4,q=4,t=3", 1.8},
                                                   {"bch:n=59,k=32,mask=nand", 1.9},
                                                   {"bch:n=23,k=12,distance=true", 1.5},
                                                   {"ccsds-255-223:n=50", 3},
                                                   {"rs:m=4,n=17,k=9,extended=both", 2.3}};
  for (const auto& [spec, lead] : kCases) {
    std::vector<std::pair<Bytes, SoftScore>> wanted;
    int gained = 0;
    for (const std::string_view isa : available_isas()) {
      Random random(70);
      const Code code(spec, isa);
      SoftDecoder decoder(code, {.method = SoftMethod::trials, .effort = 1});
      for (int i = 0; i < rounds(16); ++i) {
        const Symbols sent = random_codeword(code, random);
        const Likelihoods likelihoods = signal(code, sent, lead, random);
        Bytes word(code.word_bytes(), 0xff);
        const Result result = decoder.decode_likelihoods(likelihoods, word);
        const Symbols got = unpack(code, word);
        ASSERT_EQ(word, pack(code, got));
        ASSERT_EQ(Decoder(code).check(word) == Status::clean, result.ok()) << label(code);
        ASSERT_EQ(positions_of(result),
                  in_buffer(code, differences(got, best_few(code, likelihoods, 1).second)));
        ASSERT_NEAR(decoder.score().cost, likelihood_cost(code, got, likelihoods), 1e-3);
        gained += result.beyond_radius && got == sent ? 1 : 0;
        if (isa == available_isas().front()) wanted.emplace_back(word, decoder.score());
        ASSERT_EQ(std::pair(word, decoder.score()), wanted[i]) << label(code);
      }
    }
    EXPECT_TRUE(gained > 0 || is_brief()) << spec;
  }
}

TEST(RandomTrials, NearlyAlwaysFindsTheLikeliestCodewordOfASmallCode) {
  Random random(71);
  const Code code("rs:m=3,n=7,k=3");
  const std::vector<Symbols> codewords = all_codewords(code);
  SoftDecoder decoder(code, {.method = SoftMethod::trials, .accept_noise = 1});
  Bytes word(code.word_bytes());
  int missed = 0;
  for (int i = 0; i < rounds(200); ++i) {
    const Likelihoods likelihoods = signal(code, codewords[i], 1.8, random);
    decoder.decode_likelihoods(likelihoods, word);
    const auto cost = [&](const Symbols& codeword) { return likelihood_cost(code, codeword, likelihoods); };
    missed += unpack(code, word) != *std::ranges::min_element(codewords, {}, cost) ? 1 : 0;
  }
  EXPECT_LE(missed, 4);
}

// Half the symbols are wrong, where hard decoding corrects 25 of 63.
TEST(RandomTrials, AllLikelihoodsOrTheBestFewAtAnyScaleReachPastHalfTheDistance) {
  Random random(72);
  const Code code("jt65-63-12");
  SoftDecoder decoder(code, {.method = SoftMethod::trials});
  for (int i = 0; i < rounds(24); ++i) {
    const Symbols sent = random_codeword(code, random);
    Likelihoods likelihoods = signal(code, sent, 2.4, random);
    for (float& likelihood : likelihoods) likelihood = std::ldexp(likelihood, 40 * (i % 5 - 2));
    const auto [values, symbols] = best_few(code, likelihoods, 2 + i % 3);
    Bytes word(code.word_bytes());
    ASSERT_TRUE(decoder.decode_likelihoods(likelihoods, word).ok());
    ASSERT_EQ(unpack(code, word), sent);
    word.assign(word.size(), 0);
    ASSERT_TRUE(decoder.decode_likelihoods(values, symbols, word).ok());
    ASSERT_EQ(unpack(code, word), sent);
  }
}

TEST(RandomTrials, RefusesNoise) {
  Random random(73);
  const Code code("jt65-63-12");
  SoftDecoder decoder(code, {.method = SoftMethod::trials, .effort = 2});
  Bytes word(code.word_bytes());
  for (int i = 0; i < 8; ++i) {
    const Likelihoods likelihoods = signal(code, random.symbols(63, 64), 2.4, random);
    EXPECT_EQ(decoder.decode_likelihoods(likelihoods, word).status, Status::uncorrectable);
    EXPECT_EQ(unpack(code, word), best_few(code, likelihoods, 1).second);
  }
  // These give the zeros, which are a codeword, but no more than any other.
  EXPECT_EQ(decoder.decode_likelihoods(Likelihoods(code.n() * 64), word).status, Status::uncorrectable);
  const auto [values, symbols] = best_few(code, Likelihoods(code.n() * 64), 2);
  EXPECT_EQ(decoder.decode_likelihoods(values, symbols, word).status, Status::uncorrectable);
}

TEST(RandomTrials, NeverChoosesAnImpossibleSymbolInAShortenedWord) {
  SoftDecoder decoder(Code("rs:m=3,n=7,k=3"), {.method = SoftMethod::trials});
  // Five symbols, of which all but the first can only be 0. A list is padded with impossible entries.
  Likelihoods values{0, -2, 0, -kInfinity, 0, -kInfinity, 0, -kInfinity, 0, -kInfinity};
  const Symbols symbols{6, 0, 0, 0, 0, 0, 0, 0, 0, 0};
  Bytes word(5);
  EXPECT_EQ(positions_of(decoder.decode_likelihoods(values, symbols, word)), Positions{0});
  EXPECT_EQ(decoder.score().cost, 2);
  values[1] = -kInfinity;
  EXPECT_EQ(decoder.decode_likelihoods(values, symbols, word).status, Status::uncorrectable);
  EXPECT_EQ(word, (Bytes{6, 0, 0, 0, 0}));
}

TEST(RandomTrials, RefusesBadInputAndWritesNothing) {
  const Code code("rs:m=3,n=7,k=3");
  SoftDecoder decoder(code, {.method = SoftMethod::trials});
  Random random(74);
  const Likelihoods good = signal(code, Symbols(7), 3, random);
  Bytes word(7, 5);
  for (const float bad : {kInfinity, std::numeric_limits<float>::quiet_NaN()}) {
    for (std::size_t i = 0; i < good.size(); ++i) {
      Likelihoods likelihoods = good;
      likelihoods[i] = bad;
      EXPECT_EQ(decoder.decode_likelihoods(likelihoods, word).status, Status::bad_symbol);
    }
  }
  EXPECT_EQ(decoder.decode_likelihoods(Likelihoods(56, -kInfinity), word).status, Status::bad_symbol);
  auto [values, symbols] = best_few(code, good, 2);
  for (const Element bad : {symbols[12], Element{8}}) {
    symbols[13] = bad;
    EXPECT_EQ(decoder.decode_likelihoods(values, symbols, word).status, Status::bad_symbol);
  }
  EXPECT_EQ(decoder.decode_likelihoods(values, word).status, Status::bad_size);
  EXPECT_EQ(decoder.decode_likelihoods(Likelihoods(57), word).status, Status::bad_size);
  EXPECT_EQ(decoder.decode_likelihoods(values, Symbols(7), word).status, Status::bad_size);
  EXPECT_EQ(decoder.decode_likelihoods(Likelihoods(7), Symbols(7), word).status, Status::bad_size);
  EXPECT_EQ(SoftDecoder(code, {SoftMethod::osd}).decode_likelihoods(good, word).status, Status::unsupported);
  EXPECT_EQ(word, Bytes(7, 5));
  EXPECT_THROW(SoftDecoder(Code("rs:m=9,n=300,k=44"), {.method = SoftMethod::trials}), Error);
}

}  // namespace
}  // namespace alternant::test
