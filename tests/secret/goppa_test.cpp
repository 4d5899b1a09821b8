// Holds secret::McEliece to the errors that were put in, and to the ordinary decoder.
#include <algorithm>
#include <array>
#include <new>
#include <optional>

#include "tests/secret/goppa_key.hpp"
#include "tests/secret/paths.hpp"

namespace alternant::test {
namespace {

class GoppaComparison {
 public:
  using Bytes = GoppaKey::Bytes;

  GoppaComparison(const GoppaSubject& subject, Random& random)
      : key(subject, random), subject_(subject), random_(random) {
    // The larger codes take the library a second each to build.
    if (key.m <= 12)
      decoder_.emplace(Code(Goppa{.field = {.poly = subject.poly}, .g = key.g, .support = key.support}));
  }

  // The positions of the errors, or none on failure.
  Positions decode(const Bytes& ciphertext) const {
    Bytes errors(subject_.n / 8, 0xaa);
    const std::uint32_t mask = subject_.decode(key.stored, ciphertext, errors);
    Positions positions;
    for (std::uint32_t j = 0; j < subject_.n; ++j) {
      if ((errors[j / 8] >> j % 8 & 1) != 0) positions.push_back(j);
    }
    EXPECT_EQ(mask, positions.empty() ? 0U : ~0U);
    return positions;
  }

  // The same, checked against the ordinary decoder if there is one.
  Positions compare(const Bytes& ciphertext) {
    if (!decoder_) return decode(ciphertext);
    const Code& code = decoder_->code();
    Bytes word(code.word_bytes());
    for (std::size_t j = 0, at = code.padding_bits(); j < key.m * key.t; ++j, ++at) {
      word[at / 8] |= static_cast<std::uint8_t>((ciphertext[j / 8] >> j % 8 & 1) << (7 - at % 8));
    }
    const Result result = decoder_->locate(word);
    Positions expected;
    if (result.ok() && result.positions.size() == key.t) {
      for (const std::uint32_t at : result.positions)
        expected.push_back(at - static_cast<std::uint32_t>(code.padding_bits()));
      std::ranges::sort(expected);
    }
    EXPECT_EQ(decode(ciphertext), expected);
    return expected;
  }

  // Draws errors of this weight, among them those that are given, which may lie past the support.
  std::pair<Positions, Bytes> encapsulate(std::size_t weight, const Positions& given = {}) {
    while (true) {
      Positions positions = given;
      while (positions.size() < weight) {
        const std::uint32_t j = random_.below(subject_.n);
        if (j != zero_position() && std::ranges::count(positions, j) == 0) positions.push_back(j);
      }
      std::ranges::sort(positions);
      std::vector<Element> elements;
      for (const std::uint32_t j : positions) elements.push_back(key.points[j]);
      if (const auto ciphertext = key.encrypt(elements)) return {positions, *ciphertext};
    }
  }

  std::uint32_t zero_position() const {
    return static_cast<std::uint32_t>(std::ranges::find(key.points, 0U) - key.points.begin());
  }

  GoppaKey key;

 private:
  const GoppaSubject& subject_;
  Random& random_;
  std::optional<Decoder> decoder_;
};

class SecretGoppa : public OnEachPath {};

INSTANTIATE_TEST_SUITE_P(Paths, SecretGoppa, runnable_paths(), path_name);

TEST_P(SecretGoppa, AcceptsExactlyTErrorsInTheSupport) {
  for (const GoppaSubject& subject : GetParam()->mceliece) {
    SCOPED_TRACE(subject.n);
    Random random(subject.n + 1);
    GoppaComparison comparison(subject, random);
    const std::uint32_t n = subject.n;
    const std::uint32_t t = subject.t;
    const std::uint32_t zero = comparison.zero_position();
    ASSERT_LT(zero, n) << "take a seed that puts 0 in the support";

    for (const Positions& given : {Positions{}, Positions{0, n - 1}, Positions{zero}}) {
      const auto [errors, ciphertext] = comparison.encapsulate(t, given);
      EXPECT_EQ(comparison.compare(ciphertext), errors);
      for (const std::uint32_t weight : {t / 2, t - 1, t + 1}) {
        EXPECT_EQ(comparison.compare(comparison.encapsulate(weight, given).second), Positions{}) << weight;
      }
    }
    EXPECT_EQ(comparison.compare(comparison.encapsulate(0).second), Positions{});
    if (n < comparison.key.points.size()) {
      EXPECT_EQ(comparison.compare(comparison.encapsulate(t, {n}).second), Positions{});
    }
  }
}

// The decoder does not encode again. This is the test of its reason: no syndrome has t roots with other
// values.
TEST_P(SecretGoppa, AgreesOnNoiseInSmallCodes) {
  for (const GoppaSubject& subject : GetParam()->small_goppa) {
    Random random(subject.n);
    int accepted = 0;
    for (int keys = 0; keys < 10; ++keys) {
      GoppaComparison comparison(subject, random);
      for (int trial = 0; trial < 200; ++trial) {
        const std::uint32_t bits = random.below(1U << 9 * subject.t);
        GoppaKey::Bytes ciphertext;
        for (std::size_t at = 0; at < 9 * subject.t; at += 8)
          ciphertext.push_back(static_cast<std::uint8_t>(bits >> at));
        accepted += !comparison.compare(ciphertext).empty();
      }
    }
    EXPECT_GT(accepted, 100);
    EXPECT_LT(accepted, 1500);
  }
}

TEST_P(SecretGoppa, RefusesWrongSizesSpareBitsAndRootsOfG) {
  const GoppaSubject& subject = GetParam()->mceliece[3];
  Random random(5);
  GoppaKey key(subject, random);
  // Errors among the first m·t positions are their own ciphertext, under any key.
  GoppaKey::Bytes ciphertext(194);
  std::fill_n(ciphertext.begin(), 119, 0x10);
  const auto accepts = [&](const GoppaKey::Bytes& stored, const GoppaKey::Bytes& given,
                           std::size_t size = 870) {
    GoppaKey::Bytes errors(size, 0xaa);
    const std::uint32_t mask = subject.decode(stored, given, errors);
    GoppaKey::Bytes expected = mask != 0 ? given : GoppaKey::Bytes();
    expected.resize(size);
    EXPECT_EQ(errors, expected);
    return mask != 0;
  };
  const auto resized = [](GoppaKey::Bytes bytes, std::size_t size) {
    bytes.resize(size);
    return bytes;
  };
  EXPECT_TRUE(accepts(key.stored, ciphertext));
  for (const int change : {-1, 1}) {
    EXPECT_FALSE(accepts(resized(key.stored, key.stored.size() + change), ciphertext));
    EXPECT_FALSE(accepts(key.stored, resized(ciphertext, 194 + change)));
    EXPECT_FALSE(accepts(key.stored, ciphertext, 870 + change));
  }
  EXPECT_FALSE(accepts({}, {}, 0));

  for (int bit = 3; bit < 8; ++bit) {
    GoppaKey::Bytes padded = ciphertext;
    padded[0] = 0;  // So that the spare bit would be error number t.
    padded.back() = static_cast<std::uint8_t>(1 << bit);
    EXPECT_FALSE(accepts(key.stored, padded));
  }

  key.give_root(key.support.back());
  EXPECT_FALSE(accepts(key.stored, ciphertext));
}

TEST(SecretKey, SaysWhetherItIsValidAndIsWipedWhenDestroyed) {
  using Key = secret::McEliece<3488, 64>;
  static_assert(Key::private_key_size == 6492 && Key::ciphertext_size == 96 && Key::errors_size == 436);
  static_assert(!std::is_copy_constructible_v<Key>);
  Random random(1);
  GoppaKey made(kMcEliece[0], random);

  alignas(Key) std::array<std::uint8_t, sizeof(Key)> memory{};
  const auto zeros = [&] {
    const volatile std::uint8_t* const bytes = memory.data();
    return static_cast<std::size_t>(std::count(bytes, bytes + sizeof(Key), 0));
  };
  const Key* const key = new (memory.data()) Key(made.stored);
  EXPECT_EQ(key->valid(), ~0U);
  EXPECT_LT(zeros(), sizeof(Key) / 10);
  key->~Key();
  EXPECT_EQ(zeros(), sizeof(Key));

  EXPECT_EQ(Key(std::span(made.stored).first(100)).valid(), 0U);
  made.give_root(made.support[7]);
  EXPECT_EQ(Key(made.stored).valid(), 0U);
}

TEST(SecretBytes, AreChosenByAMaskAndWiped) {
  const std::array<std::uint8_t, 3> yes = {1, 2, 0xff};
  const std::array<std::uint8_t, 3> no = {0xf0, 2, 7};
  std::array<std::uint8_t, 3> out = yes;
  secret::choose(~0U, out.data(), no.data(), out.data(), 3);
  EXPECT_EQ(out, yes);
  secret::choose(0, out.data(), no.data(), out.data(), 3);
  EXPECT_EQ(out, no);
  secret::wipe(out.data(), 2);
  EXPECT_EQ(out, (std::array<std::uint8_t, 3>{0, 0, 7}));
}

}  // namespace
}  // namespace alternant::test
