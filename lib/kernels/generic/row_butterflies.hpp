// The butterflies of the additive FFT, on rows of symbols. Evaluating goes left to right, and interpolating
// undoes it from right to left. Two layers are done at a time, so that a row is loaded once for both:
//
//              top layer       lower layer
//     a ───────⊕───┬───────────⊕───┬──── a         each butterfly:   low  += twiddle · high
//     b ───────│───│─⊕───┬─────┴───⊕──── b                           high += low
//     c ───────┴───⊕─│───│─────⊕───┬──── c
//     d ─────────────┴───⊕─────┴───⊕──── d
#pragma once

#include "lib/kernels/generic/mix.hpp"

namespace alternant::detail {

template <TableArithmetic A>
struct RowTransformKernels {
  using Block = typename A::Block;
  using Factor = typename A::Factor;
  static constexpr std::size_t kStep = kSymbolBlockBytes<A>;
  static constexpr std::size_t kVectorBytes = A::Wrapper::kBytes;

  // A Block that is no larger than its symbols stays as it is, which saves every layer two shuffles.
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
  static Block times(const Factors& factors, const Factor& c, const Block& v) {
    return A::multiply(c, A::prepare(factors, v));
  }

  template <bool kScaled>
  [[gnu::always_inline]] static void enter_row(const Factors& factors, std::uint8_t* row, const RowLink& link,
                                               std::size_t bytes) {
    const Factor c = A::factor(factors, link.scale);
    const std::uint8_t* from = link.from;
    for (std::size_t at = 0; at < bytes; at += kStep) {
      const Block v = A::load_symbols(from + at);
      store(row + at, kScaled ? times(factors, c, v) : v);
    }
  }
  template <bool kScaled>
  [[gnu::always_inline]] static void leave_row(const Factors& factors, const std::uint8_t* row, RowLink link,
                                               std::size_t bytes) {
    const Factor c = A::factor(factors, link.scale);
    for (std::size_t at = 0; at < bytes; at += kStep) {
      const Block v = kScaled ? times(factors, c, load(row + at)) : load(row + at);
      A::store_symbols(link.to + at, link.from != nullptr ? A::add(v, A::load_symbols(link.from + at)) : v);
    }
  }

  static void enter(const Factors& shared_factors, ShardRows rows, const RowLink* links, std::size_t bytes) {
    const Factors factors = shared_factors;
    const std::size_t whole = bytes / kStep * kStep;
    for (std::size_t i = 0; i < rows.count; ++i) {
      std::uint8_t* row = rows.data + i * rows.width;
      const RowLink& link = links[i];
      if (link.scale == 0) {
        for (std::size_t at = 0; at < rows.width; at += kStep) store(row + at, A::zero());
        continue;
      }
      link.scale == 1 ? enter_row<false>(factors, row, link, whole)
                      : enter_row<true>(factors, row, link, whole);
      if (whole == bytes) continue;
      std::array<std::uint8_t, kStep> last{};
      std::memcpy(last.data(), link.from + whole, bytes - whole);
      enter_row<true>(factors, row + whole, {last.data(), nullptr, link.scale}, kStep);
    }
  }

  static void leave(const Factors& shared_factors, ShardRows rows, const RowLink* links, std::size_t bytes) {
    const Factors factors = shared_factors;
    const std::size_t whole = bytes / kStep * kStep;
    for (std::size_t i = 0; i < rows.count; ++i) {
      const std::uint8_t* row = rows.data + i * rows.width;
      const RowLink& link = links[i];
      if (link.scale == 0) continue;
      link.scale == 1 ? leave_row<false>(factors, row, link, whole)
                      : leave_row<true>(factors, row, link, whole);
      if (whole == bytes) continue;
      std::array<std::uint8_t, kStep> last{};
      if (link.from != nullptr) std::memcpy(last.data(), link.from + whole, bytes - whole);
      leave_row<true>(factors, row + whole, {last.data(), last.data(), link.scale}, kStep);
      std::memcpy(link.to + whole, last.data(), bytes - whole);
    }
  }

  static void add_bytes(const std::uint8_t* from, std::uint8_t* to, std::size_t bytes) {
    for (std::size_t at = 0; at < bytes; at += kStep) store(to + at, A::add(load(to + at), load(from + at)));
  }
  static void add(ShardRows from, ShardRows to) { add_bytes(from.data, to.data, to.count * to.width); }

  template <bool kInverse>
  [[gnu::always_inline]] static void butterfly(const Factors& factors, const Factor& twiddle, Block& low,
                                               Block& high) {
    if constexpr (kInverse) high = A::add(high, low);
    low = A::add(low, times(factors, twiddle, high));
    if constexpr (!kInverse) high = A::add(high, low);
  }

  template <bool kInverse>
  [[gnu::always_inline]] static void one_layer(const Factors& factors, Element twiddle, std::uint8_t* at,
                                               std::size_t apart, std::size_t bytes) {
    if (twiddle == 0) return add_bytes(at, at + apart, bytes);
    const Factor c = A::factor(factors, twiddle);
    for (const std::uint8_t* end = at + bytes; at != end; at += kStep) {
      Block low = load(at);
      Block high = load(at + apart);
      butterfly<kInverse>(factors, c, low, high);
      store(at, low);
      store(at + apart, high);
    }
  }

  // On four runs of `apart` bytes, with the twiddles for a and b, for the top layer, and for c and d.
  template <bool kInverse>
  [[gnu::always_inline]] static void two_layers(const Factors& factors, std::array<Element, 3> twiddles,
                                                std::uint8_t* at, std::size_t apart) {
    const std::uint8_t* end = at + apart;
    if constexpr (sizeof(Factor) > 2 * kVectorBytes) {
      // One factor fills the registers, so the rows wait in the first cache instead.
      constexpr std::size_t kWaitingBytes = 2048;
      for (std::size_t bytes = 0; at != end; at += bytes) {
        bytes = std::min<std::size_t>(kWaitingBytes, end - at);
        for (std::size_t step = 0; step < 4; ++step) {
          const bool top = (step < 2) != kInverse;
          one_layer<kInverse>(factors, twiddles[top ? 1 : step % 2 * 2],
                              at + step % 2 * (top ? apart : 2 * apart), top ? 2 * apart : apart, bytes);
        }
      }
    } else {
      const Factor first = A::factor(factors, twiddles[0]);
      const Factor top = A::factor(factors, twiddles[1]);
      const Factor second = A::factor(factors, twiddles[2]);
      for (; at != end; at += kStep) {
        Block a = load(at);
        Block b = load(at + apart);
        Block c = load(at + 2 * apart);
        Block d = load(at + 3 * apart);
        if constexpr (!kInverse) {
          butterfly<false>(factors, top, a, c);
          butterfly<false>(factors, top, b, d);
        }
        butterfly<kInverse>(factors, first, a, b);
        butterfly<kInverse>(factors, second, c, d);
        if constexpr (kInverse) {
          butterfly<true>(factors, top, a, c);
          butterfly<true>(factors, top, b, d);
        }
        store(at, a);
        store(at + apart, b);
        store(at + 2 * apart, c);
        store(at + 3 * apart, d);
      }
    }
  }

  template <bool kInverse>
  static void layers(const Factors& shared_factors, ShardRows rows, const Element* twiddles,
                     std::size_t nearest) {
    const Factors factors = shared_factors;
    const int count = std::countr_zero(rows.count / nearest);
    const std::size_t half = rows.count / 2 * rows.width;
    // An odd layer is the top one, which has a single twiddle.
    if (count % 2 == 1 && !kInverse)
      one_layer<false>(factors, twiddles[rows.count / 2], rows.data, half, half);
    for (int pair = 0; pair < count / 2; ++pair) {
      const std::size_t span = nearest << 2 * (kInverse ? pair : count / 2 - 1 - pair);
      for (std::size_t i = 0; i < rows.count; i += 4 * span) {
        two_layers<kInverse>(factors, {twiddles[i + span], twiddles[i + 2 * span], twiddles[i + 3 * span]},
                             rows.data + i * rows.width, span * rows.width);
      }
    }
    if (count % 2 == 1 && kInverse) one_layer<true>(factors, twiddles[rows.count / 2], rows.data, half, half);
  }

  template <std::size_t kBlocks>
  [[gnu::always_inline]] static void differentiate_tile(const Factors& factors, std::uint8_t* at,
                                                        std::size_t width, std::size_t bits,
                                                        const Element* slopes) {
    Block sums[kBlocks];
    ALTERNANT_UNROLL
    for (Block& sum : sums) sum = A::zero();
    for (; bits != 0; bits &= bits - 1) {
      const int bit = std::countr_zero(bits);
      const std::uint8_t* from = at + (width << bit);
      if (slopes[bit] == 1) {
        ALTERNANT_UNROLL
        for (std::size_t b = 0; b < kBlocks; ++b) sums[b] = A::add(sums[b], load(from + b * kStep));
      } else {
        const Factor c = A::factor(factors, slopes[bit]);
        ALTERNANT_UNROLL
        for (std::size_t b = 0; b < kBlocks; ++b)
          sums[b] = A::add(sums[b], times(factors, c, load(from + b * kStep)));
      }
    }
    ALTERNANT_UNROLL
    for (std::size_t b = 0; b < kBlocks; ++b) store(at + b * kStep, sums[b]);
  }

  // In ascending order a row needs only rows that are still unchanged.
  static void differentiate(const Factors& shared_factors, ShardRows rows, const Element* slopes) {
    const Factors factors = shared_factors;
    constexpr std::size_t kBlocks = std::min<std::size_t>(A::kSums, 4);
    for (std::size_t i = 0; i < rows.count; ++i) {
      std::uint8_t* row = rows.data + i * rows.width;
      const std::size_t bits = rows.count - 1 - i;
      std::size_t at = 0;
      for (; at + kBlocks * kStep <= rows.width; at += kBlocks * kStep)
        differentiate_tile<kBlocks>(factors, row + at, rows.width, bits, slopes);
      for (; at < rows.width; at += kStep) differentiate_tile<1>(factors, row + at, rows.width, bits, slopes);
    }
  }

  static constexpr RowKernels kTable{.block_bytes = kStep,
                                     .butterfly_cost = sizeof(Factor) == kVectorBytes ? 3 : 2,
                                     .enter = enter,
                                     .leave = leave,
                                     .evaluate = layers<false>,
                                     .interpolate = layers<true>,
                                     .differentiate = differentiate,
                                     .add = add};
};

}  // namespace alternant::detail
