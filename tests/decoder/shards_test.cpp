// Shards give what their words give one at a time.
#include <algorithm>
#include <functional>

#include "tests/decoder/store.hpp"

namespace alternant::test {
namespace {

void for_each_store(const std::function<void(Decoder&, Store&, Random&)>& check) {
  Random random(8);
  const std::pair<const char*, std::size_t> kShapes[] = {
      {"rs:n=14,k=10", 9000},      {"rs:n=14,k=10", 1},
      {"rs:n=3,k=2", 63},          {"rs:n=26,k=19,fcr=0", 8500},
      {"ccsds-255-239:n=40", 333}, {"rs:m=4,n=9,k=4", 700},
      {"rs:m=10,n=12,k=6", 97},    {"rs:m=16,n=300,k=294", 70},
      {"rs:m=13,n=9,k=5", 4200},   {"alternant:m=8,q=256,r=4,support=0:9:8:7:200:100:33", 257},
      {"fft:n=80,k=48", 300},      {"jerasure:n=45,k=35", 2100},
      {"fft:n=320,k=280", 35}};
  for (const auto& [spec, words] : kShapes) {
    for (const std::string_view isa : available_isas()) {
      const Code code(spec, isa);
      SCOPED_TRACE(label(code));
      Decoder decoder(code);
      Store store(code, words, random);
      check(decoder, store, random);
    }
  }
}

TEST(Shards, EncodeAndUpdateGiveCodewords) {
  for_each_store([](Decoder& decoder, Store& store, Random& random) {
    const Code& code = decoder.code();
    for (std::size_t i = 0; i < store.words(); ++i) ASSERT_EQ(decoder.check(store.word(i)), Status::clean);
    const std::size_t j = random.below(code.k());
    const Bytes before(store.shard(j).begin(), store.shard(j).end());
    store.scramble(j, random);
    const std::vector<void*> shards = store.shards();
    ASSERT_EQ(code.update_shards(j, before, store.shard(j), std::span(shards).subspan(code.k())),
              Status::clean);
    for (std::size_t i = 0; i < store.words(); ++i) ASSERT_EQ(decoder.check(store.word(i)), Status::clean);
  });
}

TEST(Shards, AnyLostOnesAreRebuiltWhateverTheyHeld) {
  for_each_store([](Decoder& decoder, Store& store, Random& random) {
    const Code& code = decoder.code();
    const Store whole = store;
    for (std::size_t count = 0; count <= code.r() + 1;
         count += count < 3 || count == code.r() ? 1 : code.r() - 3) {
      for (const auto repair : {&Decoder::rebuild_shards, &Decoder::decode_shards}) {
        Positions lost = random.positions(count, 0, code.n());
        store = whole;
        for (const std::uint32_t j : lost) std::ranges::fill(store.shard(j), 0xff);
        const Store before = store;
        const Result result = (decoder.*repair)(store.shards(), store.bytes(), lost);
        ASSERT_EQ(result.status, count > code.r() ? Status::uncorrectable
                                 : count == 0     ? Status::clean
                                                  : Status::corrected);
        ASSERT_TRUE(store == (result.ok() ? whole : before));
        ASSERT_EQ(result.unchecked, result.ok() && (count == code.r() || repair == &Decoder::rebuild_shards));
        std::ranges::sort(lost);
        ASSERT_EQ(positions_of(result), result.ok() ? lost : Positions{});
      }
    }
  });
}

TEST(Unchecked, IsAWordWhoseErasuresUseAllItsParity) {
  Random random(11);
  for (const auto& [spec, is_mds] :
       {std::pair{"rs:n=14,k=10", true}, {"rs:p=7,n=6,k=4", true}, {"bch:n=15,k=7", false}}) {
    const Code code(spec);
    Decoder decoder(code);
    for (std::size_t count = code.r() - 1; count <= code.r() + 1; ++count) {
      const Positions erased = random.positions(count, 0, code.n());
      Positions listed = in_buffer(code, erased);
      listed.push_back(listed.front());
      for (const Positions& wrong : {Positions{}, erased}) {
        Bytes word = pack(code, damaged(code, random_codeword(code, random), wrong, random));
        EXPECT_EQ(decoder.decode(word, listed).unchecked, is_mds && count == code.r()) << spec;
      }
    }
  }
}

TEST(Shards, SilentDamageDecodesAsSingleWordsDo) {
  for_each_store([](Decoder& decoder, Store& store, Random& random) {
    const Code& code = decoder.code();
    const Store whole = store;
    for (const std::size_t round : some_of(std::array<std::size_t, 4>{0, 1, 2, 3}, 3)) {
      store = whole;
      // Whole shards, then runs that overlap each other, then single symbols.
      for (const std::uint32_t j : random.positions(round == 0 ? code.t() : round % 2, 0, code.n()))
        store.scramble(j, random);
      for (std::size_t run = 0; run < round * 8; ++run) {
        const std::size_t first = random.below(store.words());
        store.scramble(random.below(code.n()), random, first,
                       first + (run < code.t() + 1 ? store.words() / 3 : 1));
      }
      const Positions lost = random.positions(round / 2, 0, code.n());

      Store wanted = store;
      bool all = true;
      for (std::size_t i = 0; i < store.words(); ++i) {
        Bytes word = store.word(i);
        all &= decoder.decode(word, lost).ok();
        wanted.set_word(i, word);
      }
      Positions changed;
      for (std::uint32_t j = 0; j < code.n(); ++j) {
        if (!std::ranges::equal(store.shard(j), wanted.shard(j)) || std::ranges::count(lost, j) != 0)
          changed.push_back(j);
      }
      const Result result = decoder.decode_shards(store.shards(), store.bytes(), lost);
      ASSERT_EQ(result.ok(), all);
      ASSERT_TRUE(store == wanted);
      ASSERT_EQ(positions_of(result), changed);
      ASSERT_TRUE(round > 0 || store == whole);
    }
  });
}

// Long enough to pass from clean strips to scattered damage, to a shard that is wrong throughout, and back.
TEST(Shards, ScatteredDamageDecodesAsSingleWordsDo) {
  if (available_isas().front() == "scalar")
    GTEST_SKIP() << "only vector kernels take such damage another way";
  Random random(10);
  for (const auto& [spec, words] :
       {std::pair{"ccsds-255-223", 9001}, {"rs:n=14,k=10", 80001}, {"rs:m=10,n=40,k=32", 7001}}) {
    const Code code(spec);
    Decoder decoder(code);
    for (const Positions& lost : {Positions{}, Positions{3, 12}}) {
      Store store(code, words, random);
      for (std::size_t i = words / 16; i < store.words() / 8 * 5; ++i) {
        for (std::size_t e = random.below(4); e > 0; --e)
          store.scramble(random.below(code.n()), random, i, i + 1);
      }
      store.scramble(5, random, words / 2, words - 2000);
      for (const std::uint32_t j : lost) store.scramble(j, random);
      Store wanted = store;
      for (std::size_t i = 0; i < store.words(); ++i) {
        Bytes word = store.word(i);
        if (decoder.decode(word, lost).ok()) wanted.set_word(i, word);
      }
      for (const std::string_view isa : available_isas()) {
        if (isa == "plain" || isa == "scalar") continue;
        Store copy = store;
        std::ignore = Decoder(Code(spec, isa)).decode_shards(copy.shards(), copy.bytes(), lost);
        ASSERT_TRUE(copy == wanted) << spec << " on " << isa;
      }
    }
  }
}

TEST(Shards, RefuseWhatTheyCannotTake) {
  Random random(9);
  const Code code("rs:m=10,n=6,k=4");
  Decoder decoder(code);
  Store store(code, 10, random);
  std::vector<void*> shards = store.shards();
  const auto parity = std::span(shards).subspan(4);
  EXPECT_EQ(code.encode_shards(shards, 19), Status::bad_size);
  EXPECT_EQ(code.encode_shards(std::span(shards).first(5), 20), Status::bad_size);
  EXPECT_EQ(decoder.rebuild_shards(shards, 20, Positions{6}).status, Status::bad_erasure);
  EXPECT_EQ(code.update_shards(4, store.shard(0), store.shard(1), parity), Status::bad_argument);
  EXPECT_EQ(code.update_shards(0, store.shard(0), store.shard(1).first(18), parity), Status::bad_size);
  store.shard(5)[high_byte(code)] = 4;
  EXPECT_EQ(decoder.decode_shards(shards, 20).status, Status::bad_symbol);
  store.shard(1)[high_byte(code)] = 4;
  EXPECT_EQ(code.encode_shards(shards, 20), Status::bad_symbol);
  EXPECT_EQ(code.update_shards(0, store.shard(0), store.shard(1), parity), Status::bad_symbol);
  EXPECT_EQ(decoder.rebuild_shards(shards, 20, Positions{5}).status, Status::bad_symbol);
  shards[2] = nullptr;
  EXPECT_EQ(decoder.decode_shards(shards, 20).status, Status::bad_argument);
  for (const char* spec : {"bch:n=7,k=4", "rs:p=7,n=6,k=4"}) {
    EXPECT_EQ(Code(spec).encode_shards(shards, 20), Status::unsupported);
    EXPECT_EQ(Decoder(Code(spec)).decode_shards(shards, 20).status, Status::unsupported);
  }
}

}  // namespace
}  // namespace alternant::test
