// Rows and columns: product codes, and DVD's block.
#include "tests/layers/plain.hpp"

#include <algorithm>

namespace alternant::test {
namespace {

struct Product {
  Product(const std::string& of_rows, const std::string& of_columns)
      : spec("product(" + of_rows + ";" + of_columns + ")"),
        rows(of_rows),
        columns(of_columns),
        framing(spec) {}

  bool is_binary() const { return rows.q() == 2; }
  // Row by row, with a bit or a byte for each.
  Bytes symbols_of(const Bytes& frame) const {
    return is_binary() ? slice(bits_of(frame), 0, rows.n() * columns.n()) : frame;
  }
  Bytes with_errors(const Bytes& frame, const Positions& positions, Random& random) const {
    Bytes symbols = symbols_of(frame);
    for (const std::uint32_t at : positions)
      symbols[at] ^= static_cast<std::uint8_t>(random.between(1, rows.q() - 1));
    return is_binary() ? packed(symbols) : symbols;
  }
  bool holds(const Bytes& frame) const {
    const Bytes symbols = symbols_of(frame);
    const auto all_hold = [&](const Code& code, std::size_t words, std::size_t word_step, std::size_t step) {
      Symbols word(code.n());
      for (std::size_t i = 0; i < words; ++i) {
        for (std::size_t j = 0; j < word.size(); ++j) word[j] = symbols[i * word_step + j * step];
        if (!is_codeword(code, word)) return false;
      }
      return true;
    };
    return all_hold(rows, columns.n(), rows.n(), 1) && all_hold(columns, rows.n(), 1, rows.n());
  }

  std::string spec;
  Code rows;
  Code columns;
  Framing framing;
};

std::vector<Product> varied_products() {
  return {{"bch:n=7,k=4", "bch:n=15,k=7"},
          {"ebch:n=32,k=26", "ebch:n=32,k=26"},
          {"bch:n=63,k=51", "ebch:n=16,k=11"},
          {"rs:m=4,n=15,k=11", "rs:m=4,n=12,k=10"},
          {"rs:m=8,n=32,k=28", "rs:m=8,n=20,k=14"}};
}

TEST(Products, HaveACodewordInEveryRowAndColumn) {
  Random random(1);
  for (const Product& product : varied_products()) {
    const Framing& framing = product.framing;
    const std::size_t width = product.is_binary() ? 1 : 8;
    EXPECT_TRUE(framing.is_layered());
    EXPECT_EQ(framing.frame_bits(), width * product.rows.n() * product.columns.n()) << product.spec;
    EXPECT_EQ(framing.message_bits(), width * product.rows.k() * product.columns.k()) << product.spec;
    Bytes message = random_bytes(framing.message_bytes(), random);
    EXPECT_EQ(FrameEncoder(framing).conform(message), Status::clean);
    const Bytes frame = encoded(framing, message);
    EXPECT_TRUE(product.holds(frame)) << product.spec;

    // The message is the top left corner, and is padded on the left.
    Bytes corner(product.is_binary() ? 8 * message.size() - framing.message_bits() : 0);
    for (std::size_t row = 0; row < product.columns.k(); ++row)
      append(corner, slice(product.symbols_of(frame), row * product.rows.n(), product.rows.k()));
    EXPECT_EQ(product.is_binary() ? packed(corner) : corner, message) << product.spec;
    Bytes extracted(message.size());
    EXPECT_EQ(FrameDecoder(framing).extract_messages(frame, extracted), Status::clean);
    EXPECT_EQ(extracted, message) << product.spec;
  }
}

TEST(Products, RepairMoreThanEitherCode) {
  Random random(2);
  for (const Product& product : varied_products()) {
    FrameDecoder decoder(product.framing);
    // No fewer errors can defeat both a row and a column wherever they lie.
    const std::size_t errors = (product.rows.t() + 1) * (product.columns.t() + 1) - 1;
    const std::size_t n = product.rows.n();
    for (int round = 0; round < rounds(40); ++round) {
      const Bytes sent = random_frame(product.framing, random);
      const Positions positions = round % 2 == 0 ? random.positions(errors, 0, n * product.columns.n())
                                                 : burst(n * random.below(product.columns.n()), errors);
      Bytes frame = product.with_errors(sent, positions, random);
      EXPECT_EQ(decoder.decode(frame).changed, errors) << product.spec << " in round " << round;
      EXPECT_TRUE(frame == sent) << product.spec << " in round " << round;
    }
  }
}

TEST(Products, GiveACodewordOrWhatCameIn) {
  Random random(3);
  for (const Product& product : varied_products()) {
    FrameDecoder decoder(product.framing);
    const std::size_t symbols = product.rows.n() * product.columns.n();
    std::size_t failed = 0;
    for (std::size_t share = 1; share <= 30; ++share) {
      const Bytes received = product.with_errors(random_frame(product.framing, random),
                                                 random.positions(symbols * share / 100, 0, symbols), random);
      Bytes frame = received;
      const Summary summary = decoder.decode(frame);
      failed += summary.failed;
      EXPECT_TRUE(summary.ok() ? product.holds(frame) : frame == received)
          << product.spec << " at " << share << "%";
    }
    EXPECT_GT(failed, 0U) << product.spec;
  }
}

TEST(Products, FailedRowsBecomeErasures) {
  const Product product("rs:m=8,n=40,k=34", "rs:m=8,n=30,k=24");
  Random random(4);
  const Bytes sent = random_frame(product.framing, random);
  // Five errors in each of five rows and five columns, where either code corrects three.
  Positions square;
  for (std::uint32_t i = 0; i < 25; ++i) square.push_back(40 * (3 + 5 * (i / 5)) + 7 * (i % 5));
  Bytes frame = product.with_errors(sent, square, random);
  EXPECT_EQ(FrameDecoder(product.framing).decode(frame).changed, 25U);
  EXPECT_TRUE(frame == sent);
}

TEST(Products, TakeErasedBits) {
  const Product product("ebch:n=32,k=26", "ebch:n=32,k=26");
  Random random(5);
  const Bytes sent = random_frame(product.framing, random);
  Bytes frame = sent;
  Bytes flags(sent.size());
  for (const std::uint32_t at : burst(20, 12)) frame[at] = 0, flags[at] = 0xff;
  EXPECT_EQ(FrameDecoder(product.framing).decode(frame, {}, flags).status, Status::corrected);
  EXPECT_EQ(frame, sent);
}

TEST(Products, TurboRepairsWhatSignsCannot) {
  for (const auto& [spec, deviation] :
       {std::pair{"product(ebch:n=32,k=26;ebch:n=32,k=26)", 0.58},
        {"product(bch:n=63,k=51;bch:n=31,k=26)", 0.58},
        {"product(rs:m=4,n=15,k=13;rs:m=4,n=15,k=13),width=4", 0.52},
        {"product(ebch:n=32,k=26;ebch:n=32,k=26),marker=1acffc1d,xor=5a", 0.58}}) {
    const Framing framing(spec);
    FrameDecoder decoder(framing, {}, {.method = SoftMethod::turbo});
    Random random(6);
    int by_signs = 0;
    int by_turbo = 0;
    for (int round = 0; round < 20; ++round) {
      const Bytes sent = random_frame(framing, random);
      std::vector<float> llrs = noisy_llrs(sent, deviation, random);
      // Nothing protects the padding.
      std::fill(llrs.begin() + static_cast<std::ptrdiff_t>(framing.frame_bits()), llrs.end(), 1.0F);
      Bytes signs(llrs.size());
      std::ranges::transform(llrs, signs.begin(), [](float llr) { return llr < 0; });
      Bytes frame = packed(signs);
      by_signs += decoder.decode(frame).ok() && frame == sent ? 1 : 0;
      by_turbo += decoder.decode_soft(llrs, frame).ok() && frame == sent ? 1 : 0;
    }
    EXPECT_GE(by_turbo, 18) << spec;
    EXPECT_LE(by_signs, 10) << spec;
  }
}

TEST(Products, TurboLeavesTheSignsOfAFrameThatFails) {
  const std::string code = "product(ebch:n=32,k=26;ebch:n=32,k=26)";
  Random random(7);
  // It is a codeword, but has no CRC.
  const Bytes sent = random_frame(Framing(code), random);
  std::vector<float> llrs = noisy_llrs(sent, 0.1, random);
  llrs[0] /= -10;
  Bytes frame(sent.size());
  EXPECT_EQ(FrameDecoder(Framing(code), {}, {}).decode_soft(llrs, frame).changed, 1U);
  EXPECT_EQ(frame, sent);
  const Framing checked(code + " and crc:poly=0x11021,data=20x3@4+4j,ecc=2@0");
  EXPECT_EQ(FrameDecoder(checked, {}, {}).decode_soft(llrs, frame).status, Status::uncorrectable);
  frame[0] ^= 0x80;
  EXPECT_EQ(frame, sent);
}

constexpr std::size_t kDvdRow = 182;

TEST(Dvd, HasARowOfOuterParityAfterEveryTwelve) {
  const Framing framing("dvd-ecc-block");
  ASSERT_EQ(framing.message_bytes(), 16 * 2064U);
  ASSERT_EQ(framing.frame_bytes(), 208 * kDvdRow);
  Random random(8);
  const Bytes message = random_bytes(framing.message_bytes(), random);
  const Bytes block = encoded(framing, message);
  std::vector<Bytes> columns(kDvdRow);
  for (std::size_t row = 0; row < 208; ++row) {
    // ECMA-267, clause 19.
    const Bytes word = slice(block, kDvdRow * (row < 192 ? row + row / 12 : 13 * (row - 191) - 1), kDvdRow);
    EXPECT_TRUE(has_roots(word, 10)) << row;
    EXPECT_TRUE(row >= 192 || slice(word, 0, 172) == slice(message, 172 * row, 172)) << row;
    for (std::size_t i = 0; i < kDvdRow; ++i) columns[i].push_back(word[i]);
  }
  for (const Bytes& column : columns) EXPECT_TRUE(has_roots(column, 16));
}

TEST(Dvd, SurvivesWholeRowsBeingLost) {
  const Framing framing("dvd-ecc-block");
  FrameDecoder decoder(framing);
  Random random(9);
  const Bytes sent = random_frame(framing, random);
  for (const std::size_t rows : {8U, 15U, 16U, 17U}) {
    // The other rows have errors too.
    const Bytes received = spoiled(spoiled(sent, burst(50 * kDvdRow, rows * kDvdRow), random),
                                   random.positions(100, 0, sent.size()), random);
    Bytes block = received;
    EXPECT_EQ(decoder.decode(block).ok(), rows <= 16) << rows;
    EXPECT_TRUE(block == (rows <= 16 ? sent : received)) << rows;
  }
}

// A row of zeros is a word of the inner code, so only the columns can tell.
TEST(Dvd, SurvivesRowsOfZeros) {
  const Framing framing("dvd-ecc-block");
  FrameDecoder decoder(framing);
  Random random(10);
  const Bytes sent = random_frame(framing, random);
  for (const auto& [rows, is_flagged] : {std::pair{1U, false}, {8U, false}, {16U, true}}) {
    Bytes block = sent;
    Bytes flags(sent.size());
    for (const std::uint32_t at : burst(20 * kDvdRow, rows * kDvdRow))
      block[at] = 0, flags[at] = is_flagged ? 0xff : 0;
    EXPECT_EQ(decoder.decode(block, {}, flags).status, Status::corrected) << rows;
    EXPECT_TRUE(block == sent) << rows;
  }
}

}  // namespace
}  // namespace alternant::test
