// Ordered-statistics decoding, against trying every codeword and against the published error rates.
#include <algorithm>

#include "tests/decoder/llrs.hpp"

namespace alternant::test {
namespace {

constexpr SoftOptions kOsd{.method = SoftMethod::osd};

// Between them: symbols of one, two and three bits, a table of cosets, and parity that is not last.
TEST(OrderedStatistics, FindsTheCheapestCodewordAndTheRunnerUp) {
  Random random(60);
  for (const char* spec :
       {"bch:n=15,k=7", "bch:n=31,k=11,bits=lsb", "ebch:n=16,k=5", "rs:m=3,n=7,k=3", "bch:m=4,q=4,t=3",
        "bch:n=23,k=12,distance=true", "goppa:m=4,g=1:1:8", "bch:n=31,k=6", "bch:n=127,k=8"}) {
    const Code code(spec);
    const std::vector<Symbols> codewords = all_codewords(code);
    SoftDecoder decoder(code, {.method = SoftMethod::osd, .threshold = kInfinity});
    int close_calls = 0;
    for (int i = 0; i < rounds(64); ++i) {
      const Llrs llrs = transmit(code, codewords[random.below(codewords.size())],
                                 deviation_at(code, i % 2 == 0 ? -2 : 3), random);
      std::vector<double> costs;
      costs.reserve(codewords.size());
      for (const Symbols& codeword : codewords) costs.push_back(cost_of(code, codeword, llrs));
      std::ranges::partial_sort(costs, costs.begin() + 2);

      Bytes word(code.word_bytes(), 0xff);
      const Result result = decoder.decode(llrs, word);
      ASSERT_TRUE(result.ok()) << spec;
      const Symbols got = unpack(code, word);
      ASSERT_EQ(std::ranges::count(codewords, got), 1) << spec;
      ASSERT_EQ(positions_of(result), in_buffer(code, differences(got, sliced(code, llrs))));
      ASSERT_NEAR(cost_of(code, got, llrs), costs[0], 1e-4) << spec;
      ASSERT_NEAR(decoder.score().cost, costs[0], 1e-3) << spec;
      ASSERT_LE(decoder.score().margin, costs[1] - costs[0] + 1e-3) << spec;
      if (costs[1] - costs[0] > 0.3) continue;
      ASSERT_NEAR(decoder.score().margin, costs[1] - costs[0], 1e-3) << spec;
      ++close_calls;
    }
    EXPECT_TRUE(close_calls > 0 || is_brief()) << spec;
  }
}

// An answer that costs more than the word sent is a loss that maximum likelihood would not have had.
TEST(OrderedStatistics, LosesLittleThatMaximumLikelihoodWouldNot) {
  Random random(61);
  for (const auto& [spec, decibels] :
       {std::pair{"ebch:n=128,k=64", 1.5}, {"bch:n=255,k=223", 3.5}, {"rs:m=5,n=31,k=25", 2.5}}) {
    const Code code(spec);
    SoftDecoder decoder(code, {.method = SoftMethod::osd, .accept_noise = 1});
    Bytes word(code.word_bytes());
    int avoidable = 0;
    for (int i = 0; i < rounds(200); ++i) {
      const Symbols sent = random_codeword(code, random);
      const Llrs llrs = transmit(code, sent, deviation_at(code, decibels), random);
      const bool decoded = decoder.decode(llrs, word).ok();
      avoidable += !decoded || decoder.score().cost > cost_of(code, sent, llrs) + 1e-3 ? 1 : 0;
    }
    // Maximum likelihood loses from 4% to 16% here, and Chase decoding about half.
    EXPECT_LE(avoidable, 2) << spec;
  }
}

// Columns of one to four words, with noise that is coarse and so full of ties.
TEST(OrderedStatistics, EveryInstructionSetGivesTheSameAnswers) {
  for (const auto& [spec, decibels] : {std::pair{"bch:n=63,k=36", 1.0},
                                       {"bch:n=127,k=64", 2.0},
                                       {"bch:n=127,k=36", 2.0},
                                       {"rs:n=60,k=40", 3.5},
                                       {"rs:m=10,n=50,k=25", 4.5}}) {
    std::vector<std::pair<Bytes, SoftScore>> wanted;
    int beyond = 0;
    for (const std::string_view isa : available_isas()) {
      Random random(62);
      const Code code(spec, isa);
      SoftDecoder decoder(code, {.method = SoftMethod::osd, .effort = 2});
      for (int i = 0; i < rounds(24); ++i) {
        Llrs llrs = transmit(code, random_codeword(code, random), deviation_at(code, decibels), random);
        if (i % 2 == 0)
          std::ranges::transform(llrs, llrs.begin(), [](float llr) { return std::round(6 * llr); });
        Bytes word(code.word_bytes());
        const Result result = decoder.decode(llrs, word);
        ASSERT_EQ(is_codeword(code, unpack(code, word)), result.ok()) << label(code);
        beyond += result.beyond_radius ? 1 : 0;
        if (isa == available_isas().front()) wanted.emplace_back(word, decoder.score());
        ASSERT_EQ(std::pair(word, decoder.score()), wanted[i]) << label(code);
      }
    }
    EXPECT_GT(beyond, 0) << spec;
  }
}

TEST(OrderedStatistics, MoreEffortFindsMoreErrorsInTheStrongBits) {
  const Code code("bch:n=127,k=64");
  Llrs llrs(127, 1);
  for (std::size_t i = 0; i < 127; ++i) llrs[i] += static_cast<float>(i) / 127;
  for (const std::size_t i : {0, 3, 6, 9, 12, 15, 18, 21, 70, 75, 80, 85}) llrs[i] *= -1;
  for (const std::size_t effort : {0, 8}) {
    Bytes word(code.word_bytes());
    SoftDecoder(code, {.method = SoftMethod::osd, .effort = effort, .accept_noise = 1}).decode(llrs, word);
    EXPECT_EQ(word == Bytes(word.size()), effort == 8);
  }
}

TEST(OrderedStatistics, HugeLlrsServeAsCertainBits) {
  Random random(63);
  const Code code("bch:n=127,k=64");
  SoftDecoder decoder(code, kOsd);
  for (const float certain : {1e30F, kInfinity}) {
    for (const std::size_t known : {40, 100}) {
      const Symbols sent = random_codeword(code, random);
      Llrs llrs = transmit(code, sent, 1, random);
      for (std::size_t i = 0; i < known; ++i) llrs[i] = sent[i] != 0 ? -certain : certain;
      Bytes word(code.word_bytes());
      EXPECT_TRUE(decoder.decode(llrs, word).ok());
      EXPECT_EQ(unpack(code, word), sent);
    }
  }
}

TEST(OrderedStatistics, TheLeastMarginRefusesACloseCall) {
  // The codeword 0001011 costs 1.5 more than the zeros, which are clean.
  const Code code("bch:n=7,k=4");
  const Llrs llrs{4, 4, 4, 0.5, 4, 0.5, 0.5};
  Bytes word(2);
  SoftDecoder lenient(code, {.method = SoftMethod::osd, .min_margin = 1.5});
  EXPECT_EQ(lenient.decode(llrs, word).status, Status::clean);
  EXPECT_EQ(lenient.score(), (SoftScore{0, 1.5}));
  EXPECT_EQ(lenient.decode(Llrs(6), word).status, Status::bad_size);
  EXPECT_EQ(lenient.score(), SoftScore{});
  SoftDecoder strict(code, {.method = SoftMethod::osd, .min_margin = 1.6F});
  EXPECT_EQ(strict.decode(llrs, word).status, Status::uncorrectable);
  EXPECT_EQ(strict.decode_with_reliabilities(word, llrs).status, Status::uncorrectable);
  EXPECT_THROW(SoftDecoder(code, {.method = SoftMethod::osd, .min_margin = -1}), Error);
}

TEST(OrderedStatistics, RefusesNoiseWhereThereIsParityToSpare) {
  Random random(64);
  const Code code("rs:n=100,k=76");
  SoftDecoder decoder(code, {.method = SoftMethod::osd, .effort = 2});
  Bytes word(code.word_bytes());
  for (int i = 0; i < 10; ++i) {
    const Llrs llrs = transmit(code, random.symbols(100, 256), 0.5, random);
    EXPECT_EQ(decoder.decode(llrs, word).status, Status::uncorrectable);
    EXPECT_EQ(unpack(code, word), sliced(code, llrs));
  }
}

TEST(OrderedStatistics, SaysWhyItRefusesACode) {
  for (const auto& [spec, reason] : {std::pair{"rs:n=255,k=222", "264 of them are parity"},
                                     {"bch:m=12,t=2", "4095 bits"},
                                     {"rs:p=17,n=15,k=11", "q=17"}}) {
    try {
      const SoftDecoder decoder(Code(spec), kOsd);
      ADD_FAILURE() << spec;
    } catch (const Error& error) {
      EXPECT_NE(std::string(error.what()).find(reason), std::string::npos) << error.what();
    }
  }
}

}  // namespace
}  // namespace alternant::test
