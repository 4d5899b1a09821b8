// The butterflies of the additive FFT, on rows of symbols. field/twiddles.hpp has the mathematics: a
// polynomial is low + s·high, where s is some constant t, the twiddle, on one half of the points and t + 1 on
// the other. So one product serves both halves:
//
//     evaluating      low += t·high,   then   high += low      giving low + t·high and low + (t + 1)·high
//     interpolating   high += low,     then   low += t·high    which undoes that
//
// Each of those is a whole row, so all lanes share the twiddle. Evaluating goes left to right in this
// drawing, and interpolating from right to left. A pass takes up to three layers, and loads a row once for
// them all. With two, where t1 to t3 are twiddles[1] to twiddles[3]:
//
//                  top layer       lower layer
//     row 0 ───────⊕───┬───────────⊕───┬────
//                  │t2 │           │t1 │
//     row 1 ───────│───│─⊕───┬─────┴───⊕────
//                  │   │ │t2 │
//     row 2 ───────┴───⊕─│───│─────⊕───┬────
//                        │   │     │t3 │
//     row 3 ─────────────┴───⊕─────┴───⊕────
#pragma once

#include "lib/kernels/generic/linear_combination.hpp"

namespace alternant::detail {

template <TableArithmetic A>
struct RowButterflies {
  using Block = typename A::Block;
  using Factor = typename A::Factor;
  static constexpr std::size_t kStep = kSymbolBlockBytes<A>;
  static constexpr std::size_t kVectorBytes = A::Wrapper::kBytes;
  // As many as leave their rows and twiddles in the registers.
  static constexpr int kPassLayers = sizeof(Factor) > 2 * kVectorBytes ? 1 : A::kSums >= 16 ? 3 : 2;

  // Rows hold Blocks as they are in the registers, which saves every layer the shuffles from symbols and
  // back. Only a Block that is larger than its symbols has to be converted.
  static Block load(const std::uint8_t* from) {
    if constexpr (sizeof(Block) != kStep) {
      return A::load_symbols(from);
    } else if constexpr (kStep == kVectorBytes) {
      return A::Wrapper::load(from);
    } else {
      return {A::Wrapper::load(from), A::Wrapper::load(from + kVectorBytes)};
    }
  }
  static void store(std::uint8_t* to, const Block& v) {
    if constexpr (sizeof(Block) != kStep) {
      A::store_symbols(to, v);
    } else if constexpr (kStep == kVectorBytes) {
      A::Wrapper::store(to, v);
    } else {
      A::Wrapper::store(to, v.low);
      A::Wrapper::store(to + kVectorBytes, v.high);
    }
  }
  // A field of bytes has so few rows that they never need slots, and its loops are too short to look for any.
  static ShardRows own_copy(const ShardRows& rows) {
    ALTERNANT_EXPECT(sizeof(typename A::Symbol) > 1 || rows.slots == nullptr);  // NOLINT(bugprone-sizeof-*)
    return sizeof(typename A::Symbol) > 1 ? rows : ShardRows{rows.data, rows.count, rows.width};
  }
  static Block times(const FieldTables& tables, const Factor& c, const Block& v) {
    return A::multiply(c, A::prepare(tables, v));
  }

  template <bool kScaled>
  [[gnu::always_inline]] static void copy_row_in(const FieldTables& tables, std::uint8_t* row,
                                                 const RowLink& link, std::size_t bytes) {
    const Factor c = A::factor(tables, link.scale);
    const std::uint8_t* from = link.from;
    for (std::size_t at = 0; at < bytes; at += kStep) {
      const Block v = A::load_symbols(from + at);
      store(row + at, kScaled ? times(tables, c, v) : v);
    }
  }
  template <bool kScaled>
  [[gnu::always_inline]] static void copy_row_out(const FieldTables& tables, const std::uint8_t* row,
                                                  RowLink link, std::size_t bytes) {
    const Factor c = A::factor(tables, link.scale);
    for (std::size_t at = 0; at < bytes; at += kStep) {
      const Block v = kScaled ? times(tables, c, load(row + at)) : load(row + at);
      A::store_symbols(link.to + at, link.from != nullptr ? A::add(v, A::load_symbols(link.from + at)) : v);
    }
  }

  static void copy_in(const FieldTables& shared_tables, const ShardRows& shared_rows, const RowLink* links,
                      std::size_t bytes) {
    const FieldTables tables = shared_tables;
    const ShardRows rows = own_copy(shared_rows);
    const std::size_t whole = bytes / kStep * kStep;
    for (std::size_t i = 0; i < rows.count; ++i) {
      std::uint8_t* row = rows.row(i);
      const RowLink& link = links[i];
      if (link.scale == 0) {
        for (std::size_t at = 0; at < rows.width; at += kStep) store(row + at, A::zero());
        continue;
      }
      link.scale == 1 ? copy_row_in<false>(tables, row, link, whole)
                      : copy_row_in<true>(tables, row, link, whole);
      if (whole == bytes) continue;
      std::array<std::uint8_t, kStep> last{};
      std::memcpy(last.data(), link.from + whole, bytes - whole);
      copy_row_in<true>(tables, row + whole, {last.data(), nullptr, link.scale}, kStep);
    }
  }

  static void copy_out(const FieldTables& shared_tables, const ShardRows& shared_rows, const RowLink* links,
                       std::size_t bytes) {
    const FieldTables tables = shared_tables;
    const ShardRows rows = own_copy(shared_rows);
    const std::size_t whole = bytes / kStep * kStep;
    for (std::size_t i = 0; i < rows.count; ++i) {
      const std::uint8_t* row = rows.row(i);
      const RowLink& link = links[i];
      if (link.scale == 0) continue;
      link.scale == 1 ? copy_row_out<false>(tables, row, link, whole)
                      : copy_row_out<true>(tables, row, link, whole);
      if (whole == bytes) continue;
      std::array<std::uint8_t, kStep> last{};
      if (link.from != nullptr) std::memcpy(last.data(), link.from + whole, bytes - whole);
      copy_row_out<true>(tables, row + whole, {last.data(), last.data(), link.scale}, kStep);
      std::memcpy(link.to + whole, last.data(), bytes - whole);
    }
  }

  static void add_bytes(const std::uint8_t* from, std::uint8_t* to, std::size_t bytes) {
    for (std::size_t at = 0; at < bytes; at += kStep) store(to + at, A::add(load(to + at), load(from + at)));
  }
  static void add(const ShardRows& from, const ShardRows& to) {
    if (to.slots == nullptr && from.slots == nullptr && to.width == from.width)
      return add_bytes(from.data, to.data, to.count * to.width);
    for (std::size_t i = 0; i < to.count; ++i) add_bytes(from.row(i), to.row(i), from.width);
  }

  // Copying rows waits on memory, so the butterflies fetch a few lines of the next ones with each step.
  // Asking for all the lines at once would wait just the same.
  struct Prefetcher {
    template <std::size_t kLines>
    [[gnu::always_inline]] void step() {
      if (done >= upcoming.bytes) {
        if (upcoming.first == upcoming.last) return;
        row = *upcoming.first++;
        done = 0;
      }
      prefetch<A, kLines * kMaxLanes, Cache::second>(row, done);
      done += kLines * kMaxLanes;
    }

    PrefetchList upcoming;
    const std::uint8_t* row = nullptr;
    std::size_t done = upcoming.bytes;
  };

  template <bool kInverse, std::size_t kRuns>
  [[gnu::always_inline]] static void butterflies(const FieldTables& tables, const Factor (&twiddles)[kRuns],
                                                 Block (&v)[kRuns]) {
    ALTERNANT_UNROLL
    for (std::size_t layer = 1; layer < kRuns; layer *= 2) {
      const std::size_t half = kInverse ? layer : kRuns / 2 / layer;
      ALTERNANT_UNROLL
      for (std::size_t pair = 0; pair < kRuns / 2; ++pair) {
        const std::size_t low = pair / half * 2 * half + pair % half;
        const std::size_t high = low + half;
        if constexpr (kInverse) v[high] = A::add(v[high], v[low]);
        v[low] = A::add(v[low], times(tables, twiddles[high / half * half], v[high]));
        if constexpr (!kInverse) v[high] = A::add(v[high], v[low]);
      }
    }
  }

  // `count` layers, at most kLayers, of which the lowest joins rows that are `span` apart. Each group of rows
  // is 2^count runs of that many.
  template <bool kInverse, int kLayers>
  static void pass(const FieldTables& shared_tables, const ShardRows& shared_rows, const Element* twiddles,
                   std::size_t span, int count, Prefetcher& shared_prefetcher) {
    if constexpr (kLayers > 1) {
      if (count < kLayers)
        return pass<kInverse, kLayers - 1>(shared_tables, shared_rows, twiddles, span, count,
                                           shared_prefetcher);
    }
    constexpr std::size_t kRuns = 1U << kLayers;
    const FieldTables tables = shared_tables;
    const ShardRows rows = own_copy(shared_rows);
    Prefetcher prefetcher = shared_prefetcher;
    // How many rows of a run lie together.
    const std::size_t together = rows.slots == nullptr ? span : 1;
    const std::size_t bytes = together * rows.width;
    for (std::size_t first = 0; first < rows.count; first += kRuns * span) {
      if (kLayers == 1 && twiddles[first + span] == 0) {
        for (std::size_t i = first; i < first + span; i += together)
          add_bytes(rows.row(i), rows.row(i + span), bytes);
        continue;
      }
      Factor c[kRuns];
      ALTERNANT_UNROLL
      for (std::size_t run = 1; run < kRuns; ++run) c[run] = A::factor(tables, twiddles[first + run * span]);
      for (std::size_t i = first; i < first + span; i += together) {
        std::uint8_t* runs[kRuns];
        ALTERNANT_UNROLL
        for (std::size_t run = 0; run < kRuns; ++run) runs[run] = rows.row(i + run * span);
        for (std::size_t at = 0; at < bytes; at += kStep) {
          prefetcher.template step<kRuns / 2>();
          Block v[kRuns];
          ALTERNANT_UNROLL
          for (std::size_t run = 0; run < kRuns; ++run) v[run] = load(runs[run] + at);
          butterflies<kInverse>(tables, c, v);
          ALTERNANT_UNROLL
          for (std::size_t run = 0; run < kRuns; ++run) store(runs[run] + at, v[run]);
        }
      }
    }
    shared_prefetcher = prefetcher;
  }

  // Shares the layers out evenly among as few passes as may be.
  template <bool kInverse>
  static void layers(const FieldTables& tables, const ShardRows& rows, const Element* twiddles,
                     std::size_t nearest, const PrefetchList& upcoming) {
    Prefetcher prefetcher{upcoming};
    int left = std::countr_zero(rows.count / nearest);
    for (int done = 0, passes = (left + kPassLayers - 1) / kPassLayers; passes > 0; --passes) {
      const int count = left / passes;
      left -= count;
      pass<kInverse, kPassLayers>(tables, rows, twiddles, nearest << (kInverse ? done : left), count,
                                  prefetcher);
      done += count;
    }
  }

  template <std::size_t kBlocks>
  [[gnu::always_inline]] static void differentiate_tile(const FieldTables& tables, const ShardRows& rows,
                                                        std::size_t i, std::size_t at,
                                                        const Element* derivatives) {
    std::uint8_t* to = rows.row(i) + at;
    Block sums[kBlocks];
    ALTERNANT_UNROLL
    for (Block& sum : sums) sum = A::zero();
    for (std::size_t bits = rows.count - 1 - i; bits != 0; bits &= bits - 1) {
      const int bit = std::countr_zero(bits);
      const std::uint8_t* from =
          rows.slots == nullptr ? to + (rows.width << bit) : rows.row(i + (std::size_t{1} << bit)) + at;
      if (derivatives[bit] == 1) {
        ALTERNANT_UNROLL
        for (std::size_t b = 0; b < kBlocks; ++b) sums[b] = A::add(sums[b], load(from + b * kStep));
      } else {
        const Factor c = A::factor(tables, derivatives[bit]);
        ALTERNANT_UNROLL
        for (std::size_t b = 0; b < kBlocks; ++b)
          sums[b] = A::add(sums[b], times(tables, c, load(from + b * kStep)));
      }
    }
    ALTERNANT_UNROLL
    for (std::size_t b = 0; b < kBlocks; ++b) store(to + b * kStep, sums[b]);
  }

  // The basis polynomial X_k is the product of s_b over the bits b of k, and each s_b′ is a constant. By the
  // product rule X_k′ = Σ s_b′·X_(k − 2^b). So coefficient i of the derivative collects from each i + 2^b.
  // With 4 rows:
  //
  //     row 0 ← s_0′·row 1 + s_1′·row 2      row 1 ← s_1′·row 3      row 2 ← s_0′·row 3      row 3 ← 0
  //
  // In ascending order a row needs only rows that are still unchanged.
  static void differentiate(const FieldTables& shared_tables, const ShardRows& shared_rows,
                            const Element* derivatives) {
    const FieldTables tables = shared_tables;
    const ShardRows rows = own_copy(shared_rows);
    constexpr std::size_t kBlocks = std::min<std::size_t>(A::kSums, 4);
    for (std::size_t i = 0; i < rows.count; ++i) {
      std::size_t at = 0;
      for (; at + kBlocks * kStep <= rows.width; at += kBlocks * kStep)
        differentiate_tile<kBlocks>(tables, rows, i, at, derivatives);
      for (; at < rows.width; at += kStep) differentiate_tile<1>(tables, rows, i, at, derivatives);
    }
  }

  static constexpr RowKernels kTable{.block_bytes = kStep,
                                     .copy_in = copy_in,
                                     .copy_out = copy_out,
                                     .evaluate = layers<false>,
                                     .interpolate = layers<true>,
                                     .differentiate = differentiate,
                                     .add = add};
};

}  // namespace alternant::detail
