// Holds the embedded codec to the library: the same parity, the same answer and the same bytes, whatever it
// is given.
#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>

#include "tests/decoder/words.hpp"
#include "tests/embedded/subject.hpp"

namespace alternant::test {
namespace {

class Comparison {
 public:
  explicit Comparison(const Subject& subject)
      : subject_(subject), code_(subject.reference), decoder_(subject.reference) {}

  // Both return the embedded codec's answer.
  int encode(Bytes& word) {
    Bytes expected = word;
    const int wanted = ok(code_.encode(expected)) ? 0 : -1;
    const int answer = subject_.encode(word, random.below(2) != 0);
    EXPECT_EQ(answer, wanted) << subject_.name;
    EXPECT_EQ(word, expected) << subject_.name;
    return answer;
  }
  int decode(Bytes& word, const Positions& erasures = {}) {
    Bytes expected = word;
    const Result result = decoder_.decode(expected, erasures);
    const int answer = subject_.decode(word, erasures, random.below(2) != 0);
    EXPECT_EQ(answer, result.ok() ? static_cast<int>(result.positions.size()) : -1) << subject_.name;
    EXPECT_EQ(word, expected) << subject_.name;
    return answer;
  }

  std::size_t positions(const Bytes& word) const {
    return binary() ? 8 * word.size() : word.size() / code_.symbol_bytes();
  }
  void add(Bytes& word, std::size_t position, std::uint32_t value) const {
    if (binary()) {
      const bool lsb = std::get<Bch>(code_.parameters()).bits == BitOrder::lsb;
      word[position / 8] ^= static_cast<std::uint8_t>(value << (lsb ? position % 8 : 7 - position % 8));
    } else if (code_.symbol_bytes() == 1) {
      word[position] ^= static_cast<std::uint8_t>(value);
    } else {
      std::uint16_t symbol = 0;
      std::memcpy(&symbol, &word[2 * position], 2);
      symbol ^= static_cast<std::uint16_t>(value);
      std::memcpy(&word[2 * position], &symbol, 2);
    }
  }
  // Any symbols, in the padding too.
  Bytes noise(std::size_t bytes) {
    Bytes word(bytes);
    for (std::size_t i = 0; i < positions(word); ++i) add(word, i, random.below(code_.q()));
    return word;
  }
  Bytes codeword(bool shortened) {
    const std::size_t size = code_.symbol_bytes();
    const std::size_t least = shortened ? code_.min_word_bytes() : code_.word_bytes();
    Bytes word = noise(size * random.between(least / size, code_.word_bytes() / size));
    EXPECT_EQ(encode(word), 0);
    return word;
  }
  // The word's positions that are no padding, in any order.
  Positions shuffled_positions(const Bytes& word) {
    const std::size_t first = word.size() == code_.word_bytes() ? code_.padding_bits() : 0;
    const std::size_t parity = positions(Bytes(code_.parity_bytes()));
    Positions all(positions(word) - parity + code_.n() - code_.k() - first);
    std::iota(all.begin(), all.end(), static_cast<std::uint32_t>(first));
    std::shuffle(all.begin(), all.end(), random.engine());
    return all;
  }

  Random random{17};

 private:
  bool binary() const { return code_.q() == 2; }

  const Subject& subject_;
  const Code& code_;
  Decoder decoder_;
};

TEST(Embedded, WorksOutTheSameSizes) {
  for (const auto* subjects : {&tiny_subjects(), &varied_subjects()}) {
    for (const Subject& small : *subjects) {
      const Code& code = small.reference;
      EXPECT_EQ((std::vector{small.n, small.k, small.r, small.message_bytes, small.parity_bytes}),
                (std::vector{code.n(), code.k(), code.r(), code.message_bytes(), code.parity_bytes()}))
          << small.name;
    }
  }
}

TEST(Embedded, UndoesDamageWithinTheRadius) {
  for (const Subject& small : varied_subjects()) {
    Comparison both(small);
    for (std::size_t trial = 0; trial < 60 && !HasFailure(); ++trial) {
      const Bytes sent = both.codeword(trial % 2 == 1);
      const std::size_t f = trial % 3 == 0 ? 0 : trial % 10 == 1 ? small.r : both.random.between(0, small.r);
      const std::size_t e = trial % 5 == 0 ? both.random.between(0, (small.r - f) / 2) : (small.r - f) / 2;
      const Positions at = both.shuffled_positions(sent);
      Bytes word = sent;
      int wrong = 0;
      for (std::size_t i = 0; i < f + e; ++i) {
        const std::uint32_t value = both.random.between(i < f ? 0 : 1, small.reference.q() - 1);
        both.add(word, at[i], value);
        wrong += value != 0 ? 1 : 0;
      }
      EXPECT_EQ(both.decode(word, Positions(at.data(), at.data() + f)), wrong) << small.name;
      EXPECT_EQ(word, sent) << small.name;
    }
  }
}

TEST(Embedded, FailsAndMiscorrectsAsTheLibraryDoes) {
  int failed = 0;
  int miscorrected = 0;
  for (const Subject& small : varied_subjects()) {
    Comparison both(small);
    for (std::size_t trial = 0; trial < 60 && !HasFailure(); ++trial) {
      Bytes word = both.codeword(trial % 2 == 1);
      const Positions at = both.shuffled_positions(word);
      // Many erasures leave few checks, and so make a wrong codeword likely.
      const std::size_t f = trial % 3 == 0 ? 0 : small.r - both.random.between(0, 4);
      const std::size_t end = std::min(at.size(), f + (small.r - f) / 2 + both.random.between(1, 3));
      for (std::size_t i = f; i < end; ++i)
        both.add(word, at[i], both.random.between(1, small.reference.q() - 1));
      ++(both.decode(word, Positions(at.data(), at.data() + f)) < 0 ? failed : miscorrected);
    }
  }
  EXPECT_GT(failed, 100);
  EXPECT_GT(miscorrected, 100);
}

TEST(Embedded, AgreesOnEveryWordOfTinyCodes) {
  for (const Subject& small : tiny_subjects()) {
    Comparison both(small);
    const Code& code = small.reference;
    std::size_t words = 1;
    for (std::size_t j = 0; j < small.n; ++j) words *= code.q();
    // Every set of erasures too, or where that is too much, a different few for each word.
    const std::size_t sets = std::size_t{1} << small.n;
    const std::size_t tried = std::min(sets, 20000 / words);
    for (std::size_t index = 0; index < words * tried && !HasFailure(); ++index) {
      const std::size_t set = tried == sets || index % tried == 0 ? index % tried : both.random.below(sets);
      Bytes word(code.word_bytes());
      Positions erasures;
      for (std::size_t j = 0, digits = index / tried; j < small.n; ++j, digits /= code.q()) {
        const auto position = static_cast<std::uint32_t>(code.padding_bits() + j);
        both.add(word, position, static_cast<std::uint32_t>(digits % code.q()));
        if ((set >> j & 1) != 0) erasures.push_back(position);
      }
      both.decode(word, erasures);
    }
  }
}

TEST(Embedded, IgnoresPaddingAndRepeatedErasures) {
  for (const Subject& small : varied_subjects()) {
    Comparison both(small);
    for (const bool shortened : {false, true}) {
      Bytes word = both.codeword(shortened);
      const Positions at = both.shuffled_positions(word);
      Positions erasures;
      for (std::uint32_t i = 0; i < both.positions(word); ++i) {
        if (std::ranges::find(at, i) != at.end()) continue;
        both.add(word, i, 1);
        erasures.push_back(i);
      }
      EXPECT_EQ(both.decode(word), 0) << small.name;
      for (std::size_t i = 0; i < 3 * small.r; ++i) erasures.push_back(at[i % small.r]);
      both.add(word, at[0], 1);
      EXPECT_EQ(both.decode(word, erasures), 1) << small.name;
    }
  }
}

TEST(Embedded, RefusesBadErasuresEvenInACodeword) {
  for (const Subject& small : varied_subjects()) {
    Comparison both(small);
    Bytes word = both.codeword(true);
    const Positions at = both.shuffled_positions(word);
    EXPECT_EQ(both.decode(word, Positions(at.data(), at.data() + small.r)), 0) << small.name;
    EXPECT_EQ(both.decode(word, Positions(at.data(), at.data() + small.r + 1)), -1) << small.name;
    EXPECT_EQ(both.decode(word, at), -1) << small.name;
    for (const auto outside : {static_cast<std::uint32_t>(both.positions(word)), 0x10000U + at[0], ~0U}) {
      EXPECT_EQ(both.decode(word, {at[0], outside}), -1) << small.name;
    }
  }
}

TEST(Embedded, RefusesWrongSizes) {
  for (const Subject& small : varied_subjects()) {
    Comparison both(small);
    const std::size_t size = small.reference.symbol_bytes();
    for (const std::size_t bytes :
         {std::size_t{0}, size, small.parity_bytes, small.message_bytes + small.parity_bytes + size}) {
      Bytes word = both.noise(bytes);
      EXPECT_EQ(both.encode(word), -1) << small.name;
      EXPECT_EQ(both.decode(word), -1) << small.name;
    }
  }
}

TEST(Embedded, RefusesSymbolsOutsideTheField) {
  int tried = 0;
  for (const Subject& small : varied_subjects()) {
    const std::uint32_t q = small.reference.q();
    if (q == 2 || q == 256 || q == 65536) continue;
    ++tried;
    Comparison both(small);
    for (const std::size_t position : {std::size_t{0}, small.k - 1, small.k, small.n - 1}) {
      Bytes word = both.codeword(false);
      both.add(word, position, q);
      EXPECT_EQ(both.decode(word), -1) << small.name;
      EXPECT_EQ(both.decode(word, {static_cast<std::uint32_t>(position)}), -1) << small.name;
      EXPECT_EQ(both.encode(word), position < small.k ? -1 : 0) << small.name;
    }
  }
  EXPECT_GT(tried, 0);
}

std::vector<Subject> binary_subjects() {
  std::vector<Subject> binary;
  for (const auto* subjects : {&tiny_subjects(), &varied_subjects()}) {
    std::ranges::copy_if(*subjects, std::back_inserter(binary),
                         [](const Subject& small) { return small.reference.q() == 2; });
  }
  return binary;
}

Subject::Located positions_of(const Result& result) {
  return result.ok() ? Subject::Located({result.positions.begin(), result.positions.end()}) : std::nullopt;
}

// The stored parity XOR the parity of the message as it is.
Bytes remainder_of(const Code& code, const Bytes& word) {
  Bytes again = word;
  EXPECT_TRUE(ok(code.encode(again)));
  std::ranges::transform(again, word, again.begin(), std::bit_xor<std::uint8_t>());
  return {again.end() - static_cast<std::ptrdiff_t>(code.parity_bytes()), again.end()};
}

Symbols odd_syndromes(Decoder& decoder, const Bytes& word) {
  Symbols all(decoder.code().syndrome_count());
  EXPECT_NE(decoder.syndromes(word, all), Status::bad_size);
  Symbols odd;
  for (std::size_t i = 0; i < all.size(); i += 2) odd.push_back(all[i]);
  return odd;
}

TEST(Embedded, LocatesFromWhatHardwareGives) {
  int failed = 0;
  for (const Subject& small : binary_subjects()) {
    Comparison both(small);
    Decoder decoder(small.reference);
    for (std::size_t trial = 0; trial < 100 && !HasFailure(); ++trial) {
      Bytes word = both.codeword(trial % 2 == 1);
      Positions flips = both.shuffled_positions(word);
      flips.resize(std::min(flips.size(), trial / 2 % (small.r / 2 + 3)));
      std::ranges::sort(flips);
      for (const std::uint32_t position : flips) both.add(word, position, 1);
      const Bytes remainder = remainder_of(small.reference, word);
      const Subject::Located wanted = positions_of(decoder.locate_from_remainder(remainder, word.size()));
      EXPECT_TRUE(flips.size() > small.r / 2 || wanted == flips) << small.name;
      failed += wanted ? 0 : 1;
      EXPECT_EQ(small.locate_from_remainder(remainder, word.size()), wanted) << small.name;
      if (small.locate_from_syndromes == nullptr) continue;
      EXPECT_EQ(small.locate_from_syndromes(odd_syndromes(decoder, word), word.size()), wanted) << small.name;
    }
  }
  EXPECT_GT(failed, 100);
}

TEST(Embedded, RefusesWhatHardwareCannotHaveGiven) {
  for (const Subject& small : binary_subjects()) {
    const std::size_t whole = small.message_bytes + small.parity_bytes;
    Symbols odd(small.r / 2);
    for (const std::size_t size : {std::size_t{0}, small.parity_bytes, whole + 1}) {
      EXPECT_FALSE(small.locate_from_remainder(Bytes(small.parity_bytes), size)) << small.name;
      EXPECT_FALSE(small.locate_from_syndromes && small.locate_from_syndromes(odd, size)) << small.name;
      EXPECT_EQ(small.flips_if_blank(Bytes(size, 0xff)), -1) << small.name;
    }
    odd.back() = static_cast<Element>(1 << small.reference.field().m());
    if (small.locate_from_syndromes == nullptr || odd.back() == 0) continue;
    EXPECT_FALSE(small.locate_from_syndromes(odd, whole)) << small.name;
  }
}

TEST(Embedded, TellsBlankFlashAsTheLibraryDoes) {
  int blank = 0;
  int nearer_to_a_codeword = 0;
  for (const Subject& small : binary_subjects()) {
    Comparison both(small);
    Decoder decoder(small.reference, {.detect_erased = true});
    for (std::size_t trial = 0; trial < 200 && !HasFailure(); ++trial) {
      // The padding is left as noise.
      Bytes word = both.noise(both.codeword(trial % 2 == 1).size());
      Positions zeros = both.shuffled_positions(word);
      Bytes used(word.size());
      for (const std::uint32_t position : zeros) both.add(used, position, 1);
      std::ranges::transform(word, used, word.begin(), std::bit_or<std::uint8_t>());
      zeros.resize(std::min(zeros.size(), trial / 2 % (small.r / 2 + 2)));
      std::ranges::sort(zeros);
      for (const std::uint32_t position : zeros) both.add(word, position, 1);
      const bool becomes_ones = positions_of(decoder.locate(word)) == zeros;
      EXPECT_EQ(small.flips_if_blank(word), becomes_ones ? static_cast<int>(zeros.size()) : -1) << small.name;
      blank += becomes_ones ? 1 : 0;
      nearer_to_a_codeword += !becomes_ones && zeros.size() <= small.r / 2 ? 1 : 0;
    }
  }
  EXPECT_GT(blank, 1000);
  EXPECT_GT(nearer_to_a_codeword, 0);
}

}  // namespace
}  // namespace alternant::test
