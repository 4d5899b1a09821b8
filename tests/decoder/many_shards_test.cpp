// The additive FFT, across shards and within a word, against the plain formulas.
#include <algorithm>
#include <atomic>
#include <future>
#include <thread>

#if defined(__linux__)
#include <sys/wait.h>
#include <unistd.h>
#endif

#include "lib/decoding/code_tables.hpp"
#include "lib/interface/access.hpp"
#include "tests/decoder/store.hpp"

namespace alternant::test {
namespace {

const detail::CodeTables& tables_of(const Code& code) { return detail::Access::tables(code); }

// A code and its number of words. These take the transform on every instruction set, in each of its ways.
const std::pair<const char*, std::size_t> kTransformed[] = {
    {"fft:n=256,k=128", 700},                     // One block of inputs, in several strips.
    {"fft:n=250,k=150", 65},                      // Data in the parity's block, which takes the derivative.
    {"backblaze:n=256,k=192", 130},               // Derivatives other than 1.
    {"rs:n=255,k=100,poly=0x187,basis=dual", 9},  // Scattered points, in another basis.
    {"fft:n=600,k=500", 531},                     // Several blocks, past the stack.
    {"fft:n=3300,k=700", 70},                     // Parity in two blocks, one of which borrows its slots.
    {"rs:m=12,n=2500,k=1300", 65},                // Scattered parity, in many blocks.
    {"fft:n=700,k=200", 33},                      // More outputs than inputs.
    {"rs:m=9,n=511,k=260", 40}};

void spoil(Store& store, const Positions& shards, Random& random) {
  for (const std::uint32_t j : shards) store.scramble(j, random);
}

TEST(ManyShards, HaveASubspaceOnlyWhereTheSupportIsCompact) {
  EXPECT_EQ(tables_of(Code("rs:m=16,n=330,k=300")).subspace, nullptr);
  const Code compact("fft:n=330,k=300");
  ASSERT_EQ(compact.field().m(), 16U);
  ASSERT_NE(tables_of(compact).subspace, nullptr);
  EXPECT_LE(tables_of(compact).subspace->size(), 1024U);
}

TEST(ManyShards, AreEncodedAndRebuiltByTheTransform) {
  Random random(30);
  for (const auto& [spec, words] : some_of(kTransformed, 2)) {
    const Code plain(spec, "plain");
    const Store whole(plain, words, random);
    for (const std::string_view isa : available_isas()) {
      if (isa == "plain") continue;
      const Code code(spec, isa);
      SCOPED_TRACE(label(code));
      ASSERT_TRUE(tables_of(code).shards.encoding().route == detail::Route::fft);
      Store store = whole;
      for (std::size_t j = code.k(); j < code.n(); ++j) store.scramble(j, random);
      ASSERT_EQ(code.encode_shards(store.shards(), store.bytes()), Status::clean);
      ASSERT_TRUE(store == whole);

      Decoder decoder(code);
      for (const Positions& lost :
           {random.positions(code.r(), 0, code.n()), random.positions(code.r() / 2, 0, code.n()),
            random.positions(60, 0, 64), random.positions(2, 0, code.n())}) {
        spoil(store, lost, random);
        ASSERT_EQ(decoder.rebuild_shards(store.shards(), store.bytes(), lost).status, Status::corrected);
        ASSERT_TRUE(store == whole) << lost.size() << " lost";
      }
    }
  }
}

TEST(ManyShards, CorruptOnesAreNamed) {
  Random random(31);
  for (const auto& [spec, words] : kTransformed) {
    for (const std::string_view isa : available_isas()) {
      if (isa == "plain") continue;
      const Code code(spec, isa);
      SCOPED_TRACE(label(code));
      Decoder decoder(code);
      Store store(code, words, random);
      const Store whole = store;
      for (const std::size_t lost_count : {std::size_t{0}, code.r() / 3}) {
        Positions bad = random.positions(lost_count + (code.r() - lost_count) / 2, 0, code.n());
        const Positions lost(bad.begin(), bad.begin() + static_cast<std::ptrdiff_t>(lost_count));
        spoil(store, lost, random);
        // One bit in each of the others, so that no single word shows them all.
        for (const std::uint32_t j : std::span(bad).subspan(lost_count))
          store.shard(j)[random.below(words) * code.symbol_bytes()] ^= 1;
        const Result result = decoder.decode_shards(store.shards(), store.bytes(), lost);
        std::ranges::sort(bad);
        ASSERT_EQ(result.status, Status::corrected);
        ASSERT_EQ(positions_of(result), bad);
        ASSERT_TRUE(store == whole);
      }
    }
  }
}

TEST(ManyShards, OnlyWordsPastTheRadiusAreLeft) {
  Random random(32);
  const Code code("fft:n=600,k=500");
  Decoder decoder(code);
  Store store(code, 1500, random);
  Store wanted = store;
  // More shards are wrong than any one word could bear, but only word 700 has too many.
  for (std::size_t j = 0; j < 300; ++j) store.shard(j)[2 * (j * 5 + 1)] ^= 0x10;
  for (std::size_t j = 400; j <= 400 + code.t(); ++j) store.shard(j)[2 * 700] ^= 3;
  wanted.set_word(700, store.word(700));
  EXPECT_EQ(decoder.decode_shards(store.shards(), store.bytes()).status, Status::uncorrectable);
  EXPECT_TRUE(store == wanted);
}

TEST(ManyShards, TheLargestCodeFindsItsCorruptOnes) {
  Random random(33);
  const Code code("fft:n=65536,k=32768");
  if (code.isa() == "plain") GTEST_SKIP() << "the plain formulas take minutes";
  Decoder decoder(code);
  Store store(code, 5, random);
  const Store whole = store;
  const Positions lost = random.positions(code.r(), 0, code.n());
  spoil(store, lost, random);
  ASSERT_EQ(decoder.rebuild_shards(store.shards(), store.bytes(), lost).status, Status::corrected);
  ASSERT_TRUE(store == whole);
  spoil(store, random.positions(300, 0, code.n()), random);
  EXPECT_EQ(decoder.decode_shards(store.shards(), store.bytes()).positions.size(), 300U);
  EXPECT_TRUE(store == whole);
}

// With few checks left, most of these words are decoded one by one, in the code that the lost shards leave.
TEST(ManyShards, AfterHeavyLossDecodeAsSingleWordsDo) {
  Random random(36);
  for (const auto& [spec, spare] :
       {std::pair{"fft:n=1024,k=512", 4U}, {"rs:m=10,n=1000,k=700", 9U}, {"fft:n=700,k=300", 200U}}) {
    const Code code(spec);
    for (const std::size_t radius : {code.t(), std::size_t{1}}) {
      Decoder decoder(code, {.radius = radius});
      Store store(code, 300, random);
      const Positions lost = random.positions(code.r() - spare, 0, code.n());
      for (const std::uint32_t j : lost) std::ranges::fill(store.shard(j), 0xff);
      Store wanted = store;
      for (std::size_t i = 0; i < store.words(); ++i) {
        for (std::size_t e = i % 3 == 0 ? random.below(spare + 2) : 0; e > 0; --e)
          store.scramble(random.below(code.n()), random, i, i + 1);
        Bytes word = store.word(i);
        for (const std::uint32_t j : lost) word[2 * j] = word[2 * j + 1] = 0;
        wanted.set_word(i, decoder.decode(word, lost).ok() ? word : store.word(i));
      }
      EXPECT_EQ(decoder.decode_shards(store.shards(), store.bytes(), lost).status, Status::uncorrectable);
      EXPECT_TRUE(store == wanted) << spec << " with radius " << radius;
    }
  }
}

#if defined(__linux__)
TEST(Fork, AChildEncodesWhileThreadsOfItsParentDo) {
  Random random(37);
  const Code code("fft:n=1200,k=1000");
  const Store whole(code, 512, random);
  std::atomic<bool> stop = false;
  std::vector<std::future<void>> threads;
  for (unsigned i = 0; i < std::min(std::thread::hardware_concurrency(), 8U); ++i) {
    threads.push_back(std::async(std::launch::async, [&, store = whole]() mutable {
      while (!stop) EXPECT_EQ(code.encode_shards(store.shards(), store.bytes()), Status::clean);
    }));
  }
  Store own = whole;
  spoil(own, {1000, 1199}, random);
  const std::vector<void*> shards = own.shards();
  for (int i = 0; i < 5; ++i) {
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
    const pid_t child = fork();
    if (child == 0) {
      alarm(60);
      _exit(ok(code.encode_shards(shards, own.bytes())) && own == whole ? 0 : 1);
    }
    int status = -1;
    waitpid(child, &status, 0);
    EXPECT_EQ(status, 0);
  }
  stop = true;
}
#endif

TEST(Threads, EncodeManyShardsWithOneCode) {
  Random random(34);
  const Code code("fft:n=600,k=400");
  const Store whole(code, 200, random);
  std::vector<Store> stores(std::min(std::thread::hardware_concurrency(), 32U) + 2, whole);
  {
    std::vector<std::future<void>> threads;
    for (Store& store : stores) {
      spoil(store, {400, 599}, random);
      threads.push_back(std::async(std::launch::async, [&] {
        for (int i = 0; i < 20; ++i)
          EXPECT_EQ(code.encode_shards(store.shards(), store.bytes()), Status::clean);
      }));
    }
  }
  EXPECT_EQ(std::ranges::count(stores, whole), std::ssize(stores));
}

// Here the syndromes, the root search and Forney's formula take the transform too.
TEST(LargeWords, DecodeAsThePlainStagesDo) {
  Random random(35);
  for (const char* spec :
       some_of(std::array{"fft:n=2048,k=1000", "rs:m=11,n=2047,k=7", "fft:n=4100,k=1100"}, 3)) {
    const Code plain(spec, "plain");
    const std::size_t cut = random.below(plain.k());
    const Symbols sent = random_codeword(plain, random, cut);
    const Bytes whole = pack(plain, sent);
    const auto shortened = [&](const Bytes& word) {
      return Bytes(word.begin() + static_cast<std::ptrdiff_t>(2 * cut), word.end());
    };
    for (const std::string_view isa : available_isas()) {
      if (isa == "plain") continue;
      const Code code(spec, isa);
      SCOPED_TRACE(label(code));
      ASSERT_TRUE(tables_of(code).plan.syndromes.route == detail::Route::fft);
      Bytes word = shortened(whole);
      std::fill_n(word.rbegin(), code.parity_bytes(), 0);
      ASSERT_EQ(code.encode(word), Status::clean);
      ASSERT_EQ(word, shortened(whole));

      Decoder decoder(code);
      for (const std::size_t erased : {std::size_t{0}, code.r() / 2, code.r()}) {
        Positions wrong = random.positions(erased + (code.r() - erased) / 2, cut, code.n());
        word = shortened(pack(code, damaged(code, sent, wrong, random)));
        wrong.resize(erased);
        for (std::uint32_t& j : wrong) j -= static_cast<std::uint32_t>(cut);
        ASSERT_EQ(decoder.decode(word, wrong).status, Status::corrected);
        ASSERT_EQ(word, shortened(whole));
      }
      word = pack(code, damaged(code, sent, random.positions(code.t() + 1, cut, code.n()), random));
      EXPECT_EQ(decoder.decode(word).status, Status::uncorrectable);
    }
  }
}

}  // namespace
}  // namespace alternant::test
