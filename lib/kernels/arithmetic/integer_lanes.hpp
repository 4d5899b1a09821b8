// A wrapper's vector seen as integers, on which the compiler's own operators work lane by lane.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

template <ByteSimd S, std::integral T>
struct VectorOf {
  // NOLINTNEXTLINE(modernize-use-using): GCC ignores the attribute on an alias of a dependent type.
  typedef T Type ALTERNANT_VECTOR(S::kBytes);
};

// reinterpret_cast converts between these and S::Vector, and costs nothing.
template <ByteSimd S, std::integral T>
using Integers = typename VectorOf<S, T>::Type;

// 32-bit lanes: one in portable code.
template <Simd S>
struct IntegerLanes {
  using Lanes = std::uint32_t;
  static Lanes multiply_high(Lanes a, Lanes b) { return static_cast<Lanes>(std::uint64_t{a} * b >> 32); }
  // The product of the low halves plus that of the high halves, all with a sign.
  static Lanes multiply_pairs(Lanes a, Lanes b) {
    const auto low = [](Lanes v) { return std::int32_t{static_cast<std::int16_t>(v)}; };
    return static_cast<Lanes>(low(a) * low(b)) + static_cast<Lanes>(low(a >> 16) * low(b >> 16));
  }
};

// The compiler's own vectors have every operation but these.
template <ByteSimd S>
struct IntegerLanes<S> {
  using Lanes = Integers<S, std::uint32_t>;
  static Lanes multiply_high(Lanes a, Lanes b) {
    return reinterpret_cast<Lanes>(
        S::multiply_high(reinterpret_cast<Vector>(a), reinterpret_cast<Vector>(b)));
  }
  static Lanes multiply_pairs(Lanes a, Lanes b) {
    return reinterpret_cast<Lanes>(
        S::multiply_pairs(reinterpret_cast<Vector>(a), reinterpret_cast<Vector>(b)));
  }

 private:
  using Vector = typename S::Vector;
};

}  // namespace alternant::detail
