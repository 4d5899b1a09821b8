// What soft decoding must refuse, by every method: noise, ties, and margins that it has not shown.
#include <alternant/rates.hpp>

#include <algorithm>

#include "tests/decoder/llrs.hpp"

namespace alternant::test {
namespace {

// Each turns a sample of Gaussian noise into one of another kind.
constexpr float (*kNoises[])(float) = {
    [](float x) { return x; },
    [](float x) { return std::erf(x / 1.414F); },
    [](float x) { return std::round(3 * x); },
    [](float x) { return std::abs(x) < 0.15F ? 0 : std::copysign(1.0F, x); },
    [](float x) { return std::sinh(20 * x) / 1e10F; },
    [](float x) { return std::copysign(std::abs(x) < 0.4F ? 1e-3F : 1, x); },
    [](float x) { return std::copysign(1.0F, x); }};

Llrs noise(std::size_t count, float (*kind)(float), Random& random) {
  std::normal_distribution<float> normal;
  Llrs values(count);
  for (float& value : values) value = kind(std::clamp(normal(random.engine()), -4.0F, 4.0F));
  return values;
}

// Four deviations above the mean.
double most_taken(double rate, int words) { return rate * words + 4 * std::sqrt(rate * words) + 1; }

double default_rate(const Code& code) {
  return std::max(2 * std::pow(10, log10_miscorrection(Framing(code), code.t())), 0.001);
}

TEST(SoftRefusal, NoiseOfAnyKindPassesAtMostTwiceAsOftenAsInHardDecoding) {
  Random random(80);
  const int words = rounds(200);
  // The decoder of the last gets words that are shortened to the other's length.
  for (const auto& [spec, length] : {std::pair{"bch:n=63,k=45", "bch:n=63,k=45"},
                                     {"bch:n=31,k=6", "bch:n=31,k=6"},
                                     {"ebch:n=64,k=36", "ebch:n=64,k=36"},
                                     {"rs:m=4,n=15,k=9", "rs:m=4,n=15,k=9"},
                                     {"rs:n=255,k=251", "rs:n=12,k=8"}}) {
    const Code code(length);
    Bytes word(code.word_bytes());
    for (const SoftMethod method : kMethods) {
      SoftDecoder decoder(Code(spec), {.method = method, .effort = method == SoftMethod::chase ? 6U : 1U});
      for (const auto& kind : kNoises) {
        int taken = 0;
        for (int i = 0; i < words; ++i)
          taken += decoder.decode(noise(code.n() * bits_of(code), kind, random), word).ok() ? 1 : 0;
        EXPECT_LE(taken, most_taken(default_rate(code), words))
            << spec << ", method " << static_cast<int>(method) << ", noise " << &kind - kNoises;
      }
    }
  }
}

TEST(SoftRefusal, SoDoesNoiseInReliabilitiesAndLikelihoods) {
  Random random(81);
  const int words = rounds(200);
  for (const char* spec : {"rs:m=4,n=15,k=9", "rs:p=17,n=12,k=5", "bch:m=4,q=4,t=3"}) {
    const Code code(spec);
    SoftDecoder decoder(code, {.effort = 1});
    for (const auto& kind : kNoises) {
      std::array<int, 3> taken{};
      for (int i = 0; i < words; ++i) {
        Llrs reliabilities = noise(code.n(), kind, random);
        for (float& reliability : reliabilities) reliability = std::abs(reliability);
        Symbols listed;
        for (const Element first : random.symbols(code.n(), code.q()))
          listed.insert(listed.end(),
                        {first, static_cast<Element>((first + 1 + random.below(code.q() - 1)) % code.q())});
        Bytes word = pack(code, random.symbols(code.n(), code.q()));
        taken[0] += decoder.decode_with_reliabilities(word, reliabilities).ok() ? 1 : 0;
        taken[1] += decoder.decode_likelihoods(noise(code.n() * code.q(), kind, random), word).ok() ? 1 : 0;
        taken[2] += decoder.decode_likelihoods(noise(listed.size(), kind, random), listed, word).ok() ? 1 : 0;
      }
      for (const int count : taken)
        EXPECT_LE(count, most_taken(default_rate(code), words)) << spec << ", noise " << &kind - kNoises;
    }
  }
}

// Over all syndromes the share is exact. It is short of the rate where two patterns share a syndrome.
TEST(SoftRefusal, TheRateThatIsAskedForIsKeptAndMostlyUsed) {
  Random random(82);
  const Code code("bch:n=15,k=5");
  for (const float rate : {0.02F, 0.2F}) {
    SoftDecoder decoder(code, {.accept_noise = rate});
    const Llrs sizes = noise(15, kNoises[0], random);
    Bytes word(code.word_bytes());
    int taken = 0;
    // The parity's signs give every syndrome once.
    for (unsigned signs = 0; signs < 1024; ++signs) {
      Llrs llrs = sizes;
      for (std::size_t i = 0; i < 10; ++i) llrs[5 + i] *= (signs >> i & 1) != 0 ? -1 : 1;
      taken += decoder.decode(llrs, word).ok() ? 1 : 0;
    }
    EXPECT_LE(taken, rate * 1024);
    EXPECT_GE(taken, rate * 1024 * 0.8);
  }
}

// The lightest of some codewords with one symbol in their message.
Symbols light_codeword(const Code& code) {
  Symbols lightest(code.n(), 1);
  for (std::size_t j = 0; j < std::min<std::size_t>(code.k(), 40); ++j) {
    Symbols symbols(code.n());
    symbols[j] = 1;
    Bytes word = pack(code, symbols);
    code.encode(word);
    symbols = unpack(code, word);
    if (std::ranges::count(symbols, 0) > std::ranges::count(lightest, 0)) lightest = symbols;
  }
  return lightest;
}

TEST(SoftRefusal, ZerosThatHideACodewordAreATieEvenWithinTheRadius) {
  Random random(83);
  for (const char* spec : {"bch:n=7,k=4", "bch:n=127,k=64", "bch:n=23,k=12,distance=true",
                           "ccsds-255-239:n=40", "bch:m=4,q=4,t=2"}) {
    const Code code(spec);
    const Llrs hidden = transmit(code, light_codeword(code), 0, random);
    for (const SoftMethod method : kMethods) {
      SoftDecoder decoder(code, {.method = method, .effort = 1, .accept_noise = 1});
      for (const float wrong : {1.0F, -0.1F}) {
        Llrs llrs(hidden.size());
        std::ranges::transform(hidden, llrs.begin(), [](float llr) { return std::max(llr, 0.0F); });
        *std::ranges::find(llrs, 1) = wrong;
        Bytes word(code.word_bytes());
        EXPECT_EQ(decoder.decode(llrs, word).status, Status::uncorrectable) << spec;
        // One bit decides, and the margin is no more than that bit.
        *std::ranges::find(llrs, 0) = 0.25F;
        EXPECT_TRUE(decoder.decode(llrs, word).ok()) << spec;
        EXPECT_EQ(word, Bytes(word.size())) << spec;
        EXPECT_LE(decoder.score().margin, 0.25F) << spec << ", method " << static_cast<int>(method);
      }
    }
  }
}

TEST(SoftRefusal, LikelihoodsThatFitTwoCodewordsAreATie) {
  for (const char* spec : {"jt65-63-12", "rs:p=17,n=16,k=7"}) {
    const Code code(spec);
    const Symbols other = light_codeword(code);
    std::vector<float> likelihoods(code.n() * code.q(), -9);
    for (std::size_t j = 0; j < code.n(); ++j)
      likelihoods[j * code.q()] = likelihoods[j * code.q() + other[j]] = 0;
    Bytes word(code.word_bytes());
    SoftDecoder decoder(code);
    EXPECT_EQ(decoder.decode_likelihoods(likelihoods, word).status, Status::uncorrectable) << spec;
    likelihoods[(code.n() - 1) * code.q() + other.back()] = -1;
    EXPECT_EQ(decoder.decode_likelihoods(likelihoods, word).status, Status::clean) << spec;
  }
}

// Coarse LLRs are full of zeros and of equal sums.
TEST(SoftRefusal, NoMarginIsMoreThanTheTrueOneAndOsdTakesNoTie) {
  Random random(84);
  for (const char* spec : {"bch:n=15,k=7", "bch:n=31,k=11", "ebch:n=16,k=5", "rs:m=3,n=7,k=3"}) {
    const Code code(spec);
    const std::vector<Symbols> codewords = all_codewords(code);
    std::vector<SoftDecoder> decoders;
    for (const SoftMethod method : kMethods)
      decoders.emplace_back(code, SoftOptions{.method = method, .effort = 3});
    for (int i = 0; i < rounds(300); ++i) {
      Llrs llrs = transmit(code, codewords[random.below(codewords.size())], deviation_at(code, 1), random);
      for (float& llr : llrs) llr = random.below(6) == 0 ? 0 : std::round(2 * llr);
      std::vector<double> costs(codewords.size());
      std::ranges::transform(codewords, costs.begin(),
                             [&](const Symbols& word) { return cost_of(code, word, llrs); });
      std::ranges::partial_sort(costs, costs.begin() + 2);
      for (std::size_t m = 0; m < decoders.size(); ++m) {
        Bytes word(code.word_bytes());
        if (!decoders[m].decode(llrs, word).ok()) continue;
        const SoftScore score = decoders[m].score();
        ASSERT_LE(score.margin, std::max(0.0, costs[1] - score.cost)) << spec << ", method " << m;
        const bool is_osd = kMethods[m] == SoftMethod::automatic || kMethods[m] == SoftMethod::osd;
        ASSERT_TRUE(!is_osd || score.cost < costs[1]) << spec;
      }
    }
  }
}

// Whole symbols are wrong and the receiver is sure of them, so a search finds cheaper codewords by chance.
TEST(SoftRefusal, ChanceDoesNotOverruleHardDecodingOfAStrongCode) {
  Random random(85);
  const Code code("rs:n=60,k=48");
  for (const SoftMethod method : kMethods) {
    SoftDecoder decoder(code, {.method = method, .effort = 2});
    for (int i = 0; i < rounds(20); ++i) {
      const Symbols sent = random_codeword(code, random);
      Llrs llrs =
          transmit(code, damaged(code, sent, random.positions(code.t(), 0, code.n()), random), 0, random);
      for (float& llr : llrs) llr *= static_cast<float>(1 + random.below(100));
      Bytes word(code.word_bytes());
      ASSERT_TRUE(decoder.decode(llrs, word).ok());
      ASSERT_EQ(unpack(code, word), sent);
    }
  }
}

}  // namespace
}  // namespace alternant::test
