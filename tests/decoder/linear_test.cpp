// Binary codes that are given by their matrix are decoded to their true distance.
#include <algorithm>

#include "tests/decoder/words.hpp"

namespace alternant::test {
namespace {

// The matrix's own answer, with none of the library.
Symbols linear_word(const Linear& code, Symbols message) {
  std::uint32_t parity = 0;
  for (std::size_t i = 0; i < code.k; ++i) parity ^= message[i] * code.parities[i];
  for (std::uint32_t bit = code.n - code.k; bit-- > 0;) message.push_back(parity >> bit & 1);
  return message;
}

TEST(Linear, ReachesTheLeastWeightOfAnyCodeword) {
  Random random(1);
  for (int trial = 0; trial < 60; ++trial) {
    Linear matrix{.k = random.between(1, 8)};
    const std::uint32_t parity = random.between(2, trial < 55 ? 14 : 20);
    matrix.n = matrix.k + parity;
    for (std::size_t i = 0; i < matrix.k; ++i)
      matrix.parities.push_back(random.between(1, (1U << parity) - 1));
    std::ptrdiff_t distance = matrix.n;
    for (std::uint32_t message = 1; message >> matrix.k == 0; ++message) {
      Symbols bits;
      for (std::size_t i = 0; i < matrix.k; ++i) bits.push_back(message >> i & 1);
      distance = std::min(distance, std::ranges::count(linear_word(matrix, bits), 1));
    }
    for (const std::string_view isa : available_isas()) {
      const Code code(matrix, isa);
      ASSERT_EQ(code.r() + 1, static_cast<std::size_t>(distance)) << label(code);
      const Symbols sent = linear_word(matrix, random.symbols(matrix.k, 2));
      ASSERT_EQ(Code(format_spec(code.parameters())).parameters(), code.parameters());
      Bytes word = pack(code, damaged(code, sent, random.positions(parity, matrix.k, matrix.n), random));
      ASSERT_EQ(code.encode(word), Status::clean);
      ASSERT_EQ(unpack(code, word), sent) << label(code);

      const std::size_t errors = random.between(0, code.t());
      const Positions hit = random.positions(code.r() - errors, 0, code.n());
      word = pack(code, damaged(code, sent, hit, random));
      const Positions erased(hit.begin() + static_cast<std::ptrdiff_t>(errors), hit.end());
      ASSERT_TRUE(Decoder(code).decode(word, in_buffer(code, erased)).ok()) << label(code);
      EXPECT_EQ(unpack(code, word), sent) << label(code);
    }
  }
}

// As flash has it: a pair of parities for each bit of a bit's address.
TEST(Linear, ALongHammingCodeCorrectsOneBitAndDetectsTwo) {
  Linear matrix{.n = 2048 + 22, .k = 2048};
  for (std::uint32_t address = 0; address < matrix.k; ++address)
    matrix.parities.push_back(address << 11 | (address ^ 2047));
  const Code code(matrix);
  EXPECT_EQ(code.r(), 3U);
  Random random(2);
  const Symbols sent = linear_word(matrix, random.symbols(matrix.k, 2));
  for (std::size_t errors = 0; errors < 60; ++errors) {
    Bytes word = pack(code, damaged(code, sent, random.positions(errors % 3, 0, code.n()), random));
    EXPECT_EQ(Decoder(code).decode(word).ok(), errors % 3 < 2);
    EXPECT_EQ(unpack(code, word) == sent, errors % 3 < 2);
  }
}

TEST(Linear, ChecksAreTheMatrixByRows) {
  EXPECT_EQ(parse_spec("linear:k=4,checks=0b1101:0b1011:0b0111"),
            parse_spec("linear:n=7,k=4,parities=6:5:3:7"));
  EXPECT_EQ(Framing("ax100-header").code().r(), 7U);
  for (const char* spec :
       {"linear:k=4", "linear:checks=1:2", "linear:k=2,checks=7:1", "linear:k=3,checks=3:1",
        "linear:n=4,parities=7:7", "linear:k=2,checks=3:1,parities=1:1", "linear:parities=0xffffffff"})
    EXPECT_THROW(Code{spec}, Error) << spec;
}

TEST(Linear, TakesSoftDecisions) {
  const Code code = Framing("ax100-header").code();
  Random random(3);
  const Symbols sent = random_codeword(code, random);
  std::vector<float> llrs;
  for (const Element bit : sent) llrs.push_back(bit != 0 ? -4 : 4);
  for (const std::uint32_t bit : random.positions(4, 0, 24)) llrs[bit] /= -20;
  for (const SoftMethod method : {SoftMethod::automatic, SoftMethod::osd, SoftMethod::trials}) {
    Bytes word(code.word_bytes());
    EXPECT_TRUE(SoftDecoder(code, {.method = method}).decode(llrs, word).ok());
    EXPECT_EQ(unpack(code, word), sent);
  }
  EXPECT_THROW(SoftDecoder(code, {.method = SoftMethod::chase}), Error);
  EXPECT_THROW(Decoder(code, {.joint = true}), Error);
}

}  // namespace
}  // namespace alternant::test
