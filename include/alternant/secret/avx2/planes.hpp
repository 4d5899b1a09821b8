// 32 numbers of m bits, and linear maps of them. The low bytes lie in one register, or plane, and the high
// bytes in a second if m > 8.
#pragma once

#include <alternant/secret/avx2/wide_bits.hpp>

#include <concepts>
#include <cstdint>

namespace alternant::secret::ALTERNANT_SECRET_PATH::detail {

inline __m256i repeat_byte(size_t byte) { return _mm256_set1_epi8(static_cast<char>(byte)); }

template <std::invocable<size_t> MakeByte>
constexpr __m256i of_bytes(const MakeByte& make_byte) {
  std::uint64_t limbs[4]{};
  for (size_t lane = 0; lane < 32; ++lane) limbs[lane / 8] |= (make_byte(lane) & 0xffULL) << lane % 8 * 8;
  return WideBits::load(limbs).value;
}

template <size_t kM>
struct Planes {
  static constexpr size_t kCount = (kM + 7) / 8;

  template <std::invocable<size_t> MakePlane>
  ALTERNANT_SECRET_INLINE static constexpr Planes of(const MakePlane& make_plane) {
    if constexpr (kCount == 1) {
      return {{make_plane(0)}};
    } else {
      return {{make_plane(0), make_plane(1)}};
    }
  }

  template <std::invocable<size_t> MakeNumber>
  static constexpr Planes of_lanes(const MakeNumber& make_number) {
    return of([&](size_t p) { return of_bytes([&](size_t lane) { return make_number(lane) >> 8 * p; }); });
  }

  ALTERNANT_SECRET_INLINE Planes operator^(const Planes& other) const {
    return of([&](size_t p) { return WideBits{plane[p] ^ other.plane[p]}.settled().value; });
  }

  ALTERNANT_SECRET_INLINE Planes operator&(__m256i lanes) const {
    return of([&](size_t p) { return plane[p] & lanes; });
  }

  // Each half of the register is a table of 16, and an index from 0x80 gives zero. The table is a register,
  // so a secret index is no address.
  ALTERNANT_SECRET_INLINE Planes look_up(__m256i indices) const {
    return of([&](size_t p) { return _mm256_shuffle_epi8(plane[p], indices); });
  }

  // All ones in the lanes that have it. The shift makes it the sign.
  ALTERNANT_SECRET_INLINE __m256i has_bit(size_t i) const {
    return _mm256_cmpgt_epi8(__m256i{}, _mm256_slli_epi16(plane[i / 8], static_cast<int>(7 - i % 8)));
  }

  // As an index for look_up(), which ignores bits 4 to 6.
  ALTERNANT_SECRET_INLINE __m256i nibble(size_t k) const {
    if (k % 2 == 1) return _mm256_srli_epi16(plane[k / 2], 4) & repeat_byte(15);
    return kM < 4 * k + 8 ? plane[k / 2] : plane[k / 2] & repeat_byte(15);
  }

  ALTERNANT_SECRET_INLINE friend Planes select(Mask mask, const Planes& yes, const Planes& no) {
    const __m256i lanes = _mm256_set1_epi32(static_cast<int>(mask));
    return of([&](size_t p) { return _mm256_blendv_epi8(no.plane[p], yes.plane[p], lanes); });
  }

  __m256i plane[kCount];
};

// A linear map of a number is the sum of what it makes of each nibble, and a nibble has only 16 values.
template <size_t kM>
struct NibbleTables {
  static constexpr size_t kCount = (kM + 3) / 4;

  template <std::invocable<uint32_t> Map>
  static constexpr NibbleTables of(const Map& map) {
    NibbleTables result{};
    for (size_t k = 0; k < kCount; ++k) {
      uint32_t images[16]{};
      for (uint32_t v = 0; v < 16 && v << 4 * k >> kM == 0; ++v) images[v] = map(v << 4 * k);
      result.table[k] = Planes<kM>::of_lanes([&](size_t lane) { return images[lane % 16]; });
    }
    return result;
  }

  ALTERNANT_SECRET_INLINE Planes<kM> operator()(const Planes<kM>& numbers) const {
    Planes<kM> image = table[0].look_up(numbers.nibble(0));
    ALTERNANT_SECRET_UNROLL
    for (size_t k = 1; k < kCount; ++k) image = image ^ table[k].look_up(numbers.nibble(k));
    return image;
  }

  ALTERNANT_SECRET_INLINE friend NibbleTables select(Mask mask, const NibbleTables& yes,
                                                     const NibbleTables& no) {
    NibbleTables chosen;
    ALTERNANT_SECRET_UNROLL
    for (size_t k = 0; k < kCount; ++k) chosen.table[k] = select(mask, yes.table[k], no.table[k]);
    return chosen;
  }

  Planes<kM> table[kCount];
};

}  // namespace alternant::secret::ALTERNANT_SECRET_PATH::detail
