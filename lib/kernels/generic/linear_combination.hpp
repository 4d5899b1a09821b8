// A matrix times shards: each output buffer is a linear combination of the input buffers, symbol by symbol.
// Here each lane is a word of its own. A tile of sums stays in the registers while the inputs pass by, so
// each input is read once for four outputs:
//
//                      │← kBlocks →│   ·   ·   ·   │ prefetched │
//     input i          │  v0   v1  │  × coefficients[i][0 to 3]
//                            ↓
//     sums of output 0 │  s00  s01 │
//             ...      │    ...    │
//             output 3 │  s30  s31 │
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

template <TableArithmetic A>
inline constexpr std::size_t kSymbolBlockBytes = A::kLanes * sizeof(typename A::Symbol);

// The processor's own prefetcher follows too few streams, and loses each at the end of a page.
inline constexpr std::size_t kPrefetchAhead = 512;

// The values are those that the compilers' prefetch takes.
enum class Cache { first = 3, second = 2 };

// Asks for the whole lines in kBytes from `offset` on, which may lie past the buffer's end.
template <TableArithmetic A, std::size_t kBytes, Cache kCache>
[[gnu::always_inline]] inline void prefetch(const std::uint8_t* buffer, std::size_t offset) {
  ALTERNANT_UNROLL
  for (std::size_t line = 0; line + kMaxLanes <= kBytes; line += kMaxLanes) {
    const std::uintptr_t address = reinterpret_cast<std::uintptr_t>(buffer) + offset + line;
    // NOLINTNEXTLINE(performance-no-int-to-ptr): as a pointer it could not pass the end.
    ALTERNANT_PREFETCH(reinterpret_cast<const void*>(address), static_cast<int>(kCache));
  }
}

// One tile: kBlocks of the first kOutputs from `at` on. A ragged tile is the buffers' last, incomplete block.
template <TableArithmetic A, std::size_t kOutputs, std::size_t kBlocks, bool kRagged>
struct CombinationTile {
  static constexpr std::size_t kStep = kSymbolBlockBytes<A>;
  // With 32 registers there is also an instruction that adds two products to a sum.
  static constexpr bool kTakesPairs = A::kSums >= 16 && kBlocks > 1;

  [[gnu::always_inline]] typename A::Block load(const std::uint8_t* buffer, std::size_t block) const {
    if constexpr (kRagged) {
      std::array<std::uint8_t, kStep> padded{};
      std::memcpy(padded.data(), buffer + at, job.bytes - at);
      return A::load_symbols(padded.data());
    }
    if (block == 0) prefetch<A, kBlocks * kStep, Cache::first>(buffer, at + kPrefetchAhead);
    return A::load_symbols(buffer + at + block * kStep);
  }

  [[gnu::always_inline]] static void add_products(typename A::Block* sums, const typename A::Factor& factor,
                                                  const typename A::Prepared* symbols) {
    if constexpr (requires { A::template add_products<kBlocks>(sums, factor, symbols); }) {
      A::template add_products<kBlocks>(sums, factor, symbols);
    } else {
      ALTERNANT_UNROLL
      for (std::size_t b = 0; b < kBlocks; ++b) sums[b] = A::add(sums[b], A::multiply(factor, symbols[b]));
    }
  }

  template <std::size_t kInputs>
  [[gnu::always_inline]] void add_inputs(typename A::Block (&sums)[kOutputs][kBlocks],
                                         std::size_t first) const {
    typename A::Prepared symbols[kInputs][kBlocks];
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kInputs * kBlocks; ++i)
      symbols[i / kBlocks][i % kBlocks] =
          A::prepare(tables, load(job.inputs[first + i / kBlocks], i % kBlocks));
    ALTERNANT_UNROLL
    for (std::size_t o = 0; o < kOutputs; ++o) {
      ALTERNANT_UNROLL
      for (std::size_t i = 0; i < kInputs; ++i)
        add_products(sums[o], laid_out[(first + i) * kOutputs + o], symbols[i]);
    }
  }

  [[gnu::always_inline]] void run() const {
    typename A::Block sums[kOutputs][kBlocks];
    std::size_t input = 0;
    if (job.initial != nullptr) {
      ALTERNANT_UNROLL
      for (std::size_t i = 0; i < kOutputs * kBlocks; ++i)
        sums[i / kBlocks][i % kBlocks] = load(job.initial[i / kBlocks], i % kBlocks);
    } else {
      ALTERNANT_UNROLL
      for (std::size_t i = 0; i < kOutputs * kBlocks; ++i) sums[i / kBlocks][i % kBlocks] = A::zero();
      // Here the compiler sees that the first products need no adding.
      if constexpr (kBlocks > 1 && !kTakesPairs) add_inputs<1>(sums, input++);
    }
    if constexpr (kTakesPairs) {
      for (; input + 2 <= job.input_count; input += 2) add_inputs<2>(sums, input);
    }
    for (; input < job.input_count; ++input) add_inputs<1>(sums, input);

    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kOutputs * kBlocks; ++i) {
      std::uint8_t* output = job.outputs[i / kBlocks] + at;
      if constexpr (kRagged) {
        std::array<std::uint8_t, kStep> padded;
        A::store_symbols(padded.data(), sums[i][0]);
        std::memcpy(output, padded.data(), job.bytes - at);
      } else {
        A::store_symbols(output + i % kBlocks * kStep, sums[i / kBlocks][i % kBlocks]);
      }
    }
  }

  const FieldTables& tables;
  const LinearCombination& job;
  const typename A::Factor* laid_out;
  std::size_t at;
};

// The outputs from `first` on, as many as fit in a tile, for the bytes from `at` up to `end`.
template <TableArithmetic A, std::size_t kOutputs = kTileOutputs>
void combine_group(const FieldTables& shared_tables, const LinearCombination& shared_job, std::size_t first,
                   std::size_t at, std::size_t end) {
  if constexpr (kOutputs > 1) {
    if (shared_job.output_count - first < kOutputs)
      return combine_group<A, kOutputs - 1>(shared_tables, shared_job, first, at, end);
  }
  const FieldTables tables = shared_tables;
  LinearCombination job = shared_job;
  job.outputs += first;
  job.coefficients += first;
  if (job.initial != nullptr) job.initial += first;
  // In the order of their use, since looking them up in each tile would take a good part of its instructions.
  typename A::Factor laid_out[kMaxCombinedInputs * kOutputs];
  for (std::size_t i = 0; i < job.input_count; ++i) {
    ALTERNANT_UNROLL
    for (std::size_t o = 0; o < kOutputs; ++o)
      laid_out[i * kOutputs + o] = A::factor(tables, job.coefficients[i * job.output_count + o]);
  }
  constexpr std::size_t kStep = kSymbolBlockBytes<A>;
  constexpr std::size_t kBlocks = std::max<std::size_t>(A::kSums / kTileOutputs, 1);
  if constexpr (kBlocks > 1) {
    for (; at + kBlocks * kStep <= end; at += kBlocks * kStep)
      CombinationTile<A, kOutputs, kBlocks, false>{tables, job, laid_out, at}.run();
  }
  // Where nothing accumulates, the last block can overlap the one before it.
  const bool overlap = job.initial == nullptr && end >= kStep;
  for (; overlap ? at < end : at + kStep <= end; at += kStep)
    CombinationTile<A, kOutputs, 1, false>{tables, job, laid_out, std::min(at, end - kStep)}.run();
  if (at < end) CombinationTile<A, kOutputs, 1, true>{tables, job, laid_out, at}.run();
}

template <TableArithmetic A>
void combine_buffers(const FieldTables& tables, const LinearCombination& job) {
  ALTERNANT_EXPECT(job.input_count > 0 && job.input_count <= kMaxCombinedInputs);
  if (job.output_count <= kTileOutputs) return combine_group<A>(tables, job, 0, 0, job.bytes);
  // Later groups find this much of every input in the first cache, while the next arrives.
  constexpr std::size_t kStrip = sizeof(typename A::Factor) > A::Wrapper::kBytes ? 2048 : 1024;
  for (std::size_t at = 0; at < job.bytes; at += kStrip) {
    for (std::size_t first = 0; first < job.output_count; first += kTileOutputs)
      combine_group<A>(tables, job, first, at, std::min(at + kStrip, job.bytes));
  }
}

}  // namespace alternant::detail
