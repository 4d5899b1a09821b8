// Linear combinations of whole buffers, for shards: here each lane is a word of its own.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

template <TableArithmetic A>
inline constexpr std::size_t kSymbolBlockBytes = A::kLanes * sizeof(typename A::Symbol);

// One tile: kBlocks of every output from `at` on. A ragged tile is the buffers' last, incomplete block.
template <TableArithmetic A, std::size_t kOutputs, std::size_t kBlocks, bool kRagged>
[[gnu::always_inline]] inline void mix_tile(const Factors& factors, const Mix& mix, std::size_t at) {
  constexpr std::size_t kStep = kSymbolBlockBytes<A>;
  std::array<std::uint8_t, kStep> padded{};
  const auto whole = [&](const std::uint8_t* buffer) {
    return kRagged ? static_cast<const std::uint8_t*>(std::memcpy(padded.data(), buffer + at, mix.bytes - at))
                   : buffer + at;
  };

  typename A::Block sums[kOutputs][kBlocks];
  ALTERNANT_UNROLL
  for (std::size_t i = 0; i < kOutputs * kBlocks; ++i) {
    sums[i / kBlocks][i % kBlocks] =
        mix.initial != nullptr ? A::load_symbols(whole(mix.initial[i / kBlocks]) + i % kBlocks * kStep)
                               : A::zero();
  }

  for (std::size_t i = 0; i < mix.input_count; ++i) {
    const std::uint8_t* input = whole(mix.inputs[i]);
    typename A::Prepared symbols[kBlocks];
    ALTERNANT_UNROLL
    for (std::size_t b = 0; b < kBlocks; ++b)
      symbols[b] = A::prepare(factors, A::load_symbols(input + b * kStep));
    ALTERNANT_UNROLL
    for (std::size_t o = 0; o < kOutputs; ++o) {
      const typename A::Factor factor = A::factor(factors, mix.coefficients[i * kOutputs + o]);
      ALTERNANT_UNROLL
      for (std::size_t b = 0; b < kBlocks; ++b)
        sums[o][b] = A::add(sums[o][b], A::multiply(factor, symbols[b]));
    }
  }

  ALTERNANT_UNROLL
  for (std::size_t i = 0; i < kOutputs * kBlocks; ++i) {
    std::uint8_t* output = mix.outputs[i / kBlocks] + at;
    A::store_symbols(kRagged ? padded.data() : output + i % kBlocks * kStep, sums[i / kBlocks][i % kBlocks]);
    if constexpr (kRagged) std::memcpy(output, padded.data(), mix.bytes - at);
  }
}

template <TableArithmetic A, std::size_t kOutputs = kMixOutputs>
void mix_buffers(const Factors& shared_factors, const Mix& shared_mix) {
  if constexpr (kOutputs > 1) {
    if (shared_mix.output_count < kOutputs) return mix_buffers<A, kOutputs - 1>(shared_factors, shared_mix);
  }
  const Factors factors = shared_factors;
  const Mix mix = shared_mix;
  constexpr std::size_t kStep = kSymbolBlockBytes<A>;
  constexpr std::size_t kBlocks = std::max<std::size_t>(A::kSums / kMixOutputs, 1);
  std::size_t at = 0;
  if constexpr (kBlocks > 1) {
    for (; at + kBlocks * kStep <= mix.bytes; at += kBlocks * kStep)
      mix_tile<A, kOutputs, kBlocks, false>(factors, mix, at);
  }
  // Where nothing accumulates, the last block can overlap the one before it.
  const bool overlap = mix.initial == nullptr && mix.bytes >= kStep;
  for (; overlap ? at < mix.bytes : at + kStep <= mix.bytes; at += kStep) {
    mix_tile<A, kOutputs, 1, false>(factors, mix, std::min(at, mix.bytes - kStep));
  }
  if (at < mix.bytes) mix_tile<A, kOutputs, 1, true>(factors, mix, at);
}

}  // namespace alternant::detail
