// Locating errors from what hardware gives, singly and in batches, against locating them in the word.
#include <algorithm>
#include <map>

#include "tests/decoder/words.hpp"

namespace alternant::test {
namespace {

using ErrorsByPosition = std::map<std::uint32_t, Element>;

ErrorsByPosition by_position(std::span<const std::uint32_t> positions, const Element* values) {
  ErrorsByPosition errors;
  for (const std::uint32_t position : positions) errors[position] = *values++;
  return errors;
}

// Shortened words with up to t + 1 errors, what hardware would say of them, and what locate() does.
struct Readings {
  static constexpr std::size_t kWords = 150;

  Readings(const Code& code, Random& random)
      : bytes(code.word_bytes() - random.below(2) * code.symbol_bytes()),
        positions(kWords * code.r()),
        values(positions.size()) {
    Decoder decoder(code);
    for (std::size_t w = 0; w < kWords; ++w) {
      const Positions wrong = random.positions(random.below(code.t() + 2), 8, code.n());
      const Bytes whole = pack(code, damaged(code, random_codeword(code, random, 8), wrong, random));
      const Bytes word(whole.end() - static_cast<std::ptrdiff_t>(bytes), whole.end());
      words.insert(words.end(), word.begin(), word.end());
      const Result result = decoder.locate(word);
      statuses.push_back(result.status);
      errors.push_back(by_position(result.positions, result.values.data()));

      Symbols sums(code.syndrome_count());
      EXPECT_GE(decoder.syndromes(word, sums), Status::uncorrectable);
      syndromes.insert(syndromes.end(), sums.begin(), sums.end());
      for (std::size_t i = 0; i < sums.size(); i += 2) odd.push_back(sums[i]);
      Bytes encoded = word;
      EXPECT_EQ(code.encode(encoded), Status::clean);
      for (std::size_t at = bytes - code.parity_bytes(); at < bytes; ++at)
        remainders.push_back(static_cast<std::uint8_t>(word[at] ^ encoded[at]));
    }
  }

  void expect_listed(const Summary& summary) {
    EXPECT_EQ(summary.failed, std::ranges::count(statuses, Status::uncorrectable));
    const std::size_t share = positions.size() / kWords;
    for (std::size_t w = 0; w < kWords; ++w) {
      ASSERT_EQ(outcomes[w].status, statuses[w]) << w;
      ASSERT_EQ(by_position({&positions[w * share], outcomes[w].changed}, &values[w * share]), errors[w])
          << w;
    }
    std::ranges::fill(outcomes, Outcome{Status::unsupported});
    std::ranges::fill(positions, 0);
  }

  std::size_t bytes;
  Bytes words, remainders;
  Symbols syndromes, odd;
  std::vector<Status> statuses;
  std::vector<ErrorsByPosition> errors;
  std::vector<Outcome> outcomes{kWords};
  Positions positions;
  Symbols values;
};

TEST(WithoutWords, BatchesListWhatLocateFinds) {
  Random random(1);
  for (const std::string spec : {"ccsds-255-223", "rs:m=10,n=100,k=86", "rs:m=16,n=700,k=400", "golay-24-12",
                                 "linux-bch:m=13,t=8,k=4096", "bch:m=6,t=3", "bch:m=7,t=3,fcr=0"}) {
    for (const std::string_view isa : available_isas()) {
      if (spec.starts_with("rs:m=16") && isa != available_isas().front()) continue;
      SCOPED_TRACE(spec + " on " + std::string(isa));
      const Code code(spec, isa);
      Readings read(code, random);
      Decoder decoder(code);
      const Corrections room{read.positions, read.values};
      read.expect_listed(decoder.locate_many_from_syndromes(read.syndromes, read.bytes, read.outcomes, room));
      read.expect_listed(
          decoder.locate_many_from_remainders(read.remainders, read.bytes, read.outcomes, room));
      read.expect_listed(decoder.decode_many(read.words, read.bytes, read.outcomes, room));
    }
  }
}

TEST(WithoutWords, OddSyndromesDoForANarrowSenseBinaryCode) {
  Random random(2);
  for (const char* spec : {"linux-bch:m=13,t=8,k=4096", "bch:m=6,t=5", "bch:m=9,t=4,bits=lsb"}) {
    const Code code(spec);
    Readings read(code, random);
    Decoder decoder(code);
    read.expect_listed(decoder.locate_many_from_syndromes(read.odd, read.bytes, read.outcomes,
                                                          {read.positions, read.values}));
    const std::size_t each = read.odd.size() / Readings::kWords;
    for (std::size_t w = 0; w < Readings::kWords; ++w) {
      const Result result = decoder.locate_from_syndromes({&read.odd[w * each], each}, read.bytes);
      ASSERT_EQ(by_position(result.positions, result.values.data()), read.errors[w]) << spec;
    }
  }
  for (const char* spec : {"rs:n=20,k=16", "bch:m=6,d=5,fcr=0"}) {
    const Code code(spec);
    EXPECT_EQ(Decoder(code).locate_from_syndromes(Symbols(2), code.word_bytes()).status, Status::bad_size);
  }
}

TEST(WithoutWords, ListsOfTheWrongSizeAreRefusedAndShortOnesAreFilled) {
  Decoder decoder(Code("rs:n=20,k=12"));
  Bytes words(40);
  words[21] = words[22] = words[23] = 9;
  std::vector<Outcome> outcomes(2);
  Positions positions(5, 99);
  Symbols values(2);
  EXPECT_EQ(decoder.decode_many(words, 20, outcomes, {positions}).status, Status::bad_size);
  const std::span<std::uint32_t> four = std::span(positions).first(4);
  EXPECT_EQ(decoder.decode_many(words, 20, outcomes, {four, values}).status, Status::bad_size);
  EXPECT_EQ(decoder.locate_many_from_remainders(Bytes(8), 20, outcomes, {}).status, Status::bad_size);
  EXPECT_EQ(decoder.locate_many_from_syndromes(Symbols(17), 20, outcomes, {}).status, Status::bad_size);
  EXPECT_EQ(decoder.locate_many_from_syndromes(Symbols(16, 256), 20, outcomes, {}).status,
            Status::bad_symbol);
  EXPECT_EQ(decoder.decode_many(words, 20, outcomes, {four}).changed, 3);
  EXPECT_EQ(positions, (Positions{99, 99, 1, 2, 99}));
}

TEST(Correct, NeverPutsTheErrorsBack) {
  const Code code("linux-bch:m=13,t=4,k=4096");
  Decoder decoder(code, {.detect_erased = true});
  for (const auto& [level, status] : {std::pair{0x00, Status::corrected}, {0xff, Status::erased}}) {
    const Bytes right(code.word_bytes(), static_cast<std::uint8_t>(level));
    Bytes word = right;
    word[9] ^= 0x21;
    const Result errors = decoder.locate(word);
    EXPECT_EQ(decoder.correct(word, errors), status);
    EXPECT_EQ(decoder.correct(word, errors), Status::clean);
    EXPECT_TRUE(word == right);
  }
}

}  // namespace
}  // namespace alternant::test
