// A linear combination in the form that nested_sums.hpp derives. For a group of four inputs:
//
//     inputs         in0     in0+in1    in0+in2    in0+in1+in2+in3
//                     │         │          │          │
//     sum 0  ←        ·         ×          ×          ×          × is a product, and · is one that a unit
//     sum 1  ←                  ·                     ×          group does without
//     sum 2  ←                             ·          ×
//     sum 3  ←                                        ·
//
// The sums stay in the registers over all groups, and the same additions then make the outputs of them.
#pragma once

#include "lib/kernels/generic/linear_combination.hpp"

namespace alternant::detail {

template <TableArithmetic A, std::size_t kOutputs>
class NestedTile {
 public:
  static constexpr std::size_t kGroup = std::bit_ceil(kOutputs);
  static constexpr std::size_t kBlocks = std::max<std::size_t>(A::kSums / kTileOutputs, 1);
  static constexpr std::size_t kBytes = kBlocks * kSymbolBlockBytes<A>;

  [[gnu::always_inline]] static void run(const FieldTables& tables, const NestedCombination& nested,
                                         const typename A::Factor* factors, std::size_t at) {
    Block sums[kBlocks][kOutputs];
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kBlocks * kOutputs; ++i) sums[i / kOutputs][i % kOutputs] = A::zero();
    const LinearCombination& job = nested.job;
    std::size_t i = 0;
    if constexpr (kGroup == 4) {
      for (; i < nested.halves_end; i += 2)
        add_group<4, true, 2>(tables, job.inputs + i, factors + i * kOutputs, at, sums);
    }
    for (; i < nested.units_end; i += kGroup)
      add_group<kGroup, true>(tables, job.inputs + i, factors + i * kOutputs, at, sums);
    if constexpr (kOutputs == 4) {
      for (; i < nested.groups_end; i += 4)
        add_group<4, false>(tables, job.inputs + i, factors + i * kOutputs, at, sums);
    }
    for (; i < job.input_count; ++i)
      add_group<1, false>(tables, job.inputs + i, factors + i * kOutputs, at, sums);

    ALTERNANT_UNROLL
    for (std::size_t b = 0; b < kBlocks; ++b) add_subsets(sums[b]);
    ALTERNANT_UNROLL
    for (std::size_t j = 0; j < kBlocks * kOutputs; ++j) {
      const std::size_t place = at + j % kBlocks * kSymbolBlockBytes<A>;
      Block sum = sums[j % kBlocks][j / kBlocks];
      if (job.initial != nullptr) sum = A::add(sum, A::load_symbols(job.initial[j / kBlocks] + place));
      A::store_symbols(job.outputs[j / kBlocks] + place, sum);
    }
  }

 private:
  using Block = typename A::Block;

  template <std::size_t kCount>
  [[gnu::always_inline]] static void add_subsets(Block (&values)[kCount]) {
    ALTERNANT_UNROLL
    for (std::size_t bit = 1; bit < kCount; bit *= 2) {
      ALTERNANT_UNROLL
      for (std::size_t i = bit; i < kCount; ++i) {
        if ((i & bit) != 0) values[i] = A::add(values[i], values[i ^ bit]);
      }
    }
  }

  // The group lacks its inputs before kFirst. One that is in no group goes into every sum.
  template <std::size_t kSize, bool kIsUnit, std::size_t kFirst = 0, std::size_t kInputs = kSize - kFirst>
  [[gnu::always_inline]] static void add_group(const FieldTables& tables, const std::uint8_t* const* inputs,
                                               const typename A::Factor* factors, std::size_t at,
                                               Block (&sums)[kBlocks][kOutputs]) {
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kInputs; ++i)
      prefetch<A, kBytes, Cache::first>(inputs[i], at + kPrefetchAhead);
    ALTERNANT_UNROLL
    for (std::size_t b = 0; b < kBlocks; ++b) {
      Block values[kInputs];
      ALTERNANT_UNROLL
      for (std::size_t i = 0; i < kInputs; ++i)
        values[i] = A::load_symbols(inputs[i] + at + b * kSymbolBlockBytes<A>);
      add_subsets(values);
      ALTERNANT_UNROLL
      for (std::size_t i = 0; i < kInputs; ++i) {
        const typename A::Prepared prepared = A::prepare(tables, values[i]);
        ALTERNANT_UNROLL
        for (std::size_t o = 0; o < kOutputs; ++o) {
          if (kSize > 1 && (o & ~(kFirst + i)) != 0) continue;
          Block& sum = sums[b][o];
          sum = A::add(
              sum, kIsUnit && o == kFirst + i ? values[i] : A::multiply(factors[i * kOutputs + o], prepared));
          if constexpr (PinningSimd<typename A::Wrapper>) sum = A::Wrapper::pinned(sum);
        }
      }
    }
  }
};

template <TableArithmetic A, std::size_t kOutputs = kTileOutputs>
std::size_t combine_nested(const FieldTables& shared_tables, const NestedCombination& shared) {
  if constexpr (kOutputs > 2) {
    if (shared.job.output_count < kOutputs) return combine_nested<A, kOutputs - 1>(shared_tables, shared);
  }
  const FieldTables tables = shared_tables;
  const NestedCombination nested = shared;
  typename A::Factor factors[kMaxCombinedInputs * kOutputs];
  for (std::size_t i = 0; i < nested.job.input_count * kOutputs; ++i)
    factors[i] = A::factor(tables, nested.job.coefficients[i]);
  using Tile = NestedTile<A, kOutputs>;
  std::size_t at = 0;
  for (; at + Tile::kBytes <= nested.job.bytes; at += Tile::kBytes) Tile::run(tables, nested, factors, at);
  return at;
}

}  // namespace alternant::detail
