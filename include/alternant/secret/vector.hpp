// What the decoders ask of a vector over GF(2^m). slices.hpp has the portable one, and avx2/ the other.
#pragma once

#include <alternant/secret/masks.hpp>

#include <concepts>
#include <cstdint>

namespace alternant::secret::ALTERNANT_SECRET_PATH::detail {

using Element = std::uint16_t;

// Sums and products are lane by lane. A Factor is one element, made ready to multiply whole vectors. load()
// and public_factor() also work at compile time. Any value may be secret, except a lane's number and the
// argument of public_factor().
template <class V>
concept FieldVector = requires(V v, typename V::Factor factor, Element* elements, Element a, Mask mask) {
  { V::kLanes + V::kM } -> std::convertible_to<size_t>;
  { V::load(elements) + V::broadcast(a) * v.squared() } -> std::same_as<V>;
  { V::public_factor(a) } -> std::same_as<typename V::Factor>;
  { v.first_as_factor() } -> std::same_as<typename V::Factor>;
  { factor* v } -> std::same_as<V>;
  { select(mask, v, v) } -> std::same_as<V>;
  { select(mask, factor, factor) } -> std::same_as<typename V::Factor>;
  { v.without_first() } -> std::same_as<V>;  // The others move down, and a zero enters.
  { v.with_zero_at(size_t{}) } -> std::same_as<V>;
  { v.where_zero(v) } -> std::same_as<V>;  // Zero in the lanes where the argument is not.
  { v.first() } -> std::same_as<Element>;
  { v.sum() } -> std::same_as<Element>;
  v.store(elements);
};

// a^(2^k − 1), whose exponent is k ones in binary. Squaring shifts them, and is much cheaper than a product,
// so the run is doubled rather than grown by one (Itoh and Tsujii).
template <size_t k, class V>
V power_of_ones(const V& a) {
  if constexpr (k == 1) {
    return a;
  } else if constexpr (k % 2 == 1) {
    return power_of_ones<k - 1>(a).squared() * a;
  } else {
    const V half = power_of_ones<k / 2>(a);
    V shifted = half;
    for (size_t i = 0; i < k / 2; ++i) shifted = shifted.squared();
    return shifted * half;
  }
}

// 1/a is a^(2^m − 2), which makes 0 of 0.
template <class V>
V inverse(const V& a) {
  return power_of_ones<V::kM - 1>(a).squared();
}

}  // namespace alternant::secret::ALTERNANT_SECRET_PATH::detail
