// The drop-in against ISA-L itself, on every instruction set.
#include <gtest/gtest.h>
#include <alternant/code.hpp>

#include <array>
#include <map>

#include "tests/compat/isal/isal_library.hpp"

namespace alternant::isal {
namespace {

const Library& drop_in(std::string_view isa = available_isas().front()) {
  static std::map<std::string_view, Library> loaded;
  if (!loaded.contains(isa)) {
    setenv("ALTERNANT_ISA", std::string(isa).c_str(), 1);
    // The first call reads the environment.
    loaded.emplace(isa, unused_drop_in()).first->second.gf_inv(1);
    unsetenv("ALTERNANT_ISA");
  }
  return loaded.at(isa);
}

Bytes tables_of(const Library& library, int k, int rows, Bytes coefficients) {
  Bytes tables(32 * k * rows + 1, 0xA5);
  library.ec_init_tables(k, rows, coefficients.data(), tables.data());
  return tables;
}

// From 2.31 on, ISA-L writes shorter tables on a processor with GFNI.
bool original_has_classic_tables() { return tables_of(original(), 1, 1, {1})[31] == 0xF0; }

TEST(Field, HasTheSameProductsAndInverses) {
  const Library& ours = drop_in();
  for (int i = 0; i < 65536; ++i) {
    const auto a = static_cast<unsigned char>(i >> 8);
    const auto b = static_cast<unsigned char>(i);
    ASSERT_EQ(ours.gf_mul(a, b), original().gf_mul(a, b)) << i;
    ASSERT_EQ(ours.gf_inv(b), original().gf_inv(b)) << i;
  }
}

TEST(Field, HasTheSameTables) {
  Bytes coefficients;
  Bytes expected(32 * 256 + 1, 0xA5);
  Bytes singly = expected;
  for (int c = 0; c < 256; ++c) {
    coefficients.push_back(static_cast<unsigned char>(c));
    original().gf_vect_mul_init(coefficients[c], &expected[32 * c]);
    drop_in().gf_vect_mul_init(coefficients[c], &singly[32 * c]);
  }
  EXPECT_EQ(singly, expected);
  EXPECT_EQ(tables_of(drop_in(), 32, 8, coefficients), expected);
}

TEST(Matrices, AreGeneratedAlike) {
  for (const auto generate : {&Library::gf_gen_rs_matrix, &Library::gf_gen_cauchy1_matrix}) {
    for (const int k : {0, 1, 2, 10, 127, 255, 256, 300}) {
      for (const int rows : {0, 1, 4, 129, 300}) {
        Bytes ours((k + rows) * k + 1, 0xA5);
        Bytes theirs = ours;
        (drop_in().*generate)(ours.data(), k + rows, k);
        (original().*generate)(theirs.data(), k + rows, k);
        ASSERT_TRUE(ours == theirs) << k << "+" << rows;
      }
    }
  }
}

TEST(Matrices, AreInvertedAlikeAndLeftAlikeWhenSingular) {
  std::mt19937 random(1);
  std::map<int, int> results;
  for (const int n : {0, 1, 2, 3, 4, 7, 10, 33, 257}) {
    for (int trial = 0; trial < (n < 100 ? 200 : 2); ++trial) {
      // Zeros make rows change places, and many make the matrix singular.
      Bytes matrix = random_bytes(n * n + 1, random);
      std::ranges::replace_if(
          matrix, [&](unsigned char) { return static_cast<int>(random() % 5) < trial % 5; }, 0);
      std::array ours{matrix, random_bytes(matrix.size(), random)};
      std::array theirs = ours;
      const int result = original().gf_invert_matrix(theirs[0].data(), theirs[1].data(), n);
      ASSERT_EQ(drop_in().gf_invert_matrix(ours[0].data(), ours[1].data(), n), result);
      ASSERT_TRUE(ours == theirs) << n << " by " << n << ", trial " << trial;
      ++results[result];
    }
  }
  EXPECT_GT(results[0], 100);
  EXPECT_GT(results[-1], 100);
}

struct Shape {
  int len, k, rows;
};

std::vector<Shape> shapes() {
  std::vector<Shape> all{{1000, 255, 1},  {1000, 1, 255}, {97, 255, 255}, {65, 300, 260},
                         {70001, 35, 18}, {300007, 4, 2}, {64, 3, 0}};
  for (int len = 0; len <= 260; ++len) all.push_back({len, 1 + len % 37, 1 + len % 19});
  for (const int len : {0, 511, 4096, 4097, 8192, 16385}) {
    for (const int rows : {1, 2, 3, 4, 5, 6, 7, 9}) all.push_back({len, 10, rows});
    all.push_back({len, 33, 17});
  }
  return all;
}

// Random data and coefficients, and a parity for each library, at first the same.
struct Stripe : Shape {
  Stripe(const Shape& shape, std::mt19937& random)
      : Shape(shape),
        coefficients(random_bytes(k * rows, random)),
        data(k, len, random),
        ours(rows, len, random),
        theirs(ours) {}

  Bytes tables(const Library& library) const { return tables_of(library, k, rows, coefficients); }
  void encode(const Library& library, Bytes tables, Buffers& parity) {
    library.ec_encode_data(len, k, rows, tables.data(), data.pointers().data(), parity.pointers().data());
  }
  void update(const Library& library, Bytes tables, int index, Buffers& parity) {
    library.ec_encode_data_update(len, k, rows, index, tables.data(), data[index], parity.pointers().data());
  }
  testing::AssertionResult agrees() const {
    return testing::AssertionResult(ours == theirs) << k << "+" << rows << " shards of " << len << " bytes";
  }

  Bytes coefficients;
  Buffers data, ours, theirs;
};

class EveryIsa : public testing::TestWithParam<std::string_view> {
 protected:
  const Library& ours_ = drop_in(GetParam());
  std::mt19937 random_{2};
};

TEST_P(EveryIsa, EncodesAlike) {
  for (const Shape& shape : shapes()) {
    Stripe stripe(shape, random_);
    const Buffers data = stripe.data;
    stripe.encode(ours_, stripe.tables(ours_), stripe.ours);
    stripe.encode(original(), stripe.tables(original()), stripe.theirs);
    ASSERT_TRUE(stripe.agrees());
    ASSERT_TRUE(stripe.data == data);
  }
}

TEST_P(EveryIsa, UpdatesAlike) {
  for (const Shape& shape : shapes()) {
    Stripe stripe(shape, random_);
    for (const int index : {0, shape.k / 2, shape.k - 1}) {
      stripe.update(ours_, stripe.tables(ours_), index, stripe.ours);
      stripe.update(original(), stripe.tables(original()), index, stripe.theirs);
      ASSERT_TRUE(stripe.agrees()) << ", shard " << index;
    }
  }
}

TEST_P(EveryIsa, EachTakesTheOthersTables) {
  if (!original_has_classic_tables()) GTEST_SKIP() << "this ISA-L has another form of table";
  Stripe stripe({1001, 17, 7}, random_);
  stripe.encode(ours_, stripe.tables(original()), stripe.ours);
  stripe.encode(original(), stripe.tables(ours_), stripe.theirs);
  EXPECT_TRUE(stripe.agrees());
  stripe.update(ours_, stripe.tables(original()), 5, stripe.ours);
  stripe.update(original(), stripe.tables(ours_), 5, stripe.theirs);
  EXPECT_TRUE(stripe.agrees());
}

// ISA-L's functions for one output need 64 bytes or more.
TEST_P(EveryIsa, MakesOneOutputAlike) {
  for (const int len : {64, 65, 127, 4099}) {
    Stripe stripe({len, 19, 1}, random_);
    Bytes tables = stripe.tables(ours_);
    ours_.gf_vect_dot_prod(len, 19, tables.data(), stripe.data.pointers().data(), stripe.ours[0]);
    original().gf_vect_dot_prod(len, 19, tables.data(), stripe.data.pointers().data(), stripe.theirs[0]);
    ASSERT_TRUE(stripe.agrees());
    ours_.gf_vect_mad(len, 19, 7, tables.data(), stripe.data[3], stripe.ours[0]);
    original().gf_vect_mad(len, 19, 7, tables.data(), stripe.data[3], stripe.theirs[0]);
    ASSERT_TRUE(stripe.agrees());
  }
}

TEST_P(EveryIsa, ScalesAlikeButNeverPastTheEnd) {
  // ISA-L needs alignment, and room to finish its block.
  alignas(64) std::array<unsigned char, 640> from{};
  alignas(64) std::array<unsigned char, 640> to{};
  // As 2.30 does on x86. Others refuse an incomplete block in other ways.
  const bool returns_overrun = original().gf_vect_mul(1, from.data(), from.data(), to.data()) == 31;
  for (int len = 0; len < 600; ++len) {
    Bytes table = tables_of(ours_, 1, 1, {static_cast<unsigned char>(len / 2)});
    Buffers source(1, len, random_);
    std::copy_n(source[0], len, from.begin());
    const int theirs = original().gf_vect_mul(len, table.data(), from.data(), to.data());

    Buffers apart(1, len, random_);
    for (Buffers* destination : {&apart, &source}) {
      Buffers expected = *destination;
      const int result = ours_.gf_vect_mul(len, table.data(), source[0], (*destination)[0]);
      ASSERT_EQ(result == 0, len > 0 && len % 32 == 0) << len;
      if (!returns_overrun && result != 0) continue;
      ASSERT_EQ(result, theirs) << len;
      std::copy_n(to.begin(), len, expected[0]);
      ASSERT_TRUE(*destination == expected) << len;
    }
  }
}

TEST_P(EveryIsa, ASumOfNoShardsIsZero) {
  Stripe stripe({100, 0, 2}, random_);
  stripe.encode(ours_, {}, stripe.ours);
  for (unsigned char* parity : stripe.theirs.pointers()) std::fill_n(parity, 100, 0);
  EXPECT_TRUE(stripe.agrees());
}

TEST_P(EveryIsa, ANegativeLengthWritesNothing) {
  Stripe stripe({100, 3, 2}, random_);
  stripe.len = -1;
  stripe.encode(ours_, stripe.tables(ours_), stripe.ours);
  stripe.update(ours_, stripe.tables(ours_), 1, stripe.ours);
  EXPECT_TRUE(stripe.agrees());
}

INSTANTIATE_TEST_SUITE_P(OfThisMachine, EveryIsa, testing::ValuesIn(available_isas()));

}  // namespace
}  // namespace alternant::isal
