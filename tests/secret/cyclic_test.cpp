// Holds secret::Code to the ordinary decoder: the same answer and the same bytes, whatever it is given.
#include <algorithm>
#include <cstring>
#include <numeric>

#include "tests/decoder/words.hpp"
#include "tests/embedded/subject.hpp"
#include "tests/secret/paths.hpp"

namespace alternant::test {
namespace {

// The positions of a word's symbols in memory, by degree.
struct Places {
  std::size_t bytes;
  std::vector<std::size_t> of_degree;
};

class CyclicComparison {
 public:
  explicit CyclicComparison(const CyclicSubject& subject)
      : code(std::visit([](const auto& given) { return in_library(given); }, subject.parameters)),
        subject_(subject),
        decoder_(code) {}

  // The symbols, by degree, of a codeword that is shortened to this length.
  std::vector<Element> codeword(std::size_t length) {
    const Places places = ordinary_places(code.n());
    std::vector<Element> symbols(code.n(), blank());
    for (std::size_t d = code.n() - code.k(); d < length; ++d) symbols[d] = random.element(code.q());
    Bytes word = pack(symbols, places);
    EXPECT_TRUE(ok(code.encode(word)));
    symbols.resize(length);
    for (std::size_t d = 0; d < length; ++d) symbols[d] = get(word, places.of_degree[d]);
    return symbols;
  }

  // The length of a word that has so many bytes fewer than the whole, or 0 if it would have no message.
  std::size_t length_without(std::size_t bytes) const {
    if (bytes >= subject_.word_bytes) return 0;
    const std::size_t size = subject_.word_bytes - bytes;
    const std::size_t checks = code.n() - code.k();
    std::size_t length = size / code.symbol_bytes();
    if (binary())
      length = lowest_first() ? 8 * size : 8 * (size - std::min(size, code.parity_bytes())) + checks;
    return length > checks ? std::min<std::size_t>(length, code.n()) : 0;
  }

  // Returns whether it decodes. The ordinary decoder gets the whole word, and may not change what was left
  // out.
  bool decode(const std::vector<Element>& symbols) {
    std::vector<Element> whole = symbols;
    whole.resize(code.n(), blank());
    const Places all = ordinary_places(code.n());
    Bytes ordinary = pack(whole, all);
    bool accepted = decoder_.decode(ordinary).ok();
    for (std::size_t d = symbols.size(); d < code.n(); ++d)
      accepted &= get(ordinary, all.of_degree[d]) == blank();

    const Places places = lowest_first() ? ascending_places(symbols.size()) : ordinary_places(symbols.size());
    Bytes word = pack(symbols, places);
    Bytes expected = word;
    for (std::size_t d = 0; accepted && d < symbols.size(); ++d) {
      set(expected, places.of_degree[d], get(ordinary, all.of_degree[d]));
    }
    EXPECT_EQ(subject_.decode(word.data(), word.size()), accepted ? ~0U : 0U);
    EXPECT_EQ(word, expected);
    return accepted;
  }

  void damage(std::vector<Element>& symbols, std::size_t errors) {
    std::vector<std::size_t> degrees(symbols.size());
    std::iota(degrees.begin(), degrees.end(), 0);
    std::shuffle(degrees.begin(), degrees.end(), random.engine());
    degrees.resize(std::min(errors, degrees.size()));
    for (const std::size_t d : degrees) symbols[d] ^= static_cast<Element>(random.between(1, code.q() - 1));
  }

  const Code code;
  Random random{31};

 private:
  bool binary() const { return code.q() == 2; }
  bool lowest_first() const { return subject_.order == secret::Order::lowest_first; }
  Element blank() const { return binary() && std::get<Bch>(code.parameters()).nand_mask ? 1 : 0; }

  Places ordinary_places(std::size_t length) const {
    const std::size_t checks = code.n() - code.k();
    const std::size_t message = binary() ? (length - checks + 7) / 8 : length - checks;
    Places places{message * code.symbol_bytes() + code.parity_bytes(), {}};
    for (std::size_t d = 0; d < length; ++d)
      places.of_degree.push_back((binary() ? 8 : 1) * message + checks - 1 - d);
    return places;
  }

  Places ascending_places(std::size_t length) const {
    Places places{binary() ? (length + 7) / 8 : length * code.symbol_bytes(),
                  std::vector<std::size_t>(length)};
    std::iota(places.of_degree.begin(), places.of_degree.end(), 0);
    return places;
  }

  // With noise in the padding.
  Bytes pack(const std::vector<Element>& symbols, const Places& places) {
    Bytes word(places.bytes);
    for (std::uint8_t& byte : word) byte = static_cast<std::uint8_t>(random.below(256));
    for (std::size_t d = 0; d < symbols.size(); ++d) set(word, places.of_degree[d], symbols[d]);
    return word;
  }

  std::size_t shift(std::size_t position) const {
    return std::get<Bch>(code.parameters()).bits == BitOrder::lsb ? position % 8 : 7 - position % 8;
  }

  Element get(const Bytes& word, std::size_t position) const {
    if (binary()) return word[position / 8] >> shift(position) & 1;
    if (code.symbol_bytes() == 1) return word[position];
    std::uint16_t symbol = 0;
    std::memcpy(&symbol, &word[2 * position], 2);
    return symbol;
  }

  void set(Bytes& word, std::size_t position, Element value) const {
    if (binary()) {
      word[position / 8] ^= static_cast<std::uint8_t>((get(word, position) ^ value) << shift(position));
    } else if (code.symbol_bytes() == 1) {
      word[position] = static_cast<std::uint8_t>(value);
    } else {
      const auto symbol = static_cast<std::uint16_t>(value);
      std::memcpy(&word[2 * position], &symbol, 2);
    }
  }

  const CyclicSubject& subject_;
  Decoder decoder_;
};

class SecretCode : public OnEachPath {
 protected:
  template <std::invocable<CyclicComparison&, const CyclicSubject&> Check>
  void for_each_code(const Check& check) {
    for (const CyclicSubject& subject : GetParam()->cyclic) {
      CyclicComparison comparison(subject);
      SCOPED_TRACE(format_spec(comparison.code.parameters()));
      check(comparison, subject);
    }
  }
};

INSTANTIATE_TEST_SUITE_P(Paths, SecretCode, runnable_paths(), path_name);

TEST_P(SecretCode, AgreesWithTheOrdinaryDecoderUpToTAndBeyond) {
  for_each_code([](CyclicComparison& comparison, const CyclicSubject&) {
    const Code& code = comparison.code;
    for (std::size_t errors = 0; errors <= code.t() + 3; ++errors) {
      for (int trial = 0; trial < 3; ++trial) {
        std::vector<Element> word = comparison.codeword(code.n());
        comparison.damage(word, errors);
        EXPECT_TRUE(comparison.decode(word) || errors > code.t()) << errors;
      }
    }
  });
}

TEST_P(SecretCode, AgreesOnShortenedWords) {
  for_each_code([](CyclicComparison& comparison, const CyclicSubject& subject) {
    const Code& code = comparison.code;
    const std::size_t stride = code.symbol_bytes() * (1 + subject.word_bytes / 40);
    for (std::size_t bytes = code.symbol_bytes(); comparison.length_without(bytes) != 0; bytes += stride) {
      const std::size_t length = comparison.length_without(bytes);
      std::vector<Element> word = comparison.codeword(length);
      comparison.damage(word, code.t());
      EXPECT_TRUE(comparison.decode(word)) << length;
      // Near a codeword, but only if the missing part could change.
      word = comparison.codeword(length + 1);
      word.pop_back();
      comparison.decode(word);
    }
  });
}

// Noise is where a recurrence can have its roots and yet no codeword. Only small codes meet that often.
TEST_P(SecretCode, AgreesOnNoise) {
  for_each_code([](CyclicComparison& comparison, const CyclicSubject&) {
    const Code& code = comparison.code;
    const bool small = code.n() < 100 && code.t() <= 3 && code.q() <= 16;
    const int trials = small ? 2000 : 10;
    int accepted = 0;
    for (int trial = 0; trial < trials; ++trial) {
      std::vector<Element> word(code.n());
      for (Element& symbol : word) symbol = comparison.random.element(code.q());
      accepted += comparison.decode(word);
    }
    EXPECT_LT(accepted, trials);
    if (code.n() <= 15) {
      EXPECT_GT(accepted, 0);
    }
  });
}

// The solver's first steps then have nothing to cancel, and its length jumps far at once.
TEST_P(SecretCode, AgreesWhereTheFirstSyndromesAreZero) {
  for_each_code([](CyclicComparison& comparison, const CyclicSubject&) {
    const Code& code = comparison.code;
    const auto* const rs = std::get_if<ReedSolomon>(&code.parameters());
    for (std::uint32_t zeros = 1; rs != nullptr && zeros < code.r(); ++zeros) {
      // The generator of a code with fewer roots has zeros + 1 terms.
      ReedSolomon larger = *rs;
      larger.k = larger.n - zeros;
      CyclicSubject subject = {embedded::ReedSolomon{.n = larger.n,
                                                     .k = larger.k,
                                                     .poly = larger.field.poly,
                                                     .fcr = larger.fcr,
                                                     .step = larger.step,
                                                     .basis = larger.basis},
                               {},
                               0,
                               nullptr};
      std::vector<Element> word = CyclicComparison(subject).codeword(zeros + 1);
      word.resize(code.n());
      EXPECT_TRUE(comparison.decode(word) || zeros >= code.t()) << zeros;
    }
  });
}

TEST_P(SecretCode, RefusesWrongSizesAndSymbolsOutsideTheField) {
  for_each_code([](CyclicComparison& comparison, const CyclicSubject& subject) {
    const Code& code = comparison.code;
    EXPECT_EQ(subject.decode(nullptr, 0), 0U);
    const std::uint8_t blank = code.q() == 2 && std::get<Bch>(code.parameters()).nand_mask ? 0xff : 0;
    for (std::size_t size = 0; size <= subject.word_bytes + 2; size += code.symbol_bytes()) {
      const bool fits =
          size <= subject.word_bytes && comparison.length_without(subject.word_bytes - size) != 0;
      if (fits && size % 32 > 2) continue;
      Bytes word(size, blank);
      EXPECT_EQ(subject.decode(word.data(), size), fits ? ~0U : 0U) << size;
    }
    if (code.q() != 2 && code.q() != 256 && code.q() != 65536) {
      Bytes word(subject.word_bytes);
      word[0] = word[code.symbol_bytes() - 1] = 0x80;
      const Bytes before = word;
      EXPECT_EQ(subject.decode(word.data(), word.size()), 0U);
      EXPECT_EQ(word, before);
    }
  });
}

}  // namespace
}  // namespace alternant::test
