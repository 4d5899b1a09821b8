// Turbo decoding of product codes: the lanes against the plain route, rates of loss, and unusual LLRs.
#include "lib/frames/turbo.hpp"

#include "tests/decoder/llrs.hpp"

namespace alternant::test {
namespace {

using detail::TurboDecoder;

struct Product {
  Product(std::string_view row_spec, std::string_view column_spec) : rows(row_spec), columns(column_spec) {}

  TurboDecoder decoder(std::string_view isa = {}, std::size_t effort = SoftOptions{}.effort) const {
    return {Code(rows.parameters(), isa), Code(columns.parameters(), isa), {.effort = effort}};
  }

  // A codeword of the rows has each of its symbols in a codeword of the columns.
  Symbols random_frame(Random& random) const {
    std::vector<Symbols> message;
    while (message.size() < columns.k()) message.push_back(random_codeword(rows, random));
    Symbols frame(rows.n() * columns.n());
    for (std::size_t j = 0; j < rows.n(); ++j) {
      Symbols column(columns.n());
      for (std::size_t i = 0; i < columns.k(); ++i)
        column[columns.message_positions().empty() ? i : columns.message_positions()[i]] = message[i][j];
      Bytes word = pack(columns, column);
      EXPECT_EQ(columns.encode(word), Status::clean);
      column = unpack(columns, word);
      for (std::size_t i = 0; i < columns.n(); ++i) frame[i * rows.n() + j] = column[i];
    }
    return frame;
  }

  Llrs send(const Symbols& frame, double decibels, Random& random) const {
    return transmit(rows, frame, deviation_at(rows, decibels) * deviation_at(columns, 0) * std::sqrt(2),
                    random);
  }

  Bytes packed(const Symbols& frame) const {
    const std::size_t bits = bits_of(rows);
    Bytes bytes((frame.size() * bits + 7) / 8);
    for (std::size_t i = 0; i < frame.size() * bits; ++i)
      bytes[i / 8] |=
          static_cast<std::uint8_t>((frame[i / bits] >> (bits - 1 - i % bits) & 1) << (7 - i % 8));
    return bytes;
  }

  // Of so many noisy copies of one frame.
  int losses(double decibels, int frames, std::size_t effort = SoftOptions{}.effort) const {
    Random random(1);
    TurboDecoder turbo = decoder({}, effort);
    const Symbols frame = random_frame(random);
    const Bytes sent = packed(frame);
    Bytes bits(sent.size());
    int lost = 0;
    for (int i = 0; i < frames; ++i)
      lost += turbo.decode(send(frame, decibels, random), bits) && bits == sent ? 0 : 1;
    return lost;
  }

  Code rows;
  Code columns;
};

struct Point {
  const char* rows;
  const char* columns;
  double decibels;
};

// At these levels some frames fail, and their decisions show a difference in any soft bit.
TEST(Turbo, GivesThePlainAnswersOnEveryInstructionSet) {
  Random random(2);
  for (const auto& [rows, columns, decibels] : {Point{"ebch:n=16,k=11", "ebch:n=16,k=11", 0.5},
                                                {"ebch:n=16,k=5", "bch:n=15,k=7", -1},
                                                {"bch:n=7,k=4", "ebch:n=32,k=21", 0.5},
                                                {"ebch:n=64,k=45", "bch:n=15,k=11", 1},
                                                {"bch:n=31,k=16", "ebch:n=8,k=4", 0},
                                                {"ebch:n=8,k=4", "bch:n=70,k=49", 0.5},
                                                {"ebch:n=256,k=231", "bch:n=7,k=4", 2.5},
                                                {"bch:n=7,k=4", "bch:n=200,k=184", 2.5},
                                                {"bch:m=8,t=1,k=4", "ebch:n=40,k=33", 3},
                                                {"rs:m=3,n=7,k=5", "rs:m=3,n=6,k=4", 1}}) {
    const Product product(rows, columns);
    for (const std::size_t effort : {0, 5, 8, 11}) {
      if (effort > 8 && product.rows.n() * product.columns.n() > 256) continue;
      const Symbols frame = product.random_frame(random);
      const Llrs llrs = product.send(frame, decibels, random);
      Bytes expected = product.packed(frame);
      const bool decoded = product.decoder("plain", effort).decode(llrs, expected);
      for (const std::string_view isa : available_isas()) {
        if (isa == "plain") continue;
        SCOPED_TRACE(testing::Message()
                     << rows << " by " << columns << " on " << isa << " at effort " << effort);
        Bytes bits(expected.size(), 0x5a);
        EXPECT_EQ(product.decoder(isa, effort).decode(llrs, bits), decoded);
        EXPECT_EQ(bits, expected);
      }
    }
  }
}

// The limits are AFF3CT's published rates, for 8 iterations of Chase and Pyndiah's method with p = 5.
TEST(Turbo, LosesNoMoreThanPublished) {
  const auto square = [](const char* spec) { return Product(spec, spec); };
  EXPECT_LE(square("ebch:n=16,k=11").losses(1.25, 1000), 173);
  EXPECT_LE(square("ebch:n=32,k=21").losses(1.5, 200), 18);
  EXPECT_LE(square("ebch:n=64,k=57").losses(2.75, 60), 4);
  EXPECT_EQ(square("ebch:n=128,k=113").losses(2.9, 5), 0);
  EXPECT_EQ(square("ebch:n=128,k=106").losses(2.75, 5), 0);
}

TEST(Turbo, LosesLessWithMoreEffort) {
  const Product product("ebch:n=32,k=21", "ebch:n=32,k=21");
  EXPECT_GT(product.losses(1.25, 60, 5), 2 * product.losses(1.25, 60, 9) + 10);
}

// Each of these frames has far more errors than its rows or columns could correct alone.
TEST(Turbo, DecodesAnyTwoCodesOfOneAlphabet) {
  for (const auto& [rows, columns, decibels] : {Point{"bch:n=37,k=25", "ebch:n=21,k=15", 4},
                                                {"golay-24-12", "golay-23-12", 3},
                                                {"ebch:n=64,k=36", "bch:n=15,k=11", 3.5},
                                                {"bch:m=9,t=2,k=282", "bch:m=4,t=1,bits=lsb", 4.5},
                                                {"goppa:m=5,n=32,t=2,seed=1", "ebch:n=16,k=11", 4},
                                                {"rs:m=4,n=15,k=11", "rs:m=4,n=13,k=11", 4},
                                                {"rs:m=8,n=12,k=10", "rs:m=8,n=9,k=7", 5.5},
                                                {"rs:m=10,n=6,k=4", "rs:m=10,n=5,k=3", 8},
                                                {"ccsds-255-239:n=20", "ccsds-255-239:n=18", 22},
                                                {"bch:m=5,t=2,mask=nand", "bch:m=4,t=1,mask=nand", 4},
                                                {"bch:m=4,q=4,t=1", "bch:m=4,q=4,t=2", 4}}) {
    EXPECT_EQ(Product(rows, columns).losses(decibels, 5), 0) << rows << " by " << columns;
  }
}

// Whole symbols that are wrong cost far more than the few bits that a lane can add up.
TEST(Turbo, RepairsBurstsInHardDecisions) {
  Random random(4);
  const Product product("rs:m=8,n=40,k=24", "rs:m=8,n=30,k=18");
  const Symbols frame = product.random_frame(random);
  Llrs llrs = transmit(product.rows, frame, 0, random);
  for (std::size_t row = 0; row < 12; ++row) {
    for (std::size_t bit = 0; bit < 8 * product.rows.t(); ++bit) llrs[row * 8 * product.rows.n() + bit] *= -1;
  }
  Bytes bits(frame.size());
  EXPECT_TRUE(product.decoder().decode(llrs, bits));
  EXPECT_EQ(bits, product.packed(frame));
}

TEST(Turbo, RefusesCodesWithoutTheSameBits) {
  EXPECT_THROW(Product("bch:n=15,k=11", "rs:m=4,n=15,k=11").decoder(), Error);
  EXPECT_THROW(Product("rs:p=7,n=6,k=4", "rs:p=7,n=6,k=4").decoder(), Error);
}

class TurboLlrs : public testing::TestWithParam<const char*> {
 protected:
  bool recovers() { return decode() && bits == product.packed(frame); }
  bool decode() { return turbo.decode(llrs, bits); }
  float sign_of(std::size_t bit) const { return frame[bit] != 0 ? -1 : 1; }

  Random random{3};
  Product product{"ebch:n=32,k=21", "bch:n=15,k=11"};
  TurboDecoder turbo = product.decoder(GetParam());
  Symbols frame = product.random_frame(random);
  Llrs llrs = product.send(frame, 3.5, random);
  Bytes bits = product.packed(frame);
};
INSTANTIATE_TEST_SUITE_P(Routes, TurboLlrs, testing::Values("", "plain"));

TEST_P(TurboLlrs, MayHaveAnyScale) {
  const Llrs unscaled = llrs;
  for (const float scale : {1e-37F, 3e-5F, 1.0F, 77.0F, 1e37F}) {
    std::ranges::transform(unscaled, llrs.begin(), [=](float llr) { return scale * llr; });
    EXPECT_TRUE(recovers()) << scale;
  }
}

TEST_P(TurboLlrs, MayBeCertainOrUnknown) {
  for (std::size_t i = 0; i + 3 < llrs.size(); i += 19) {
    llrs[i] = sign_of(i) * kInfinity;
    llrs[i + 1] = sign_of(i + 1) * std::numeric_limits<float>::max();
    llrs[i + 2] = 0;
    llrs[i + 3] = std::nanf("");
  }
  EXPECT_TRUE(recovers());
  for (const float size : {kInfinity, std::numeric_limits<float>::denorm_min()}) {
    for (std::size_t i = 0; i < llrs.size(); ++i) llrs[i] = sign_of(i) * size;
    EXPECT_TRUE(recovers()) << size;
  }
}

TEST_P(TurboLlrs, MayBeHardDecisions) {
  for (std::size_t i = 0; i < llrs.size(); ++i) llrs[i] = i % 37 == 0 ? -sign_of(i) : sign_of(i);
  EXPECT_TRUE(recovers());
}

// Zeros would pass for the codeword of zeros.
TEST_P(TurboLlrs, AreNoAnswerWhereTheySayTooLittle) {
  for (const float nothing : {0.0F, -0.0F, std::nanf("")}) {
    std::ranges::fill(llrs, nothing);
    EXPECT_FALSE(decode());
    std::fill_n(llrs.begin(), llrs.size() / 3, 1);
    EXPECT_FALSE(decode());
  }
}

}  // namespace
}  // namespace alternant::test
