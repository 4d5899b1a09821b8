// A BitRow of 256 lanes. A shift reaches only across a limb of 64, so wider gaps are shuffles.
#pragma once

#include <alternant/secret/bits.hpp>

#include <immintrin.h>

#include <cstdint>

namespace alternant::secret::ALTERNANT_SECRET_PATH::detail {

struct WideBits {
  using Limb = std::uint64_t;
  static constexpr size_t kLanes = 256;

  static constexpr WideBits load(const Limb* limbs) {
    using Signed = long long;
    return {__m256i{Signed(limbs[0]), Signed(limbs[1]), Signed(limbs[2]), Signed(limbs[3])}};
  }
  static constexpr WideBits repeat(Limb limb) {
    const auto each = static_cast<long long>(limb);
    return {__m256i{each, each, each, each}};
  }
  static WideBits lower(size_t gap) {
    if (gap < 64) return repeat(lower_halves<Limb>(gap));
    return {gap == 64 ? __m256i{-1, 0, -1, 0} : __m256i{-1, -1, 0, 0}};
  }
  void store(Limb* limbs) const { _mm256_storeu_si256(reinterpret_cast<__m256i*>(limbs), value); }

  WideBits settled() const {
    __m256i copy = value;
    __asm__("" : "+x"(copy));
    return {copy};
  }
  WideBits down(size_t gap) const {
    return gap < 64 ? WideBits{_mm256_srlv_epi64(value, repeat(gap).value)} : swapped(gap);
  }
  WideBits up(size_t gap) const {
    return gap < 64 ? WideBits{_mm256_sllv_epi64(value, repeat(gap).value)} : swapped(gap);
  }
  WideBits operator^(WideBits other) const { return {value ^ other.value}; }
  WideBits operator&(WideBits other) const { return {value & other.value}; }
  WideBits operator|(WideBits other) const { return {value | other.value}; }
  WideBits operator~() const { return {~value}; }

  __m256i value;

 private:
  WideBits swapped(size_t gap) const {
    return {gap == 64 ? _mm256_shuffle_epi32(value, 0x4e) : _mm256_permute2x128_si256(value, value, 1)};
  }
};

}  // namespace alternant::secret::ALTERNANT_SECRET_PATH::detail
