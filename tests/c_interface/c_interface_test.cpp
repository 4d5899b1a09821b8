// The C interface: every function does what its C++ twin does, and refuses bad arguments.
#include <alternant/alternant.h>
#include <gtest/gtest.h>
#include <alternant/alternant.hpp>

#include <algorithm>
#include <array>
#include <concepts>
#include <numeric>
#include <tuple>

namespace {

using Bytes = std::vector<std::uint8_t>;
using Positions = std::vector<std::uint32_t>;

// Calls `function` once for each of its pointers, with that one null.
template <std::copyable... Parameters>
void expect_nulls_refused(int (*function)(Parameters...), std::type_identity_t<Parameters>... arguments) {
  for (std::size_t chosen = 0; chosen < sizeof...(Parameters); ++chosen) {
    std::size_t index = 0;
    bool has_null = false;
    const auto spoil = [&](auto argument) {
      // The results of a batch may be null.
      if (index++ != chosen || !std::is_pointer_v<decltype(argument)> ||
          std::same_as<decltype(argument), int*>)
        return argument;
      has_null = true;
      return decltype(argument){};
    };
    const std::tuple<Parameters...> spoiled{spoil(arguments)...};
    if (!has_null) continue;
    EXPECT_EQ(std::apply(function, spoiled), ALT_BAD_ARGUMENT) << "argument " << chosen;
  }
}

// RS(12, 8) over GF(16), so that a byte can be outside the field.
class CInterface : public testing::Test {
 protected:
  CInterface() {
    std::iota(sent.begin(), sent.end(), 1);
    EXPECT_EQ(alt_encode(code, sent.data(), 12), 0);
    word = sent;
    word[2] ^= 5;
    word[9] ^= 1;
    for (std::size_t j = 0; j < shards.size(); ++j) shards[j] = &word[j];
  }
  ~CInterface() override {
    alt_decoder_free(decoder);
    alt_code_free(code);
  }

  Positions positions() const {
    std::size_t count = 99;
    const std::uint32_t* first = alt_decoder_positions(decoder, &count);
    return {first, first + count};
  }

  alt_code* code = alt_code_new("rs:m=4,n=12,k=8", nullptr, 0);
  alt_decoder* decoder = alt_decoder_new(code);
  Bytes sent = Bytes(12);
  Bytes word;
  std::array<void*, 12> shards{};
  std::array<std::uint16_t, 12> symbols{};
  const std::uint32_t two = 2;
};

TEST_F(CInterface, DecodesAndSaysWhatChanged) {
  EXPECT_EQ(alt_check(decoder, word.data(), 12), ALT_UNCORRECTABLE);
  EXPECT_EQ(alt_decode(decoder, word.data(), 12, &two, 1), 2);
  EXPECT_EQ(word, sent);
  EXPECT_EQ(positions(), (Positions{2, 9}));
  EXPECT_EQ(alt_decoder_values(decoder, nullptr)[0], 5);
  EXPECT_EQ(alt_correct(decoder, word.data(), 12), ALT_BAD_ARGUMENT);
  EXPECT_EQ(alt_check_split(decoder, word.data(), 8, &word[8], 4), 0);
  EXPECT_EQ(positions(), Positions{});
  EXPECT_EQ(alt_correct(decoder, word.data(), 12), ALT_BAD_ARGUMENT);
}

TEST_F(CInterface, SaysWhenNoCheckWasLeft) {
  const Positions erased{2, 9, 0, 1};
  EXPECT_EQ(alt_decode(decoder, word.data(), 12, erased.data(), 4), 2);
  EXPECT_EQ(alt_decoder_unchecked(decoder), 1);
  EXPECT_EQ(alt_decode(decoder, word.data(), 12, erased.data(), 3), 0);
  EXPECT_EQ(alt_decoder_unchecked(decoder), 0);
  EXPECT_EQ(alt_decoder_unchecked(nullptr), 0);
}

TEST_F(CInterface, LocatesInEveryWayAndCorrectsLater) {
  const Bytes received = word;
  Bytes remainder(4);
  ASSERT_EQ(alt_encode_split(code, word.data(), 8, remainder.data(), 4), 0);
  for (int i = 0; i < 4; ++i) remainder[i] ^= word[8 + i];
  EXPECT_EQ(alt_locate_from_remainder(decoder, remainder.data(), 4, 12, nullptr, 0), 2);
  EXPECT_EQ(alt_syndromes(decoder, word.data(), 12, symbols.data(), 4), ALT_UNCORRECTABLE);
  EXPECT_EQ(alt_locate_from_syndromes(decoder, symbols.data(), 4, 12, nullptr, 0), 2);
  EXPECT_EQ(alt_syndromes_split(decoder, word.data(), 8, &word[8], 4, &symbols[4], 4), ALT_UNCORRECTABLE);
  EXPECT_TRUE(std::equal(&symbols[0], &symbols[4], &symbols[4]));
  EXPECT_EQ(alt_locate(decoder, word.data(), 12, nullptr, 0), 2);
  EXPECT_EQ(alt_locate_split(decoder, word.data(), 8, &word[8], 4, nullptr, 0), 2);
  EXPECT_EQ(alt_correct(decoder, word.data(), 11), ALT_BAD_SIZE);
  EXPECT_EQ(word, received);

  EXPECT_EQ(alt_correct(decoder, word.data(), 12), 2);
  EXPECT_EQ(alt_correct(decoder, word.data(), 12), 0);
  EXPECT_EQ(word, sent);
  word = received;
  EXPECT_EQ(alt_correct_split(decoder, word.data(), 8, &word[8], 4), 2);
  EXPECT_EQ(word, sent);
  word = received;
  EXPECT_EQ(alt_decode_split(decoder, word.data(), 8, &word[8], 4, nullptr, 0), 2);
  EXPECT_EQ(word, sent);
}

TEST_F(CInterface, GivesEveryWordOfALongBatchItsResult) {
  constexpr std::size_t kCount = 1200;
  for (const std::size_t depth : {1, 3, 600}) {
    const std::size_t bytes = 12 * depth;
    Bytes frames(12 * kCount, 3);
    ASSERT_EQ(depth == 1 ? alt_encode_many(code, frames.data(), 12, kCount)
                         : alt_encode_interleaved(code, frames.data(), bytes, kCount / depth, depth),
              0);
    const Bytes encoded = frames;
    const auto decode = [&](int* results) {
      return depth == 1
                 ? alt_decode_many(decoder, frames.data(), 12, kCount, results)
                 : alt_decode_interleaved(decoder, frames.data(), bytes, kCount / depth, depth, results);
    };
    const auto symbol = [&](std::size_t i, std::size_t j) -> auto& {
      return frames[i / depth * bytes + j * depth + i % depth];
    };
    std::vector<int> wanted(kCount);
    std::vector<int> results(kCount, 99);
    for (int* place : {static_cast<int*>(nullptr), results.data()}) {
      for (std::size_t i = 0; i < kCount; ++i) {
        wanted[i] = static_cast<int>(i / 7 % 3);
        for (int j = 0; j < wanted[i]; ++j) symbol(i, j) ^= 1;
      }
      EXPECT_EQ(decode(place), std::reduce(wanted.begin(), wanted.end()));
      EXPECT_TRUE(frames == encoded);
    }
    EXPECT_TRUE(results == wanted);

    symbol(600, 0) = 16;
    symbol(1199, 0) ^= 1;
    EXPECT_EQ(decode(results.data()), ALT_BAD_SYMBOL);
    EXPECT_EQ(results[600], ALT_BAD_SYMBOL);
    EXPECT_EQ(results[1199], 1);
  }
}

TEST_F(CInterface, CountsRepairedShards) {
  EXPECT_EQ(alt_decode_shards(decoder, shards.data(), 1, nullptr, 0), 2);
  EXPECT_EQ(positions(), (Positions{2, 9}));
  word[2] = 0;
  EXPECT_EQ(alt_rebuild_shards(decoder, shards.data(), 1, &two, 1), 1);
  EXPECT_EQ(word, sent);
  word[2] = 15;
  EXPECT_EQ(alt_update_shards(code, 2, &sent[2], &word[2], &shards[8], 1), 0);
  EXPECT_EQ(alt_check(decoder, word.data(), 12), 0);
  word[2] = sent[2];
  EXPECT_EQ(alt_encode_shards(code, shards.data(), 1), 0);
  EXPECT_EQ(word, sent);
}

TEST_F(CInterface, TakesOptions) {
  std::array<char, 100> why{};
  alt_decoder_options options{.solver = ALT_SOLVER_LEE, .has_radius = 1, .radius = 1};
  alt_decoder* wary = alt_decoder_new_with_options(code, &options, why.data(), why.size());
  EXPECT_EQ(alt_decode(wary, word.data(), 12, nullptr, 0), ALT_UNCORRECTABLE);
  EXPECT_EQ(alt_correct(wary, word.data(), 12), ALT_UNCORRECTABLE);
  alt_decoder_free(wary);
  for (const alt_decoder_options& bad : {alt_decoder_options{.solver = 3},
                                         {.radius = 1},
                                         {.has_radius = 1, .radius = 3},
                                         {.reserved = {0, 1}}}) {
    why[0] = '\0';
    EXPECT_EQ(alt_decoder_new_with_options(code, &bad, why.data(), why.size()), nullptr);
    EXPECT_STRNE(why.data(), "");
  }

  alt_code* flash = alt_code_new("linux-bch:m=13,t=8,k=4096", nullptr, 0);
  options = {.detect_erased = 1};
  wary = alt_decoder_new_with_options(flash, &options, nullptr, 0);
  alt_code_free(flash);
  Bytes page(alt_code_word_bytes(alt_decoder_code(wary)), 0xff);
  EXPECT_EQ(alt_decode(wary, page.data(), page.size(), nullptr, 0), ALT_ERASED);
  int result = 0;
  page[3] = 0xfe;
  EXPECT_EQ(alt_decode_many(wary, page.data(), page.size(), 1, &result), 1);
  EXPECT_EQ(result, ALT_ERASED);
  alt_decoder_free(wary);
}

TEST(CBatches, ListTheirErrors) {
  alt_code* code = alt_code_new("bch:n=15,k=7", nullptr, 0);
  alt_decoder* decoder = alt_decoder_new(code);
  std::array<std::uint32_t, 4> listed{};
  std::array<int, 2> results{};
  const alt_corrections room{listed.data(), nullptr, 2};
  const auto expect_second_word_wrong_at_14 = [&](int total) {
    EXPECT_EQ(total, 1);
    EXPECT_EQ(std::exchange(results, {9, 9}), (std::array{0, 1}));
    EXPECT_EQ(std::exchange(listed[2], 0), 14U);
  };
  Bytes words{0, 0, 0, 2};
  expect_second_word_wrong_at_14(
      alt_decode_listing(decoder, words.data(), nullptr, 2, 2, 1, results.data(), &room));
  const Bytes remainders{0, 2};
  expect_second_word_wrong_at_14(
      alt_locate_many_from_remainders(decoder, remainders.data(), 2, 2, results.data(), &room));
  const std::uint16_t odd[] = {0, 0, 2, 8};
  expect_second_word_wrong_at_14(
      alt_locate_many_from_syndromes(decoder, odd, 2, 2, 2, results.data(), &room));
  alt_decoder_free(decoder);
  alt_code_free(code);
}

TEST(CJoint, SaysHowManyWordsWentBeyondTheRadius) {
  alt_code* code = alt_code_new("rs:n=40,k=32", nullptr, 0);
  for (const std::size_t most : {5, 4}) {
    const alt_decoder_options options{.joint = 1, .has_joint_radius = 1, .joint_radius = most};
    alt_decoder* decoder = alt_decoder_new_with_options(code, &options, nullptr, 0);
    // Five symbols of each of four words, where one word alone can lose four.
    Bytes frame(160);
    for (std::size_t i = 0; i < 20; ++i) frame[i] = static_cast<std::uint8_t>(1 + i * i * i % 251);
    EXPECT_EQ(alt_decode_interleaved(decoder, frame.data(), 160, 1, 4, nullptr),
              most == 5 ? 20 : ALT_UNCORRECTABLE);
    EXPECT_EQ(alt_decoder_beyond_radius(decoder), most == 5 ? 4U : 0U);
    alt_decoder_free(decoder);
  }
  alt_code_free(code);
}

TEST_F(CInterface, DecodesSoftly) {
  // Three weak wrong bits, in a code that corrects two symbols.
  std::vector<float> llrs(48);
  for (std::size_t i = 0; i < 48; ++i) llrs[i] = (sent[i / 4] >> (3 - i % 4) & 1) != 0 ? -20 : 20;
  for (const std::size_t i : {3, 20, 41}) llrs[i] /= -20;
  const std::vector<std::int8_t> small(llrs.begin(), llrs.end());
  alt_soft_decoder* soft = alt_soft_decoder_new(code, nullptr, nullptr, 0);
  EXPECT_EQ(alt_code_n(alt_soft_decoder_code(soft)), 12U);
  EXPECT_EQ(alt_soft_decode(soft, llrs.data(), 48, word.data(), 12), 3);
  EXPECT_EQ(alt_soft_decode_int8(soft, small.data(), 48, word.data(), 12), 3);
  EXPECT_EQ(word, sent);
  EXPECT_EQ(alt_soft_decoder_positions(soft, nullptr)[1], 5U);
  EXPECT_EQ(alt_soft_decoder_values(soft, nullptr)[1], 8);
  EXPECT_EQ(alt_soft_decoder_beyond_radius(soft), 1U);

  std::vector<float> reliabilities(12, 1);
  for (const std::size_t j : {0, 5, 10}) {
    reliabilities[j] = 0;
    word[j] ^= 7;
  }
  EXPECT_EQ(alt_soft_decode_with_reliabilities(soft, word.data(), 12, reliabilities.data(), 12), 3);
  EXPECT_EQ(word, sent);

  EXPECT_EQ(alt_soft_decode(soft, llrs.data(), 47, word.data(), 12), ALT_BAD_SIZE);
  expect_nulls_refused(alt_soft_decode, soft, llrs.data(), 48, word.data(), 12);
  expect_nulls_refused(alt_soft_decode_int8, soft, small.data(), 48, word.data(), 12);
  expect_nulls_refused(alt_soft_decode_with_reliabilities, soft, word.data(), 12, reliabilities.data(), 12);
  for (const alt_soft_options& bad : {alt_soft_options{.method = 5},
                                      {.min_margin = -1},
                                      {.accept_noise = 2},
                                      {.has_effort = 1, .effort = 99},
                                      {.threshold = 1},
                                      {.reserved = {1}}}) {
    EXPECT_EQ(alt_soft_decoder_new(code, &bad, nullptr, 0), nullptr);
  }
  EXPECT_EQ(alt_soft_decoder_new(nullptr, nullptr, nullptr, 0), nullptr);
  alt_soft_decoder_free(soft);
}

TEST_F(CInterface, DecodesLikelihoodsAndGivesAScore) {
  const alt_soft_options options{.method = ALT_SOFT_TRIALS, .min_margin = 1};
  alt_soft_decoder* soft = alt_soft_decoder_new(code, &options, nullptr, 0);
  std::vector<float> all(12 * 16, -9);
  std::vector<float> best_two;
  std::vector<std::uint16_t> listed;
  for (std::size_t j = 0; j < 12; ++j) {
    // Three wrong symbols are a little likelier than those that were sent.
    const float rival = j < 3 ? 0.5F : -9;
    all[16 * j + sent[j]] = 0;
    all[16 * j + (sent[j] ^ 5)] = rival;
    best_two.insert(best_two.end(), {0, rival});
    listed.insert(listed.end(), {sent[j], static_cast<std::uint16_t>(sent[j] ^ 5)});
  }
  EXPECT_EQ(alt_soft_decode_likelihoods(soft, all.data(), nullptr, all.size(), word.data(), 12), 3);
  EXPECT_EQ(word, sent);
  EXPECT_EQ(alt_soft_decode_likelihoods(soft, best_two.data(), listed.data(), 24, word.data(), 12), 3);
  EXPECT_EQ(word, sent);
  EXPECT_EQ(alt_soft_decoder_score(soft).cost, 1.5F);
  EXPECT_GE(alt_soft_decoder_score(soft).margin, 1);

  EXPECT_EQ(alt_soft_decode_likelihoods(soft, nullptr, listed.data(), 24, word.data(), 12), ALT_BAD_ARGUMENT);
  EXPECT_EQ(alt_soft_decoder_score(soft).cost, 0);
  EXPECT_EQ(alt_soft_decoder_score(nullptr).margin, 0);
  alt_soft_decoder_free(soft);
}

TEST_F(CInterface, RefusesEveryNullPointer) {
  const Bytes received = word;
  std::uint8_t* const w = word.data();
  std::uint16_t* const s = symbols.data();
  int result = 0;
  expect_nulls_refused(alt_pack, code, s, 12, w, 12);
  expect_nulls_refused(alt_unpack, code, w, 12, s, 12);
  expect_nulls_refused(alt_encode, code, w, 12);
  expect_nulls_refused(alt_encode_split, code, w, 8, w + 8, 4);
  expect_nulls_refused(alt_encode_many, code, w, 12, 1);
  expect_nulls_refused(alt_encode_interleaved, code, w, 12, 1, 1);
  expect_nulls_refused(alt_encode_shards, code, shards.data(), 1);
  expect_nulls_refused(alt_update_shards, code, 0, w, w + 1, &shards[8], 1);
  expect_nulls_refused(alt_decode, decoder, w, 12, &two, 1);
  expect_nulls_refused(alt_decode_split, decoder, w, 8, w + 8, 4, &two, 1);
  expect_nulls_refused(alt_locate, decoder, w, 12, &two, 1);
  expect_nulls_refused(alt_locate_split, decoder, w, 8, w + 8, 4, &two, 1);
  expect_nulls_refused(alt_check, decoder, w, 12);
  expect_nulls_refused(alt_check_split, decoder, w, 8, w + 8, 4);
  expect_nulls_refused(alt_syndromes, decoder, w, 12, s, 4);
  expect_nulls_refused(alt_syndromes_split, decoder, w, 8, w + 8, 4, s, 4);
  expect_nulls_refused(alt_locate_from_syndromes, decoder, s, 4, 12, &two, 1);
  expect_nulls_refused(alt_locate_from_remainder, decoder, w, 4, 12, &two, 1);
  expect_nulls_refused(alt_decode_many, decoder, w, 12, 1, &result);
  expect_nulls_refused(alt_decode_interleaved, decoder, w, 12, 1, 1, &result);
  expect_nulls_refused(alt_rebuild_shards, decoder, shards.data(), 1, &two, 1);
  expect_nulls_refused(alt_decode_shards, decoder, shards.data(), 1, &two, 1);
  ASSERT_EQ(alt_locate(decoder, w, 12, nullptr, 0), 2);
  expect_nulls_refused(alt_correct, decoder, w, 12);
  expect_nulls_refused(alt_correct_split, decoder, w, 8, w + 8, 4);

  shards[10] = nullptr;
  EXPECT_EQ(alt_encode_shards(code, shards.data(), 1), ALT_BAD_ARGUMENT);
  EXPECT_EQ(alt_update_shards(code, 0, w, w + 1, &shards[8], 1), ALT_BAD_ARGUMENT);
  EXPECT_EQ(alt_rebuild_shards(decoder, shards.data(), 1, &two, 1), ALT_BAD_ARGUMENT);
  EXPECT_EQ(alt_decode_shards(decoder, shards.data(), 1, nullptr, 0), ALT_BAD_ARGUMENT);
  EXPECT_EQ(word, received);

  EXPECT_TRUE(!alt_code_new(nullptr, nullptr, 9) && !alt_decoder_new(nullptr) && !alt_decoder_code(nullptr));
  EXPECT_TRUE(!alt_code_isa(nullptr) && !alt_code_support(nullptr) && !alt_code_multipliers(nullptr));
  EXPECT_TRUE(!alt_code_message_positions(nullptr) && alt_code_spec(nullptr, nullptr, 0) == 0);
  EXPECT_TRUE(!alt_decoder_positions(nullptr, nullptr) && !alt_decoder_values(nullptr, nullptr));
  alt_code_free(nullptr);
  alt_decoder_free(nullptr);
}

TEST_F(CInterface, BatchesTakeErasures) {
  Bytes words(24);
  Bytes erased(24);
  for (const std::size_t i : {1, 4, 5, 11}) words[i] = erased[i] = 3;
  std::fill_n(&erased[12], 5, 1);
  std::array results{7, 7};
  EXPECT_EQ(alt_decode_with_erasures(decoder, words.data(), erased.data(), 12, 2, 1, results.data()),
            ALT_UNCORRECTABLE);
  EXPECT_EQ(results, (std::array<int, 2>{4, ALT_UNCORRECTABLE}));
  EXPECT_EQ(words, Bytes(24));
}

TEST_F(CInterface, RefusesBadSizesErasuresAndSymbols) {
  const Bytes received = word;
  std::uint8_t* const w = word.data();
  std::array results{7, 7};
  for (const std::size_t bytes : {std::size_t{0}, std::size_t{4}, std::size_t{13}, SIZE_MAX}) {
    for (const int result :
         {alt_encode(code, w, bytes), alt_encode_many(code, w, bytes, 1),
          alt_encode_interleaved(code, w, bytes, 1, 1), alt_decode(decoder, w, bytes, nullptr, 0),
          alt_check(decoder, w, bytes), alt_syndromes(decoder, w, bytes, symbols.data(), 4),
          alt_unpack(code, w, bytes, symbols.data(), 12),
          alt_locate_from_syndromes(decoder, symbols.data(), 4, bytes, nullptr, 0),
          alt_decode_many(decoder, w, bytes, 1, &results[0]),
          alt_decode_interleaved(decoder, w, bytes, 1, 1, &results[1])}) {
      EXPECT_EQ(result, ALT_BAD_SIZE) << bytes;
    }
    EXPECT_EQ(results, (std::array{7, 7}));
  }
  // 12 · (2^62 + 1) wraps round to 12.
  const std::size_t wrapping = SIZE_MAX / 4 + 2;
  for (const int result :
       {alt_encode_many(code, w, 12, wrapping), alt_encode_interleaved(code, w, 12, wrapping, 1),
        alt_decode_many(decoder, w, 12, wrapping, nullptr),
        alt_decode_split(decoder, w, 9, w + 9, 3, nullptr, 0),
        alt_syndromes(decoder, w, 12, symbols.data(), 3), alt_pack(code, symbols.data(), 11, w, 12)}) {
    EXPECT_EQ(result, ALT_BAD_SIZE);
  }
  EXPECT_EQ(alt_decode_interleaved(decoder, w, 12, 1, 0, results.data()), ALT_BAD_ARGUMENT);

  const std::uint32_t outside = 12;
  for (const int result :
       {alt_decode(decoder, w, 12, &outside, 1), alt_locate_from_remainder(decoder, w, 4, 12, &outside, 1),
        alt_rebuild_shards(decoder, shards.data(), 1, &outside, 1),
        alt_decode_shards(decoder, shards.data(), 1, &outside, 1)}) {
    EXPECT_EQ(result, ALT_BAD_ERASURE);
  }
  symbols[0] = word[0] = 16;
  for (const int result : {alt_encode(code, w, 12), alt_encode_many(code, w, 12, 1),
                           alt_encode_shards(code, shards.data(), 1), alt_decode(decoder, w, 12, nullptr, 0),
                           alt_check(decoder, w, 12), alt_pack(code, symbols.data(), 12, w, 12),
                           alt_locate_from_syndromes(decoder, symbols.data(), 4, 12, nullptr, 0),
                           alt_locate_from_remainder(decoder, w, 4, 12, nullptr, 0),
                           alt_update_shards(code, 0, w + 1, w, &shards[8], 1),
                           alt_rebuild_shards(decoder, shards.data(), 1, &two, 1),
                           alt_decode_shards(decoder, shards.data(), 1, nullptr, 0)}) {
    EXPECT_EQ(result, ALT_BAD_SYMBOL);
  }
  word[0] = received[0];
  EXPECT_EQ(word, received);
}

TEST(CCode, DescribesItself) {
  alt_code* code = alt_code_new_with_isa("pocsag-31-21", "scalar", nullptr, 0);
  const alternant::Code twin("pocsag-31-21", "scalar");
  const std::pair<size_t (*)(const alt_code*), size_t> sizes[] = {{alt_code_n, 31},
                                                                  {alt_code_k, 21},
                                                                  {alt_code_r, 4},
                                                                  {alt_code_t, 2},
                                                                  {alt_code_symbol_bytes, 1},
                                                                  {alt_code_message_bytes, 3},
                                                                  {alt_code_parity_bytes, 2},
                                                                  {alt_code_word_bytes, 5},
                                                                  {alt_code_min_word_bytes, 3},
                                                                  {alt_code_padding_bits, 3},
                                                                  {alt_code_table_bytes, twin.table_bytes()}};
  for (const auto& [function, wanted] : sizes) {
    EXPECT_EQ(function(code), wanted);
    EXPECT_EQ(function(nullptr), 0U);
  }
  EXPECT_EQ((Positions{alt_code_q(code), alt_code_field_p(code), alt_code_field_m(code),
                       alt_code_field_poly(code)}),
            (Positions{2, 2, 5, 0x25}));
  EXPECT_STREQ(alt_code_isa(code), "scalar");
  EXPECT_EQ(alt_code_message_positions(code), nullptr);
  EXPECT_TRUE(std::ranges::equal(std::span(alt_code_support(code), 31), twin.support()));
  EXPECT_TRUE(std::ranges::equal(std::span(alt_code_multipliers(code), 31), twin.multipliers()));

  std::string spec(alt_code_spec(code, nullptr, 0), ' ');
  alt_code_spec(code, spec.data(), spec.size() + 1);
  EXPECT_EQ(spec, format_spec(twin.parameters()));

  const std::vector<std::uint16_t> ones(31, 1);
  std::vector<std::uint16_t> symbols(31);
  Bytes word(5);
  EXPECT_EQ(alt_pack(code, ones.data(), 31, word.data(), 5), 0);
  EXPECT_EQ(word, (Bytes{0x1f, 0xff, 0xff, 0xff, 0xc0}));
  EXPECT_EQ(alt_unpack(code, word.data(), 5, symbols.data(), 31), 0);
  EXPECT_EQ(symbols, ones);
  alt_code_free(code);
}

TEST(CCode, CutsItsMessageToTheBufferBetweenCharacters) {
  std::string why(30, '*');
  EXPECT_EQ(alt_code_new("\u00e9", why.data(), 20), nullptr);
  EXPECT_STREQ(why.c_str(), "there is no code '");
  EXPECT_EQ(why[20], '*');
}

TEST(CNames, AreThoseOfTheLibrary) {
  EXPECT_STREQ(alt_status_string(ALT_BAD_SIZE), "bad size");
  EXPECT_STREQ(alt_status_string(16), "corrected");
  EXPECT_STREQ(alt_status_string(-100), "unknown status");
  EXPECT_EQ(alt_version(), std::to_string(ALTERNANT_VERSION_MAJOR) + "." +
                               std::to_string(ALTERNANT_VERSION_MINOR) + "." +
                               std::to_string(ALTERNANT_VERSION_PATCH));
  std::vector<std::string_view> names;
  while (const char* name = alt_available_isa(names.size())) names.emplace_back(name);
  EXPECT_EQ(names, alternant::available_isas());
}

}  // namespace
