// The decoder's other calls and options, and what it refuses.
#include <alternant/stages.hpp>

#include <algorithm>
#include <cstdlib>

#include "tests/decoder/words.hpp"

namespace alternant::test {
namespace {

static_assert(std::constructible_from<ConstBuffer, std::string_view> &&
              std::constructible_from<Buffer, char (&)[4]>);
static_assert(!std::constructible_from<ConstBuffer, decltype("text")> &&
              !std::constructible_from<Buffer, const Bytes&>);

TEST(Interface, ChecksLocatesAndDecodesFromSyndromes) {
  Random random(10);
  for (const std::string& spec : varied_specs()) {
    for (const std::string_view isa : {available_isas().front(), std::string_view("plain")}) {
      const Code code(spec, isa);
      SCOPED_TRACE(label(code));
      Decoder decoder(code);
      const Symbols sent = random_codeword(code, random);
      const Symbols received = damaged(code, sent, random.positions(code.t(), 0, code.n()), random);
      const Positions wrong = in_buffer(code, differences(sent, received));
      Bytes word = pack(code, received);

      EXPECT_EQ(decoder.check(word), Status::uncorrectable);
      EXPECT_EQ(positions_of(decoder.locate(word)), wrong);
      Symbols syndromes(code.r());
      EXPECT_EQ(decoder.syndromes(word, syndromes), Status::uncorrectable);
      EXPECT_EQ(syndromes, stages::syndromes(code, received));
      ASSERT_EQ(word, pack(code, received));

      if (code.message_positions().empty()) {
        Bytes encoded = word;
        ASSERT_EQ(code.encode(encoded), Status::clean);
        Symbols difference = unpack(code, encoded);
        for (std::size_t j = 0; j < code.n(); ++j)
          difference[j] = code.field().subtract(received[j], difference[j]);
        const Bytes remainder = pack(code, difference);
        EXPECT_EQ(positions_of(decoder.locate_from_remainder(std::span(remainder).last(code.parity_bytes()),
                                                             word.size())),
                  wrong);
      } else {
        EXPECT_EQ(
            decoder.locate_from_remainder(std::span(word).last(code.parity_bytes()), word.size()).status,
            Status::unsupported);
        EXPECT_EQ(code.encode(std::span(word).first(code.message_bytes()),
                              std::span(word).last(code.parity_bytes())),
                  Status::unsupported);
      }

      EXPECT_EQ(decoder.correct(word, decoder.locate_from_syndromes(syndromes, word.size())),
                Status::corrected);
      EXPECT_EQ(word, pack(code, sent));
      EXPECT_EQ(decoder.syndromes(word, syndromes), Status::clean);
      EXPECT_EQ(syndromes, Symbols(code.r()));
      EXPECT_EQ(decoder.locate_from_syndromes(syndromes, word.size()).status, Status::clean);
    }
  }
}

// No binary word has these syndromes, though their locator has a root.
TEST(Interface, SuppliedSyndromesAreNotTrustedToBeBinary) {
  const Code code("bch:n=15,k=7");
  Symbols word(15);
  word[3] = 1;
  Symbols syndromes = stages::syndromes(code, word);
  for (Element& syndrome : syndromes) syndrome = code.field().multiply(syndrome, 7);
  EXPECT_EQ(Decoder(code).locate_from_syndromes(syndromes, code.word_bytes()).status, Status::uncorrectable);
}

TEST(Interface, ARadiusLimitsErrorsButNotErasures) {
  Random random(11);
  const Code code("dvb-204-188");
  for (const Solver solver : kSolvers) {
    for (const std::size_t radius : {0, 3}) {
      Decoder decoder(code, {solver, radius});
      for (const std::size_t errors : {radius, radius + 1}) {
        const Positions positions = random.positions(errors + 6, 0, code.n());
        Bytes word = pack(code, damaged(code, random_codeword(code, random), positions, random));
        EXPECT_EQ(decoder.decode(word, std::span(positions).first(6)).ok(), errors == radius);
      }
    }
  }
  EXPECT_THROW(Decoder(code, {.radius = 9}), Error);
  EXPECT_THROW(Decoder(code, {.joint_radius = 9}), Error);
  EXPECT_THROW(Decoder(code, {.joint = true, .joint_radius = 17}), Error);
  EXPECT_THROW(Decoder(code, {.solver = static_cast<Solver>(3)}), Error);
}

TEST(Interface, ARepeatedErasureCountsOnce) {
  Decoder decoder(Code("rs:n=10,k=8"));
  Bytes word{0, 0, 9, 0, 0, 0, 0, 4, 0, 0};
  EXPECT_EQ(positions_of(decoder.decode(word, Positions{7, 2, 7, 7, 2})), (Positions{2, 7}));
  EXPECT_EQ(word, Bytes(10));
}

TEST(Interface, MoreErasuresThanChecksLeaveNoUniqueAnswer) {
  Decoder decoder(Code("rs:n=10,k=8"));
  for (const Symbols& syndromes : {Symbols{0, 0}, Symbols{1, 2}})
    EXPECT_EQ(decoder.locate_from_syndromes(syndromes, 10, Positions{0, 1, 2}).status, Status::uncorrectable);
}

TEST(Interface, PaddingIsNeverAnError) {
  for (const std::string_view isa : available_isas()) {
    for (const char* spec :
         {"pocsag-31-21", "bch:n=31,k=21,bits=lsb", "goppa:m=5,n=31,t=2,seed=1", "bch:m=11,t=3,k=1021"}) {
      const Code code(spec, isa);
      Bytes word = pack(code, Symbols(code.n(), 1));
      for (std::uint8_t& byte : word) byte ^= 0xff;
      Decoder decoder(code);
      EXPECT_EQ(decoder.decode(word).status, Status::clean) << label(code);
      const auto bits = static_cast<std::uint32_t>(8 * word.size());
      EXPECT_EQ(decoder.decode(word, Positions{0, 1, 2, 3, 4, bits - 1}).status, Status::clean);
      EXPECT_EQ(decoder.decode(word, Positions{bits}).status, Status::bad_erasure);
      ASSERT_EQ(code.encode(word), Status::clean);
      EXPECT_EQ(word, Bytes(word.size())) << label(code);
    }
  }
}

TEST(Interface, ErasedPagesAreToldFromBadOnes) {
  const Code code("linux-bch:m=13,t=8,k=4096");
  Decoder decoder(code, {.detect_erased = true});
  Bytes page(code.word_bytes(), 0xff);
  EXPECT_EQ(Decoder(code).decode(page).status, Status::uncorrectable);
  EXPECT_EQ(decoder.decode(page).status, Status::erased);
  page[1] = 0x01;
  page.back() = 0xfe;
  const Bytes before = page;
  const Result result = decoder.decode(page);
  EXPECT_EQ(result.status, Status::erased);
  EXPECT_EQ(page, Bytes(page.size(), 0xff));
  EXPECT_EQ(positions_of(result), (Positions{8, 9, 10, 11, 12, 13, 14, 4199}));
  page = before;
  const Summary summary = decoder.decode_many(page, page.size());
  EXPECT_TRUE(summary.ok() && summary.erased == 1 && summary.failed == 0);
  EXPECT_EQ(page, Bytes(page.size(), 0xff));
  page = before;
  page[300] = 0xef;
  EXPECT_EQ(decoder.decode(page).status, Status::uncorrectable);
  EXPECT_THROW(Decoder(Code("dvb-204-188"), {.detect_erased = true}), Error);
}

TEST(Interface, AnErasedPageIsNotCorrectedIntoANearbyCodeword) {
  const Code code("linux-bch:m=8,t=2,k=80");
  Bytes page(code.word_bytes(), 0xff);
  Decoder decoder(code, {.detect_erased = true});
  EXPECT_EQ(decoder.decode(page).status, Status::erased);
  // Halfway between the two, blank flash wins.
  Bytes halfway = page;
  Decoder unaware(code);
  const std::uint32_t bit = unaware.locate(page).positions[0];
  halfway[bit / 8] ^= static_cast<std::uint8_t>(0x80 >> bit % 8);
  EXPECT_EQ(decoder.decode(halfway).status, Status::erased);
  EXPECT_EQ(Decoder(code).decode(page).positions.size(), 2U);
  EXPECT_EQ(decoder.decode(page).status, Status::clean);
}

// Linux's NAND layer stores the parity plus the complement of an erased page's parity.
TEST(Interface, TheNandMaskMakesAnErasedPageACodeword) {
  Random random(12);
  for (const std::string_view isa : available_isas()) {
    for (const std::string spec : {"linux-bch:m=13,t=4,k=4096", "linux-bch:m=6,t=5,k=32,bits=lsb"}) {
      const Code bare(spec, isa);
      const Code masked(spec + ",mask=nand", isa);
      Bytes erased(bare.word_bytes(), 0xff);
      ASSERT_EQ(bare.encode(erased), Status::clean);
      Bytes wanted = pack(bare, random_codeword(bare, random));
      Bytes word = wanted;
      for (std::size_t i = bare.message_bytes(); i < word.size(); ++i)
        wanted[i] ^= static_cast<std::uint8_t>(~erased[i]);
      ASSERT_EQ(masked.encode(word), Status::clean);
      EXPECT_EQ(word, wanted) << label(masked);
      const Symbols bits = unpack(masked, word);
      EXPECT_EQ(pack(masked, bits), wanted);
      std::vector<float> llrs(bits.size());
      std::ranges::transform(bits, llrs.begin(), [](Element bit) { return bit == 0 ? 1.0F : -1.0F; });
      EXPECT_EQ(SoftDecoder(masked).decode(llrs, word).status, Status::clean);
      EXPECT_EQ(word, wanted);

      Bytes page(word.size(), 0xff);
      page[2] = 0xf3;
      EXPECT_EQ(Decoder(masked).decode(page).positions.size(), 2U);
      EXPECT_EQ(page, Bytes(word.size(), 0xff));
    }
  }
}

TEST(Interface, RefusesBadArgumentsAndWritesNothing) {
  const Code code("ieee8023-528-514");
  Decoder decoder(code);
  Symbols word(528);
  word[0] = 5;
  Symbols longer(529);
  Symbols parity_only(14);
  const Symbols before = word;
  EXPECT_EQ(decoder.decode(longer).status, Status::bad_size);
  EXPECT_EQ(decoder.decode(parity_only).status, Status::bad_size);
  EXPECT_EQ(decoder.decode(Buffer(word.data(), 1055)).status, Status::bad_size);
  EXPECT_EQ(decoder.decode({std::span(word).first(500), std::span(word).last(13)}).status, Status::bad_size);
  EXPECT_EQ(decoder.decode(Buffer(nullptr, 1056)).status, Status::bad_argument);
  EXPECT_EQ(decoder.decode({std::span(word).first(514), Buffer(nullptr, 28)}).status, Status::bad_argument);
  EXPECT_EQ(decoder.decode(word, Positions{528}).status, Status::bad_erasure);
  EXPECT_EQ(decoder.decode(std::span(word).first(100), Positions{100}).status, Status::bad_erasure);
  EXPECT_EQ(decoder.syndromes(word, longer), Status::bad_size);
  EXPECT_EQ(decoder.locate_from_syndromes(Symbols(13), 1056).status, Status::bad_size);
  EXPECT_EQ(decoder.locate_from_syndromes(Symbols(14), 1058).status, Status::bad_size);
  EXPECT_EQ(decoder.locate_from_syndromes(Symbols(14, 1024), 1056).status, Status::bad_symbol);
  EXPECT_EQ(decoder.locate_from_remainder(Symbols(14, 1024), 1056).status, Status::bad_symbol);
  EXPECT_EQ(decoder.locate_from_remainder(Symbols(13), 1056).status, Status::bad_size);
  const Positions outside{528};
  const Positions inside{1};
  EXPECT_EQ(decoder.correct(word, {Status::corrected, outside, Symbols{1}}), Status::bad_size);
  EXPECT_EQ(decoder.correct(word, {Status::corrected, inside, Symbols{1024}}), Status::bad_symbol);
  EXPECT_EQ(decoder.correct(word, {Status::corrected, inside, {}}), Status::bad_argument);
  EXPECT_EQ(decoder.correct(word, {Status::uncorrectable, inside, Symbols{1}}), Status::uncorrectable);
  EXPECT_EQ(word, before);

  for (const std::size_t j : {3, 527}) {
    word = before;
    word[j] = 1024;
    EXPECT_EQ(decoder.decode(word).status, Status::bad_symbol);
    EXPECT_EQ(decoder.check(word), Status::bad_symbol);
    EXPECT_EQ(code.pack(word, std::span(longer).first(528)), Status::bad_symbol);
    EXPECT_EQ(code.encode(word), j < code.k() ? Status::bad_symbol : Status::clean);
  }
  Symbols prime(9, 929);
  EXPECT_EQ(Code("pdf417:n=9,k=5").encode(prime), Status::bad_symbol);
  EXPECT_EQ(Code("rs:n=18,k=10").encode(prime), Status::bad_size);
}

TEST(Interface, TheStagesRefuseBadArguments) {
  const Code code("rs:m=3,n=7,k=3");
  const GaloisField other(2, 4);
  EXPECT_THROW(stages::syndromes(code, Symbols(6)), Error);
  EXPECT_THROW(stages::syndromes(code, Symbols(7, 8)), Error);
  EXPECT_THROW(stages::solve_key_equation(code, Symbols(4), Positions{7}), Error);
  EXPECT_THROW(stages::chien_search(code, Polynomial(other, {9, 1})), Error);
  const auto solution =
      stages::solve_key_equation(code, stages::syndromes(code, Symbols{0, 3, 0, 0, 0, 0, 0}));
  ASSERT_TRUE(solution);
  EXPECT_EQ(stages::forney(code, *solution, Positions{1}), Symbols{3});
  EXPECT_THROW(stages::forney(code, *solution, Positions{2}), Error);
  EXPECT_FALSE(stages::verify(code, solution->minimal, {}));
}

void set_isa_variable(const char* value) {
#if defined(_WIN32)
  _putenv_s("ALTERNANT_ISA", value);
#else
  setenv("ALTERNANT_ISA", value, 1);
#endif
}

TEST(Interface, TheEnvironmentPicksTheInstructionSet) {
  const char* set = std::getenv("ALTERNANT_ISA");
  const std::string before = set != nullptr ? set : "";
  set_isa_variable("scalar");
  EXPECT_EQ(Code("dvb-204-188").isa(), "scalar");
  EXPECT_EQ(Code("dvb-204-188", "plain").isa(), "plain");
  set_isa_variable("mmx");
  EXPECT_THROW(Code("dvb-204-188"), Error);
  set_isa_variable("");
  EXPECT_EQ(Code("dvb-204-188").isa(), available_isas().front());
  set_isa_variable(before.c_str());
}

TEST(Interface, TablesStayWithinTheirBudgets) {
  const std::pair<const char*, std::size_t> kBudgets[] = {{"rs:n=255,k=223", 256 << 10},
                                                          {"ccsds-255-223", 256 << 10},
                                                          {"linux-bch:m=14,t=40,k=8192", 1 << 20},
                                                          {"linux-bch:m=15,t=24,k=16384", 1 << 20}};
  for (const std::string_view isa : available_isas()) {
    for (const auto& [spec, budget] : kBudgets)
      EXPECT_LT(Code(spec, isa).table_bytes(), budget) << spec << " on " << isa;
  }
}

// NOLINTBEGIN(bugprone-use-after-move,clang-analyzer-cplusplus.Move)
TEST(Interface, ADecoderThatWasMovedFromRefusesEveryCall) {
  const Code code("rs:n=14,k=10");
  Bytes word(14);
  Decoder decoder(code);
  Decoder taker = std::move(decoder);
  Symbols syndromes(4);
  const std::vector<void*> shards(14, word.data());
  for (const Status status :
       {decoder.decode(word).status, decoder.locate(word).status, decoder.check(word),
        decoder.syndromes(word, syndromes), decoder.locate_from_syndromes(syndromes, 14).status,
        decoder.locate_from_remainder(Bytes(4), 14).status, decoder.correct(word, {}),
        decoder.decode_many(word, 14).status, decoder.rebuild_shards(shards, 1, {}).status,
        decoder.decode_shards(shards, 1).status}) {
    EXPECT_EQ(status, Status::bad_argument);
  }
  EXPECT_GT(decoder.code().n(), 0U);
  decoder = std::move(taker);
  EXPECT_EQ(decoder.decode(word).status, Status::clean);

  SoftDecoder soft(code);
  const SoftDecoder soft_taker = std::move(soft);
  EXPECT_EQ(soft.decode(std::vector<float>(112, 1), word).status, Status::bad_argument);
  EXPECT_EQ(soft.decode(std::vector<std::int8_t>(112, 1), word).status, Status::bad_argument);
  EXPECT_EQ(soft.decode_with_reliabilities(word, std::vector<float>(14, 1)).status, Status::bad_argument);
  EXPECT_GT(soft.code().n(), 0U);
}
// NOLINTEND(bugprone-use-after-move,clang-analyzer-cplusplus.Move)

}  // namespace
}  // namespace alternant::test
