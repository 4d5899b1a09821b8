// Soft decoding, against the textbook algorithms that start each trial afresh.
#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>

#include "tests/decoder/llrs.hpp"

namespace alternant::test {
namespace {

// The least cost among the hard decoder's answers to every trial, or infinity.
double textbook_cost(Decoder& decoder, const Llrs& llrs, const SoftOptions& options) {
  const Code& code = decoder.code();
  const std::size_t bits = bits_of(code);
  std::vector<std::size_t> order(llrs.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](std::size_t i) { return std::abs(llrs[i]); });
  Positions weakest;
  Symbols flips;
  for (const std::size_t i : order) {
    if (std::ranges::count(weakest, i / bits) != 0) continue;
    weakest.push_back(static_cast<std::uint32_t>(i / bits));
    flips.push_back(static_cast<Element>(1U << (bits - 1 - i % bits)));
  }

  const bool chase = options.method == SoftMethod::chase;
  double least = std::numeric_limits<double>::infinity();
  for (std::size_t trial = 0; trial < (chase ? std::size_t{1} << options.effort : code.r() + 1); ++trial) {
    Symbols symbols = sliced(code, llrs);
    for (std::size_t i = 0; chase && i < options.effort; ++i)
      symbols[weakest[i]] ^= static_cast<Element>((trial >> i & 1) * flips[i]);
    Bytes word = pack(code, symbols);
    const Positions erasures =
        in_buffer(code, {weakest.begin(), weakest.begin() + static_cast<std::ptrdiff_t>(chase ? 0 : trial)});
    if (decoder.decode(word, erasures).ok()) least = std::min(least, cost_of(code, unpack(code, word), llrs));
  }
  return least;
}

TEST(Soft, FindsWhatRestartingEveryTrialFinds) {
  Random random(24);
  const std::pair<const char*, double> kCases[] = {
      {"bch:n=63,k=45", 2.5},     {"bch:n=15,k=11,bits=lsb", 1}, {"bch:m=6,d=4,fcr=0", 4},
      {"rs:m=4,n=15,k=10", 3},    {"ccsds-255-239:n=40", 5},     {"rs:m=10,n=20,k=14", 5},
      {"goppa:m=5,g=1:0:1:1", 2}, {"bch:m=4,q=4,t=2", 3},        {"linux-bch:m=9,t=3,k=200", 4}};
  for (const auto& [spec, decibels] : kCases) {
    for (const SoftMethod method : {SoftMethod::chase, SoftMethod::gmd}) {
      const SoftOptions options{method, 5, kInfinity};
      const Code code(spec, method == SoftMethod::chase ? "" : "scalar");
      Decoder hard(code);
      SoftDecoder soft(code, options);
      int beyond = 0;
      for (int i = 0; i < 120; ++i) {
        const Llrs llrs = transmit(code, random_codeword(code, random), deviation_at(code, decibels), random);
        const double wanted = textbook_cost(hard, llrs, options);
        Bytes word(code.word_bytes(), 0xff);
        const Result result = soft.decode(llrs, word);
        const Symbols got = unpack(code, word);
        ASSERT_EQ(word, pack(code, got));
        ASSERT_EQ(result.ok(), wanted < kInfinity) << spec;
        ASSERT_EQ(positions_of(result), in_buffer(code, differences(got, sliced(code, llrs))));
        ASSERT_EQ(result.beyond_radius, result.positions.size() > code.t());
        if (!result.ok()) continue;
        ASSERT_TRUE(is_codeword(code, got));
        ASSERT_NEAR(cost_of(code, got, llrs), wanted, 1e-4) << spec;
        ASSERT_NEAR(soft.score().cost, wanted, 1e-4) << spec;
        beyond += result.beyond_radius ? 1 : 0;
      }
      EXPECT_GT(beyond, 0) << spec;
    }
  }
}

TEST(Soft, GainsADecibelOnBch) {
  Random random(25);
  const Code code("bch:n=63,k=45");
  SoftDecoder decoder(code, {SoftMethod::chase});
  Bytes word(code.word_bytes());
  int lost = 0;
  for (int i = 0; i < 10000; ++i) {
    const Symbols sent = random_codeword(code, random);
    decoder.decode(transmit(code, sent, deviation_at(code, 4.5), random), word);
    lost += unpack(code, word) != sent ? 1 : 0;
  }
  // Hard decoding loses 0.72% at 5.5 dB.
  EXPECT_LT(lost, 72);
}

TEST(Soft, TheThresholdLimitsWhatAnAnswerMayCost) {
  const Code code("rs:n=30,k=24");
  std::vector<std::int8_t> llrs(240, 100);
  for (const std::size_t i : {3, 50, 90, 200}) llrs[i] = -10;
  Bytes word(30);
  // The four flips cost 40, and the mean is 98.5.
  for (const SoftMethod method : kMethods) {
    EXPECT_EQ(SoftDecoder(code, {.method = method, .threshold = 0.40F}).decode(llrs, word).status,
              Status::uncorrectable);
    EXPECT_EQ(word[0], 0x10);
    EXPECT_TRUE(SoftDecoder(code, {.method = method, .threshold = 0.41F}).decode(llrs, word).beyond_radius);
    EXPECT_EQ(word, Bytes(30));
  }
  // One wrong symbol that costs four mean LLRs, which is more than t.
  std::ranges::fill(llrs, 100);
  std::fill_n(llrs.begin(), 4, -100);
  EXPECT_EQ(SoftDecoder(code).decode(llrs, word).status, Status::corrected);
  EXPECT_EQ(SoftDecoder(code, {.threshold = 3}).decode(llrs, word).status, Status::uncorrectable);
}

TEST(Soft, LlrsNearTheLargestFloatGiveTheSameAnswers) {
  const Code code("bch:n=63,k=45");
  Random random(38);
  for (const SoftMethod method : kMethods) {
    SoftDecoder decoder(code, {.method = method, .effort = method == SoftMethod::trials ? 1U : 8U});
    for (int trial = 0; trial < rounds(300); ++trial) {
      Llrs llrs = transmit(code, random_codeword(code, random), 0.6, random);
      for (float& llr : llrs) llr = std::copysign(std::clamp(std::abs(llr), 0.3F, 0.99F), llr);
      Bytes wanted(code.word_bytes());
      const Status status = decoder.decode(llrs, wanted).status;
      for (float& llr : llrs) llr = std::ldexp(llr, 128);
      Bytes word(code.word_bytes());
      ASSERT_EQ(decoder.decode(llrs, word).status, status);
      ASSERT_EQ(word, wanted);
    }
  }
}

TEST(Soft, TakesShortenedWordsAndCertainBits) {
  Random random(26);
  const Code code("pocsag-31-21");
  const Symbols sent = random_codeword(code, random, 5);
  Llrs llrs = transmit(code, sent, 0, random);
  llrs.erase(llrs.begin(), llrs.begin() + 5);
  for (const std::size_t i : {0, 7, 20}) llrs[i] *= -0.1F;
  llrs[4] = std::copysign(kInfinity, llrs[4]);
  for (const SoftMethod method : {SoftMethod::chase, SoftMethod::osd, SoftMethod::trials}) {
    Bytes message(2);
    Bytes parity(2);
    EXPECT_EQ(positions_of(SoftDecoder(code, {method}).decode(llrs, {message, parity})),
              (Positions{0, 7, 20}));
    EXPECT_EQ((Bytes{0, message[0], message[1], parity[0], parity[1]}), pack(code, sent));
  }
}

TEST(Soft, NeverContradictsACertainBit) {
  for (const SoftMethod method : kMethods) {
    SoftDecoder decoder(Code("bch:n=7,k=4"), {method});
    Bytes word(2);
    Llrs llrs(7, kInfinity);
    llrs[3] = -kInfinity;
    EXPECT_EQ(decoder.decode(llrs, word).status, Status::uncorrectable);
    llrs[3] = -1;
    EXPECT_EQ(decoder.decode(llrs, word).status, Status::corrected);
  }
}

TEST(Soft, TooManyUnknownsAreUncorrectable) {
  SoftDecoder decoder(Code("rs:m=4,n=15,k=11"));
  Bytes word(15);
  for (const std::size_t extra : {0, 1}) {
    const Status wanted = extra == 0 ? Status::clean : Status::uncorrectable;
    Llrs llrs(60, 1);
    std::fill_n(llrs.begin(), 16 + extra, 0);
    EXPECT_EQ(decoder.decode(llrs, word).status, wanted);
    EXPECT_EQ(decoder.decode(std::vector<std::int8_t>(llrs.begin(), llrs.end()), word).status, wanted);
    EXPECT_EQ(decoder.decode_with_reliabilities(word, std::span(llrs).subspan(12, 15)).status, wanted);
  }
}

TEST(Soft, TheDefaultIsTheBestMethodThatTakesTheCode) {
  Random random(28);
  const std::tuple<const char*, double, SoftMethod> kCases[] = {
      {"bch:n=127,k=64", 2.5, SoftMethod::osd},
      {"rs:n=80,k=46", 4, SoftMethod::trials},
      {"rs:m=9,n=300,k=44", 9.1, SoftMethod::chase}};
  for (const auto& [spec, decibels, method] : kCases) {
    const Code code(spec);
    SoftDecoder automatic(code, {.effort = 4});
    SoftDecoder named(code, {.method = method, .effort = 4});
    int beyond = 0;
    for (int i = 0; i < 100; ++i) {
      const Llrs llrs = transmit(code, random_codeword(code, random), deviation_at(code, decibels), random);
      Bytes word(code.word_bytes());
      const Result result = automatic.decode(llrs, word);
      ASSERT_EQ(positions_of(result), positions_of(named.decode(llrs, word))) << spec;
      beyond += result.beyond_radius ? 1 : 0;
    }
    EXPECT_GT(beyond, 0) << spec;
  }
}

TEST(Soft, EveryInstructionSetSeesSignsZerosAndNaNsAtEveryPlace) {
  for (const std::string_view isa : available_isas()) {
    const Code code("rs:n=19,k=17", isa);
    SoftDecoder decoder(code);
    Bytes sent(code.n());
    std::iota(sent.begin(), sent.end(), 120);
    code.encode(sent);
    Llrs clean;
    for (std::size_t i = 0; i < 8 * sent.size(); ++i)
      clean.push_back((sent[i / 8] << i % 8 & 128) != 0 ? -3 : 3);
    const auto expect = [&](const Llrs& llrs, bool decodes) {
      Bytes word(code.n());
      EXPECT_EQ(decoder.decode(llrs, word).status == Status::clean && word == sent, decodes) << isa;
      const std::vector<std::int8_t> bytes(llrs.begin(), llrs.end());
      word.assign(code.n(), 0);
      EXPECT_EQ(decoder.decode(bytes, word).status == Status::clean && word == sent, decodes) << isa;
    };
    for (std::size_t start = 0; start < clean.size(); ++start) {
      // Zero, of either sign, reads as a 0 bit. One more of them than the 16 bits of parity is too many.
      // Fewer may hide a codeword too, unless they lie within two symbols.
      Llrs llrs = clean;
      for (std::size_t i = start, zeros = 0; zeros < 17; i = (i + 1) % llrs.size()) {
        if (llrs[i] < 0) continue;
        llrs[i] = i % 2 == 0 ? 0.0F : -0.0F;
        if (++zeros <= 2 || zeros > 16) expect(llrs, zeros <= 2);
      }
      llrs[start] = std::numeric_limits<float>::quiet_NaN();
      Bytes word(code.n());
      EXPECT_EQ(decoder.decode(llrs, word).status, Status::bad_symbol) << isa;
    }
  }
}

TEST(Soft, ReliabilitiesServeAnyAlphabet) {
  Random random(27);
  for (const char* spec : {"pdf417:n=40,k=32", "dvb-204-188"}) {
    const Code code(spec);
    const Symbols sent = random_codeword(code, random);
    const Positions wrong = random.positions(code.r() - 3, 0, code.n());
    Llrs reliabilities(code.n(), 1);
    for (const std::uint32_t j : std::span(wrong).subspan(1)) reliabilities[j] = 0.01F;
    Bytes word = pack(code, damaged(code, sent, wrong, random));
    EXPECT_TRUE(SoftDecoder(code).decode_with_reliabilities(word, reliabilities).beyond_radius);
    EXPECT_EQ(unpack(code, word), sent);
  }
}

TEST(Soft, RefusesBadInputAndWritesNothing) {
  const Code code("rs:m=4,n=15,k=11");
  SoftDecoder decoder(code);
  Bytes word(15, 7);
  Llrs llrs(60, 1);
  llrs[59] = std::numeric_limits<float>::quiet_NaN();
  EXPECT_EQ(decoder.decode(llrs, word).status, Status::bad_symbol);
  EXPECT_EQ(decoder.decode(Llrs(59), word).status, Status::bad_size);
  EXPECT_EQ(decoder.decode_with_reliabilities(word, std::span(llrs).last(15)).status, Status::bad_symbol);
  EXPECT_EQ(decoder.decode_with_reliabilities(word, Llrs(15, -1)).status, Status::bad_symbol);
  EXPECT_EQ(decoder.decode_with_reliabilities(word, Llrs(14)).status, Status::bad_size);
  EXPECT_EQ(SoftDecoder(Code("rs:p=17,n=15,k=11")).decode(llrs, word).status, Status::unsupported);
  EXPECT_EQ(word, Bytes(15, 7));
  EXPECT_THROW(SoftDecoder(code, {.effort = 21}), Error);
  EXPECT_THROW(SoftDecoder(code, {.threshold = -1}), Error);
  for (const float bad : {0.0F, 1.5F, llrs[59]})
    EXPECT_THROW(SoftDecoder(code, {.accept_noise = bad}), Error);
}

}  // namespace
}  // namespace alternant::test
