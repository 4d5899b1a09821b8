// Every fast path, on every instruction set, against Massey's own loop.
#include <alternant/synthesis/bits.hpp>
#include <alternant/synthesis/lfsr.hpp>
#include <alternant/synthesis/synthesize.hpp>

#include <gtest/gtest.h>

#include <random>

#include "lib/kernels/dispatch.hpp"
#include "lib/synthesis/ntt_multiplier.hpp"
#include "tests/brief.hpp"

namespace alternant {
namespace {

// Random terms are the kindest input: the matrices stay balanced. Long jumps and long calms unbalance them.
template <Field F>
std::vector<std::vector<typename F::Element>> awkward_sequences(const F& field, std::uint64_t largest,
                                                                std::size_t n) {
  using Terms = std::vector<typename F::Element>;
  // Not the Mersenne twister, whose bits follow a short recurrence.
  std::minstd_rand random(static_cast<unsigned>(n + 1));
  std::uniform_int_distribution<std::uint64_t> any(0, largest);
  const auto draw = [&](std::size_t count, std::size_t one_in) {
    Terms terms(count);
    for (auto& term : terms)
      term = static_cast<typename F::Element>(random() % one_in == 0 ? any(random) : 0);
    return terms;
  };
  std::vector<Terms> all{draw(n, 1), draw(n, n / 4 + 1), Terms(n), draw(n, 1), draw(n / 9, 1)};
  std::fill_n(all[3].begin(), n * 3 / 5, 0);
  Terms feedback = draw(n / 9, 1);
  feedback.push_back(1);
  Lfsr lfsr(Polynomial(field, feedback), all[4]);
  while (all[4].size() < n) all[4].push_back(lfsr.next());
  for (const std::size_t flaw : {n / 2, n - 1}) {
    all.push_back(all[4]);
    if (n > 0) all.back()[flaw] = field.add(all.back()[flaw], 1);
  }
  return all;
}

template <Field F>
bool same(const Recurrence<F>& a, const Recurrence<F>& b) {
  return a.minimal == b.minimal && a.profile.values() == b.profile.values();
}

template <Field F>
void check_every_isa(const F& field, std::uint64_t largest, std::size_t n) {
  for (const auto& terms : awkward_sequences(field, largest, n)) {
    const Recurrence<F> plain = synthesize(field, terms, "plain");
    for (const detail::KernelChoice& choice : detail::available_kernels()) {
      ASSERT_TRUE(same(synthesize(field, terms, choice.kernels->name), plain))
          << choice.kernels->name << " " << largest << " " << n;
    }
  }
}

TEST(FastPath, Gf2) {
  const GaloisField field(2, 1);
  for (const std::size_t n : {0, 1, 2, 63, 64, 65, 127, 128, 129, 1535, 1536, 1537, 3073, 4097}) {
    check_every_isa(field, 1, n);
  }
  if (!test::is_brief()) check_every_isa(field, 1, 20011);
}

TEST(FastPath, Primes) {
  // With roots of unity of their own, without enough, and needing one to five other primes.
  for (const std::uint64_t p :
       {998244353ULL, 12289ULL, 257ULL, 3ULL, 1000000007ULL, (1ULL << 32) + 15, ~0ULL - 58}) {
    for (const std::size_t n : {259, 1024, 1531}) check_every_isa(PrimeField(p), p - 1, n);
  }
}

TEST(FastPath, ExtensionFields) {
  for (const GaloisField& field : {GaloisField(2, 2), GaloisField(2, 8), GaloisField(2, 16),
                                   GaloisField(5, 2), GaloisField(3, 7), GaloisField(65521, 1)}) {
    check_every_isa(field, field.size() - 1, 901);
  }
  for (const ExtensionField& field :
       {ExtensionField(2, 64), ExtensionField(65537, 3), ExtensionField(929, 1)}) {
    check_every_isa(field, field.largest(), 270);
  }
}

TEST(FastPath, AnyOtherField) {
  // A type of its own, so that it takes the way that a user's field does.
  struct OwnField : PrimeField {
    using PrimeField::PrimeField;
  };
  const OwnField field(7);
  for (const std::size_t n : {0, 1, 33, 100, 2500}) {
    for (const auto& terms : awkward_sequences(field, 6, n)) {
      const auto plain = detail::synthesize_term_by_term(field, terms);
      ASSERT_TRUE(same(detail::divide_and_conquer(field, terms, detail::KaratsubaMultiplier(field)), plain))
          << n;
      ASSERT_TRUE(same(synthesize(field, terms), plain)) << n;
    }
  }
}

TEST(FastPath, ProductsLongerThanATransformAreSplit) {
  const PrimeField field(1000003);
  for (const auto& terms : awkward_sequences(field, field.p() - 1, 700)) {
    const detail::NttMultiplier multiplier(detail::choose_kernels().part<detail::SequenceKernels>(), field,
                                           64);
    EXPECT_TRUE(
        same(detail::divide_and_conquer(field, terms, multiplier), synthesize(field, terms, "plain")));
  }
}

TEST(PackedBits, AreReadTopBitFirstAndNoFurther) {
  const std::vector<std::uint8_t> bytes{0b00110111, 0b01111111};
  const BinaryRecurrence found = synthesize_bits(bytes, 9);
  EXPECT_EQ(found.connection, std::vector<std::uint64_t>{0b101001});
  EXPECT_EQ(found.profile.values(), (std::vector<std::size_t>{0, 0, 0, 3, 3, 3, 3, 3, 5, 5}));
  EXPECT_THROW(synthesize_bits(bytes, 17), Error);
}

}  // namespace
}  // namespace alternant
