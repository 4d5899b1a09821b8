// Routes that pay only for some damage, or for some matrices, against the plain stages.
#include "tests/decoder/planned.hpp"
#include "tests/decoder/store.hpp"

namespace alternant::test {
namespace {

using detail::Route;
using detail::Task;

std::vector<Bytes> words_with(const Code& code, const std::vector<std::size_t>& errors, Random& random) {
  std::vector<Bytes> words;
  for (const std::size_t count : errors) {
    Bytes word = pack(code, random.symbols(code.n(), code.q()));
    EXPECT_EQ(code.encode(word), Status::clean);
    words.push_back(
        pack(code, damaged(code, unpack(code, word), random.positions(count, 0, code.n()), random)));
  }
  return words;
}

// The words lack so many leading bytes, and any errors there.
void expect_plain_answers(const Code& code, const std::vector<Bytes>& words, std::size_t skipped,
                          const DecoderOptions& options = {}) {
  const Code plain(code.parameters(), "plain");
  Decoder reference(plain, options);
  Decoder decoder(code, options);
  Bytes batch;
  Bytes wanted;
  for (const Bytes& whole : words) {
    Bytes lead(whole.begin(), whole.begin() + static_cast<std::ptrdiff_t>(skipped));
    lead.resize(whole.size());
    EXPECT_EQ(plain.encode(lead), Status::clean);
    Bytes word;
    for (std::size_t i = skipped; i < whole.size(); ++i)
      word.push_back(skipped == 0 ? whole[i] : whole[i] ^ lead[i]);
    batch.insert(batch.end(), word.begin(), word.end());
    Bytes answer = word;
    EXPECT_EQ(decoder.decode(word).status, reference.decode(answer).status);
    ASSERT_TRUE(word == answer);
    wanted.insert(wanted.end(), answer.begin(), answer.end());
  }
  std::ignore = decoder.decode_many(batch, code.word_bytes() - skipped);
  EXPECT_TRUE(batch == wanted);
}

TEST(Shortcuts, ForLightDamageGiveThePlainAnswersAsTheDamageComesAndGoes) {
  Random random(1);
  for (const char* spec : {"bch:m=6,t=1", "bch:m=8,t=2,k=100", "bch:m=12,t=3,k=301", "bch:m=7,t=4",
                           "linux-bch:m=13,t=8,k=1024,mask=nand", "bch:m=14,t=24,k=2001,bits=lsb",
                           "bch:m=13,t=40,k=900", "bch:m=15,t=72,k=512"}) {
    const Code plain(spec, "plain");
    std::vector<std::size_t> errors;
    for (const std::size_t most :
         {std::size_t{4}, plain.t() + 2, std::size_t{2}, plain.t() / 2, plain.t() / 4, std::size_t{5}}) {
      for (int i = 0; i < 24; ++i) errors.push_back(random.between(0, most));
    }
    const std::vector<Bytes> words = words_with(plain, errors, random);
    for (const std::string_view isa : available_isas()) {
      if (isa == "plain" || isa == "scalar") continue;
      const Code code(spec, isa);
      SCOPED_TRACE(label(code));
      expect_plain_answers(code, words, 0);
      expect_plain_answers(code, words, 3, {.radius = std::min<std::size_t>(code.t(), 3)});
    }
  }
}

TEST(Shortcuts, FindEachNumberOfFewErrorsInClosedForm) {
  Random random(2);
  const Code plain("bch:m=14,t=24,k=2000", "plain");
  for (std::size_t count = 1; count <= 4 && detail::choose_kernels().kernels->divide != nullptr; ++count) {
    const Planned planned(plain.parameters(), {});
    Bytes word = words_with(plain, {count}, random)[0];
    EXPECT_EQ(Decoder(planned.code).decode(word).positions.size(), count);
    EXPECT_TRUE(planned.took(Task::light_damage, Route::closed_form)) << count;
  }
}

// It is a codeword of each weaker code, so they all see just the one error beside it.
TEST(Shortcuts, AreNotMisledByDamageThatWeakerCodesCannotSee) {
  const Code code("bch:m=13,t=40,k=1600");
  for (const std::size_t t : {4, 9, 19}) {
    const Code weaker("bch:m=13,t=" + std::to_string(t) + ",k=1");
    Symbols damage(code.n());
    Bytes generator = pack(weaker, Symbols(weaker.n(), 1));
    ASSERT_EQ(weaker.encode(generator), Status::clean);
    std::ranges::copy(unpack(weaker, generator), damage.begin() + 100);
    damage[7] = 1;
    const auto weight = static_cast<std::size_t>(std::ranges::count(damage, 1));
    Bytes word = pack(code, damage);
    const Result result = Decoder(code).decode(word);
    EXPECT_EQ(result.status, weight <= code.t() ? Status::corrected : Status::uncorrectable) << t;
    EXPECT_EQ(unpack(code, word), weight <= code.t() ? Symbols(code.n()) : damage);
  }
}

TEST(Shortcuts, ForFewRootsInLanesGiveThePlainAnswers) {
  Random random(3);
  for (const char* spec :
       {"rs:n=32,k=30", "rs:n=255,k=251", "rs:n=100,k=94", "rs:n=256,k=250,extended=high",
        "rs:m=7,n=127,k=121", "rs:m=9,n=60,k=54", "bch:m=11,t=3,k=200", "goppa:m=8,n=200,t=3,seed=1"}) {
    const Code plain(spec, "plain");
    std::vector<std::size_t> errors(640);
    for (std::size_t i = 0; i < errors.size(); ++i) errors[i] = random.between(1, 1 + i / 128);
    const std::vector<Bytes> words = words_with(plain, errors, random);
    for (const std::string_view isa : available_isas()) {
      SCOPED_TRACE(std::string(spec) + ", " + std::string(isa));
      if (isa != "plain" && isa != "scalar") expect_plain_answers(Code(spec, isa), words, 0);
    }
  }
}

TEST(Shortcuts, ForLongWordsServeEveryShortening) {
  Random random(4);
  const Code plain("rs:m=11,n=1200,k=1190,fcr=3", "plain");
  const std::vector<Bytes> words = words_with(plain, {0, 1, 5, 6}, random);
  for (const std::string_view isa : available_isas()) {
    if (isa == "plain" || detail::choose_kernels(isa).kernels->divide == nullptr) continue;
    const Planned planned(plain.parameters(), isa, [](detail::Costs& costs) {
      costs.plane_call = costs.plane_product = costs.plane_cut = 0;
    });
    for (const std::size_t symbols : {1190, 1025, 1024, 513, 512, 129, 64, 63, 1})
      expect_plain_answers(planned.code, words, 2 * (1190 - symbols));
    EXPECT_TRUE(planned.took(Task::syndromes, Route::planes)) << isa;
  }
}

TEST(Shortcuts, ForFewShardsWriteThePlainBytes) {
  for (const auto& [spec, is_nested] : {std::pair{"fft:n=14,k=10", true},
                                        {"fft:n=15,k=11", true},
                                        {"fft:n=20,k=17", true},
                                        {"fft:n=6,k=4", true},
                                        {"fft:n=42,k=38", true},
                                        {"isal-cauchy:n=12,k=8", true},
                                        {"backblaze:n=16,k=12", true},
                                        {"isal-cauchy:n=6,k=4", false},
                                        {"rs:n=14,k=10", false}}) {
    const Code plain(spec, "plain");
    for (const std::string_view isa : available_isas()) {
      if (isa == "plain") continue;
      const Planned planned(plain.parameters(), isa,
                            [](detail::Costs& costs) { costs.fewest_nested_bytes = 0; });
      SCOPED_TRACE(label(planned.code));
      for (const std::size_t bytes : {5, 256, 777}) {
        Random random(bytes);
        Random same(bytes);
        Store store(planned.code, bytes, random);
        const Store wanted(plain, bytes, same);
        EXPECT_TRUE(store == wanted);
        EXPECT_EQ(Decoder(planned.code).decode_shards(store.shards(), bytes).status, Status::clean);
        store.scramble(1, random);
        EXPECT_EQ(Decoder(planned.code).decode_shards(store.shards(), bytes).status, Status::corrected);
        EXPECT_TRUE(store == wanted);
      }
      EXPECT_EQ(planned.took(Task::shards, Route::nested_sums), is_nested);
    }
  }
}

}  // namespace
}  // namespace alternant::test
