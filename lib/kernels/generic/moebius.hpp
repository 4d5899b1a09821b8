// The Möbius transform: a polynomial in bits has, at a point, the sum of the coefficients of all the
// monomials whose bits are set there. It takes additions only.
//
// It sums over one bit at a time, in butterflies that leave one wing as it is (see Bouillaguet, "Evaluating a
// Boolean polynomial on all possible inputs", Cryptology ePrint 2022/1412). For two bits p and q:
//
//     place      coefficient     after p       after q
//     q p
//     0 0        c ───────┬────  c ──────┬───  c                       = f(0, 0)
//     0 1        cp ──────⊕────  c + cp ─│─┬─  c + cp                  = f(0, 1)
//     1 0        cq ──────┬────  cq ─────⊕─│─  c + cq                  = f(1, 0)
//     1 1        cpq ─────⊕────  cq + cpq ─⊕─  c + cp + cq + cpq       = f(1, 1)
//
// A place is a lane of a block, and a block is a vector:
//
//     bit   m − 1              ...              0
//           │        block          │   lane    │
//
// Butterflies on block bits are sums of whole vectors, and 16 registers do four bits in one pass. Lane bits
// would need shuffles, so there each coefficient is instead added to the lanes that have its bits, under a
// mask.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

// The butterflies above, on 2^kBits vectors: each becomes the sum of those whose numbers are subsets of its
// own.
template <Simd S, unsigned kBits>
[[gnu::always_inline]] inline void add_subsets(typename S::Vector* points) {
  ALTERNANT_UNROLL
  for (unsigned b = 0; b < kBits; ++b) {
    ALTERNANT_UNROLL
    for (unsigned i = 0; i < 1U << kBits; ++i) {
      if ((i >> b & 1) != 0) points[i] = S::bit_xor(points[i], points[i ^ 1U << b]);
    }
  }
}

// Sums over subsets of the block number's bits from `bit` on, kBits of them a pass.
template <Simd S, unsigned kBits = 4>
void sum_over_subsets(Element* values, unsigned bit, unsigned bits) {
  constexpr std::size_t kLanes = S::kBytes / sizeof(Element);
  constexpr std::size_t kPoints = std::size_t{1} << kBits;
  for (; bit + kBits <= bits; bit += kBits) {
    const std::size_t stride = kLanes << bit;
    for (std::size_t group = 0; group < kLanes << bits; group += kPoints * stride) {
      for (Element* first = values + group; first < values + group + stride; first += kLanes) {
        typename S::Vector points[kPoints];
        ALTERNANT_UNROLL
        for (std::size_t i = 0; i < kPoints; ++i) points[i] = S::load(first + i * stride);
        add_subsets<S, kBits>(points);
        ALTERNANT_UNROLL
        for (std::size_t i = 1; i < kPoints; ++i) S::store(first + i * stride, points[i]);
      }
    }
  }
  if constexpr (kBits > 1) sum_over_subsets<S, kBits - 1>(values, bit, bits);
}

// The sums over the lane bits for the blocks of one weight from the i-th on, kBlocks at a time.
template <Simd S, std::size_t kBlocks>
[[gnu::always_inline]] inline void sum_over_lanes(const NormalForm& form, unsigned weight, std::size_t i) {
  constexpr std::size_t kLanes = S::kBytes / sizeof(Element);
  const std::size_t first = weight == 0 ? 0 : form.blocks_up_to[weight - 1];
  const std::size_t count = form.blocks_up_to[weight] - first;
  const std::size_t terms = form.lanes_up_to[form.degree - weight];
  const std::uint32_t* offsets = form.offsets + weight * kLanes;
  for (; i + kBlocks <= count; i += kBlocks) {
    // The empty set comes first, and every lane has it.
    typename S::Vector sums[kBlocks];
    ALTERNANT_UNROLL
    for (std::size_t b = 0; b < kBlocks; ++b)
      sums[b] = S::repeat_element(form.coefficients[offsets[0] + i + b]);
    for (std::size_t s = 1; s < terms; ++s) {
      const typename S::Vector lanes = S::load(form.lane_masks + s * kLanes);
      const Element* coefficients = form.coefficients + offsets[s] + i;
      ALTERNANT_UNROLL
      for (std::size_t b = 0; b < kBlocks; ++b)
        sums[b] = S::bit_xor(sums[b], S::bit_and(S::repeat_element(coefficients[b]), lanes));
    }
    ALTERNANT_UNROLL
    for (std::size_t b = 0; b < kBlocks; ++b)
      S::store(form.values + form.blocks[first + i + b] * kLanes, sums[b]);
  }
  if constexpr (kBlocks > 1) sum_over_lanes<S, 1>(form, weight, i);
}

// The lane bits are summed first, and directly: most blocks have few monomials or none.
template <Simd S>
void sum_over_lane_bits(const NormalForm& shared_form) {
  const NormalForm form = shared_form;
  for (unsigned weight = 0; weight <= std::min(form.degree, form.block_bits); ++weight)
    sum_over_lanes<S, 4>(form, weight, 0);
}

// The sums over the lowest four block bits. `room` is the form's degree less the weight of the higher bits,
// so a block with more than that of these four has no monomial, and has not been written. It counts as zero,
// and the compiler drops its additions.
template <Simd S, int kRoom = 4>
[[gnu::always_inline]] inline void sum_over_first_bits(Element* first, int room) {
  constexpr std::size_t kLanes = S::kBytes / sizeof(Element);
  if constexpr (kRoom >= 0) {
    if (room < kRoom) return sum_over_first_bits<S, kRoom - 1>(first, room);
  }
  typename S::Vector points[16];
  ALTERNANT_UNROLL
  for (unsigned i = 0; i < 16; ++i)
    points[i] = std::popcount(i) <= kRoom ? S::load(first + i * kLanes) : S::zero();
  add_subsets<S, 4>(points);
  ALTERNANT_UNROLL
  for (unsigned i = 0; i < 16; ++i) S::store(first + i * kLanes, points[i]);
}

// A linear form needs no butterflies. In the order of a Gray code, each 8 blocks differ from the 8 before by
// one coefficient, which is the paper's "fast exhaustive search".
template <Simd S>
void walk_linear_form(Element* values, unsigned bits) {
  constexpr std::size_t kLanes = S::kBytes / sizeof(Element);
  typename S::Vector points[8];
  ALTERNANT_UNROLL
  for (unsigned i = 0; i < 8; ++i)
    points[i] = std::popcount(i) <= 1 ? S::load(values + i * kLanes) : S::zero();
  add_subsets<S, 3>(points);
  typename S::Vector steps[16];
  for (unsigned b = 3; b < bits; ++b) steps[b - 3] = S::load(values + (kLanes << b));
  for (std::size_t i = 0; i < std::size_t{1} << (bits - 3); ++i) {
    const typename S::Vector step = i == 0 ? S::zero() : steps[std::countr_zero(i)];
    ALTERNANT_UNROLL
    for (unsigned j = 0; j < 8; ++j) {
      points[j] = S::bit_xor(points[j], step);
      S::store(values + ((i ^ i / 2) * 8 + j) * kLanes, points[j]);
    }
  }
}

template <Simd S>
void sum_over_block_bits(Element* values, int degree, unsigned bits) {
  constexpr std::size_t kLanes = S::kBytes / sizeof(Element);
  ALTERNANT_EXPECT(bits >= 4);
  if (degree == 1) return walk_linear_form<S>(values, bits);
  for (std::size_t high = 0; high < std::size_t{1} << (bits - 4); ++high)
    sum_over_first_bits<S>(values + 16 * high * kLanes, degree - std::popcount(high));
  sum_over_subsets<S>(values, 4, bits);
}

template <Simd S>
void moebius_transform(const NormalForm& form) {
  sum_over_lane_bits<S>(form);
  sum_over_block_bits<S>(form.values, static_cast<int>(form.degree), form.block_bits);
}

}  // namespace alternant::detail
