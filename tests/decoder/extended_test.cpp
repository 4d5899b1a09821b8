// Extended codes, and those that are decoded to their true distance.
#include <numeric>

#include "tests/decoder/words.hpp"

namespace alternant::test {
namespace {

// Every pattern of `weight` errors on the word, as far as `from`.
void for_each_error(const Code& code, Symbols& word, std::size_t weight, std::size_t from,
                    const std::function<void()>& visit) {
  if (weight == 0) return visit();
  for (std::size_t j = from; j < code.n(); ++j) {
    const Element kept = word[j];
    for (std::uint32_t other = 0; other < code.q(); ++other) {
      word[j] = static_cast<Element>(other);
      if (other != kept) for_each_error(code, word, weight - 1, j + 1, visit);
    }
    word[j] = kept;
  }
}

TEST(ExtendedBch, IsTheCyclicWordAndItsParity) {
  Random random(1);
  for (const auto& [extended, cyclic] : {std::pair{"ebch:n=32,k=21", "bch:n=31,k=21"},
                                         {"ebch:m=7,t=3,k=40", "bch:m=7,t=3,k=40"},
                                         {"ebch:m=5,d=6,fcr=27", "bch:m=5,d=5,fcr=27"},
                                         {"ebch:p=3,m=3,t=2", "bch:p=3,m=3,t=2"}}) {
    const Code code(extended);
    EXPECT_EQ(code.r(), Code(cyclic).r() + 1);
    EXPECT_TRUE(Code(format_spec(code.parameters())).parameters() == code.parameters());
    for (int round = 0; round < 20; ++round) {
      Symbols word = random_codeword(code, random);
      EXPECT_EQ(std::accumulate(word.begin(), word.end(), 0U) % code.q(), 0) << extended;
      word.pop_back();
      EXPECT_TRUE(is_codeword(Code(cyclic), word)) << extended;
    }
  }
  EXPECT_THROW(Code("ebch:m=5,t=2,fcr=3"), Error);
  EXPECT_THROW(Code("ebch:n=32,k=21,mask=nand"), Error);
  EXPECT_EQ(Code("bch:n=64,k=57").field().m(), 7);
}

TEST(ExtendedBch, DetectsEveryTripleErrorOfPocsag) {
  const Code code("ebch:n=32,k=21");
  Decoder decoder(code);
  Symbols word(32);
  std::size_t refused = 0;
  for_each_error(code, word, 3, 0, [&] { refused += decoder.locate(pack(code, word)).ok() ? 0 : 1; });
  EXPECT_EQ(refused, 4960);
}

TEST(ExtendedReedSolomon, CancelsTheRootsBesideItsRun) {
  Random random(2);
  for (const char* spec : {"rs:m=4,n=16,k=10,extended=low", "rs:m=4,n=16,k=11,fcr=5,extended=high",
                           "rs:m=4,n=16,k=10,step=2,extended=both", "rs:m=4,n=17,k=11,fcr=0,extended=both",
                           "rs:m=8,poly=0x187,n=257,k=253,extended=both", "rs:p=7,n=8,k=4,extended=both",
                           "rs:p=3,m=2,n=10,k=8,extended=both", "rs:m=10,n=40,k=39,extended=low"}) {
    const Code code(spec);
    const auto& rs = std::get<ReedSolomon>(code.parameters());
    EXPECT_EQ(code.r(), rs.n - rs.k);
    const GaloisField field(rs.field.p, rs.field.m, rs.field.poly);
    const std::size_t low = rs.extended == Extension::high ? 0 : 1;
    const std::size_t high = rs.extended == Extension::low ? 0 : 1;
    const Symbols word = random_codeword(code, random);
    for (std::size_t i = 0; i < code.r(); ++i) {
      const Element root =
          field.power(static_cast<Element>(rs.field.alpha), rs.step * (field.size() - 1 + rs.fcr + i - low));
      Element value = 0;
      for (std::size_t j = 0; j < rs.n - low - high; ++j)
        value = field.add(field.multiply(value, root), word[j]);
      if (i < low) value = field.add(value, word[rs.n - 1 - high]);
      if (i + high == code.r()) value = field.add(value, word.back());
      EXPECT_EQ(value, 0) << spec << ", check " << i;
    }
  }
  EXPECT_THROW(Code("rs:m=4,n=17,k=11,extended=low"), Error);
  EXPECT_THROW(Code("rs:m=10,n=1025,k=1000,extended=both"), Error);
  EXPECT_THROW(Code("rs:m=4,n=16,k=15,extended=both"), Error);
}

TEST(Golay, DecodesEverySyndrome) {
  Random random(3);
  for (const auto& [spec, distance, syndromes] :
       {std::tuple{"golay-23-12", 7U, 2048U}, {"golay-24-12", 8U, 2325U}, {"golay-11-6", 5U, 243U}}) {
    const Code code(spec);
    ASSERT_EQ(code.r(), distance - 1);
    Decoder decoder(code);
    const Symbols sent = random_codeword(code, random);
    Symbols received = sent;
    Bytes batch;
    for (std::size_t weight = 0; 2 * weight <= distance; ++weight) {
      for_each_error(code, received, weight, 0, [&, within = 2 * weight < distance] {
        Bytes word = pack(code, received);
        if (within) batch.insert(batch.end(), word.begin(), word.end());
        ASSERT_EQ(decoder.decode(word).ok(), within);
        ASSERT_EQ(unpack(code, word), within ? sent : received);
      });
    }
    EXPECT_EQ(decoder.decode_many(batch, code.word_bytes()).corrected, syndromes - 1) << spec;
    EXPECT_EQ(unpack(code, Bytes(batch.end() - static_cast<std::ptrdiff_t>(code.word_bytes()), batch.end())),
              sent);
  }
}

TEST(Golay, FillsErasuresToItsDistance) {
  Random random(4);
  for (const char* spec : {"golay-23-12", "golay-24-12", "golay-24-12:n=18", "golay-11-6"}) {
    for (const std::string_view isa : available_isas()) {
      const Code code(spec, isa);
      Decoder decoder(code);
      for (int round = 0; round < 200; ++round) {
        const Symbols sent = random_codeword(code, random);
        const std::size_t erased = random.below(code.r() + 2);
        const Positions hit = random.positions(erased + (code.r() + 1 - erased) / 2, 0, code.n());
        const bool within = 2 * hit.size() - erased <= code.r();
        const Positions erasures =
            in_buffer(code, {hit.begin(), hit.begin() + static_cast<std::ptrdiff_t>(erased)});
        const Positions wrong(hit.begin() + random.below(erased + 1), hit.end());
        const Bytes received = pack(code, damaged(code, sent, wrong, random));
        Bytes word = received;
        const Result result = decoder.decode(word, erasures);
        if (within) {
          ASSERT_EQ(unpack(code, word), sent) << label(code);
        }
        ASSERT_TRUE(result.ok() ? is_codeword(code, unpack(code, word)) : word == received);

        Symbols marks(code.n());
        for (std::size_t i = 0; i < erased; ++i) marks[hit[i]] = 1;
        Bytes again = received;
        ASSERT_EQ(decoder.decode_with_erasures(again, pack(code, marks), again.size()).status, result.status);
        ASSERT_EQ(again, word);
      }
    }
  }
}

TEST(Golay, KeepsToASmallerRadiusAndToItsSyndromes) {
  const Code code("golay-23-12");
  Symbols received(23);
  received[0] = received[9] = received[22] = 1;
  const Bytes word = pack(code, received);
  EXPECT_EQ(Decoder(code, {.radius = 2}).locate(word).status, Status::uncorrectable);
  Decoder decoder(code);
  Symbols syndromes(code.syndrome_count());
  ASSERT_EQ(decoder.syndromes(word, syndromes), Status::uncorrectable);
  EXPECT_EQ(positions_of(decoder.locate_from_syndromes(syndromes, word.size())), in_buffer(code, {0, 9, 22}));
  syndromes[1] ^= 1;
  EXPECT_EQ(decoder.locate_from_syndromes(syndromes, word.size()).status, Status::uncorrectable);
  EXPECT_THROW(Code("bch:n=63,k=36,distance=true"), Error);
}

}  // namespace
}  // namespace alternant::test
