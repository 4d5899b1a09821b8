// The Möbius transform: a polynomial in bits has, at a point, the sum of the coefficients of all the
// monomials whose bits are set there. It takes additions only.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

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
        ALTERNANT_UNROLL
        for (unsigned b = 0; b < kBits; ++b) {
          ALTERNANT_UNROLL
          for (std::size_t i = 0; i < kPoints; ++i) {
            if ((i >> b & 1) != 0) points[i] = S::bit_xor(points[i], points[i ^ std::size_t{1} << b]);
          }
        }
        ALTERNANT_UNROLL
        for (std::size_t i = 1; i < kPoints; ++i) S::store(first + i * stride, points[i]);
      }
    }
  }
  if constexpr (kBits > 1) sum_over_subsets<S, kBits - 1>(values, bit, bits);
}

template <Simd S>
void expand(const NormalForm& shared_form) {
  constexpr std::size_t kLanes = S::kBytes / sizeof(Element);
  const NormalForm form = shared_form;
  // The lane bits are summed first, and directly: most blocks have few monomials or none.
  std::size_t first = 0;
  for (unsigned weight = 0; weight <= form.block_bits; first = form.blocks_up_to[weight++]) {
    const std::size_t terms = weight <= form.degree ? form.lanes_up_to[form.degree - weight] : 0;
    const std::uint32_t* offsets = form.offsets + weight * kLanes;
    const std::size_t count = form.blocks_up_to[weight] - first;
    for (std::size_t i = 0; i < count; ++i) {
      typename S::Vector sum = S::zero();
      for (std::size_t s = 0; s < terms; ++s) {
        const typename S::Vector coefficient = S::repeat_element(form.coefficients[offsets[s] + i]);
        sum = S::bit_xor(sum, S::bit_and(coefficient, S::load(form.lane_masks + s * kLanes)));
      }
      S::store(form.values + form.blocks[first + i] * kLanes, sum);
    }
  }
  sum_over_subsets<S>(form.values, 0, form.block_bits);
}

}  // namespace alternant::detail
