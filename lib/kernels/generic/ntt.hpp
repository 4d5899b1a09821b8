// The number-theoretic transform: an FFT modulo a prime p. A polynomial's value at w is its remainder modulo
// x − w. So start from its remainder modulo x^size − 1, and split each modulus in two until only those are
// left. A remainder low + x^h·high modulo x^(2h) − w² splits by putting w, and then −w, in place of x^h:
//
//     low  ──────────●───(+)───  low + w·high     modulo x^h − w
//                     ╲ ╱
//                      ╳
//                     ╱ ╲
//     high ── × w ───●───(−)───  low − w·high     modulo x^h + w
//
// A stage does that to every block, each with its own root w. Interpolating undoes the stages from the last.
// Values are not reduced below p on the way, but only kept below 4p, which 32 bits hold. Those are the lazy
// butterflies of D. Harvey, "Faster arithmetic for number-theoretic transforms", 2014.
#pragma once

#include "lib/kernels/arithmetic/integer_lanes.hpp"

namespace alternant::detail {

template <Simd S>
class Ntt {
 public:
  static void transform(const NttPrime& prime, std::uint32_t* data, std::size_t size) {
    const Ntt self(prime);
    for (std::size_t half = size / 2; half > kLanes; half /= 2)
      self.stage<true>(prime.roots, data, size, half);
    for (std::size_t pair = 0; pair < size / (2 * kLanes); ++pair, data += 2 * kLanes) {
      Lanes low = load(data);
      Lanes high = load(data + kLanes);
      self.split_within<1>(prime.roots, pair, low, high, kEachLane);
      store(data, reduce(low, self.twice_p_));
      store(data + kLanes, reduce(high, self.twice_p_));
    }
  }

  static void interpolate(const NttPrime& prime, const std::uint32_t* a, const std::uint32_t* b,
                          const std::uint32_t* c, const std::uint32_t* d, std::uint32_t scale,
                          std::uint32_t* sum, std::size_t size) {
    const Ntt self(prime);
    for (std::size_t i = 0; i < size; i += kLanes) {
      const Lanes value = self.multiply(load(a + i), load(b + i)) + self.multiply(load(c + i), load(d + i));
      store(sum + i, self.multiply(value, repeat(scale)));
    }
    for (std::size_t i = 0; i < size; i += 2 * kLanes) {
      Lanes low = load(sum + i);
      Lanes high = load(sum + i + kLanes);
      self.join_within<1>(prime.inverse_roots, i / (2 * kLanes), low, high, kEachLane);
      store(sum + i, low);
      store(sum + i + kLanes, high);
    }
    for (std::size_t half = 2 * kLanes; half < size; half *= 2)
      self.stage<false>(prime.inverse_roots, sum, size, half);
    for (std::size_t i = 0; i < size; i += kLanes) store(sum + i, reduce(load(sum + i), self.p_));
  }

 private:
  using Lanes = typename IntegerLanes<S>::Lanes;
  static constexpr std::size_t kLanes = sizeof(Lanes) / 4;
  static constexpr std::make_index_sequence<kLanes> kEachLane{};

  explicit Ntt(const NttPrime& prime)
      : p_(repeat(prime.p)), twice_p_(repeat(2 * prime.p)), p_inverse_(repeat(prime.p_inverse)) {}

  static Lanes repeat(std::uint32_t value) { return Lanes{} + value; }
  static Lanes load(const std::uint32_t* from) {
    Lanes lanes;
    std::memcpy(&lanes, from, sizeof lanes);
    return lanes;
  }
  static void store(std::uint32_t* to, Lanes lanes) { std::memcpy(to, &lanes, sizeof lanes); }
  // From below twice the bound to below it. A difference that wraps around is the larger.
  static Lanes reduce(Lanes a, Lanes bound) {
    const Lanes less = a - bound;
    return less < a ? less : a;
  }

  // Montgomery's a·b / 2^32, below 2p, for a·b < 2^32·p. arithmetic/residues.hpp draws it for 16 bits.
  Lanes multiply(Lanes a, Lanes b) const {
    return IntegerLanes<S>::multiply_high(a, b) - IntegerLanes<S>::multiply_high(a * (b * p_inverse_), p_) +
           p_;
  }

  // Values stay below 4p.
  void split(Lanes& low, Lanes& high, Lanes root) const {
    const Lanes kept = reduce(low, twice_p_);
    const Lanes product = multiply(high, root);
    low = kept + product;
    high = kept - product + twice_p_;
  }
  // Twice the inverse of that. Values stay below 2p.
  void join(Lanes& low, Lanes& high, Lanes inverse_root) const {
    const Lanes difference = low - high + twice_p_;
    low = reduce(low + high, twice_p_);
    high = multiply(difference, inverse_root);
  }

  template <bool kForward>
  void stage(const std::uint32_t* roots, std::uint32_t* data, std::size_t size, std::size_t half) const {
    for (std::uint32_t* block = data; block != data + size; block += 2 * half) {
      const Lanes root = repeat(*roots++);
      for (std::uint32_t* at = block; at != block + half; at += kLanes) {
        Lanes low = load(at);
        Lanes high = load(at + half);
        kForward ? split(low, high, root) : join(low, high, root);
        store(at, low);
        store(at + half, high);
      }
    }
  }

  // In the last stages a block's halves would share a vector. So they work on a pair of vectors that holds
  // kBlocks blocks. Interleaving the two brings the halves of every next block opposite each other, with the
  // blocks taking turns from lane to lane. With four lanes, after a block has split into A and B:
  //
  //     low     │ A0 A1 A2 A3 │        │ A0 B0 A1 B1 │
  //     high    │ B0 B1 B2 B3 │   →    │ A2 B2 A3 B3 │
  //     roots                          │ wA wB wA wB │
  template <std::size_t kBlocks, std::size_t... kLane>
  static Lanes roots_within(const std::uint32_t* roots, std::size_t pair,
                            std::index_sequence<kLane...> /*lanes*/) {
    if constexpr (kBlocks == 1) {
      return repeat(roots[pair]);
    } else {
      const Lanes next = load(roots + pair * kBlocks);
      return ALTERNANT_SHUFFLE(next, next, (kLane % kBlocks)...);
    }
  }

  template <std::size_t kBlocks, std::size_t... kLane>
  void split_within(const std::uint32_t* roots, std::size_t pair, Lanes& low, Lanes& high,
                    std::index_sequence<kLane...> lanes) const {
    split(low, high, roots_within<kBlocks>(roots, pair, lanes));
    if constexpr (kBlocks < kLanes) {
      const Lanes first = ALTERNANT_SHUFFLE(low, high, (kLane / 2 + kLane % 2 * kLanes)...);
      high = ALTERNANT_SHUFFLE(low, high, (kLane / 2 + kLane % 2 * kLanes + kLanes / 2)...);
      low = first;
      split_within<2 * kBlocks>(roots, pair, low, high, lanes);
    }
  }

  template <std::size_t kBlocks, std::size_t... kLane>
  void join_within(const std::uint32_t* roots, std::size_t pair, Lanes& low, Lanes& high,
                   std::index_sequence<kLane...> lanes) const {
    if constexpr (kBlocks < kLanes) {
      join_within<2 * kBlocks>(roots, pair, low, high, lanes);
      const Lanes even = ALTERNANT_SHUFFLE(low, high, (2 * kLane)...);
      high = ALTERNANT_SHUFFLE(low, high, (2 * kLane + 1)...);
      low = even;
    }
    join(low, high, roots_within<kBlocks>(roots, pair, lanes));
  }

  Lanes p_;
  Lanes twice_p_;
  Lanes p_inverse_;
};

}  // namespace alternant::detail
