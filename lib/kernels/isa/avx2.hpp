// The wrapper for AVX2, which the files with and without GFNI read inside their own regions.
#pragma once

#include "lib/kernels/isa/x86_words.hpp"

namespace alternant::detail {
namespace {

struct Avx2 : X86Words<32> {
  using Vector = __m256i;

  static Vector zero() { return _mm256_setzero_si256(); }
  static Vector load(const void* from) { return _mm256_loadu_si256(static_cast<const Vector*>(from)); }
  static void store(void* to, Vector v) { _mm256_storeu_si256(static_cast<Vector*>(to), v); }
  static Vector repeat_element(Element element) { return _mm256_set1_epi16(static_cast<short>(element)); }
  static Vector bit_xor(Vector a, Vector b) { return _mm256_xor_si256(a, b); }
  static Vector bit_and(Vector a, Vector b) { return _mm256_and_si256(a, b); }
  static Vector bit_or(Vector a, Vector b) { return _mm256_or_si256(a, b); }
  static std::uint64_t zero_elements(const Element* elements) {
    // Signed saturation keeps what is not zero so.
    const Vector bytes = swap_middle(_mm256_packs_epi16(load(elements), load(elements + 16)));
    return static_cast<std::uint32_t>(_mm256_movemask_epi8(_mm256_cmpeq_epi8(bytes, zero())));
  }

  static Vector repeat_table(const void* from) {
    return _mm256_broadcastsi128_si256(_mm_loadu_si128(static_cast<const __m128i*>(from)));
  }
  static Vector add_saturated(Vector a, Vector b) { return _mm256_adds_epu8(a, b); }
  static Vector add_signed(Vector a, Vector b) { return _mm256_adds_epi8(a, b); }
  static Vector least_elements(Vector a, Vector b) { return _mm256_min_epu16(a, b); }
  static Vector lookup(Vector table, Vector indices) { return _mm256_shuffle_epi8(table, indices); }
  // Has the compiler hold v in a register here, and forget where it came from.
  [[gnu::always_inline]] static Vector pinned(Vector v) {
    asm("" : "+x"(v));
    return v;
  }
  static Vector low_nibbles(Vector v) { return bit_and(v, _mm256_set1_epi8(15)); }
  static Vector high_nibbles(Vector v) { return low_nibbles(_mm256_srli_epi16(v, 4)); }
  static Vector shift_in(Vector v, Vector before) {
    // 0x21 = 0010'0001 chooses halves 1 and 2 of the four: the upper of `before`, then the lower of v.
    return _mm256_alignr_epi8(v, _mm256_permute2x128_si256(before, v, 0x21), 15);
  }
  static void split(Vector first, Vector second, Vector& low, Vector& high) {
    low = swap_middle(
        _mm256_packus_epi16(bit_and(first, repeat_element(0xff)), bit_and(second, repeat_element(0xff))));
    high = swap_middle(_mm256_packus_epi16(_mm256_srli_epi16(first, 8), _mm256_srli_epi16(second, 8)));
  }
  static void join(Vector low, Vector high, Vector& first, Vector& second) {
    first = _mm256_unpacklo_epi8(swap_middle(low), swap_middle(high));
    second = _mm256_unpackhi_epi8(swap_middle(low), swap_middle(high));
  }
  static Vector zip_low(Vector a, Vector b) { return _mm256_unpacklo_epi8(a, b); }
  static Vector zip_high(Vector a, Vector b) { return _mm256_unpackhi_epi8(a, b); }
  static Vector load_pieces(const std::uint8_t* const* from, std::size_t at) {
    return _mm256_set_m128i(piece(from[1] + at), piece(from[0] + at));
  }
  static std::uint64_t top_bits(Vector v) { return static_cast<std::uint32_t>(_mm256_movemask_epi8(v)); }
  static Vector where_bit(Vector v, Vector flags, unsigned bit) {
    // The sign instruction keeps v where a flag is positive, but would negate it for bit 7.
    if (bit == 7) return bit_and(v, _mm256_cmpgt_epi8(zero(), flags));
    return _mm256_sign_epi8(v, bit_and(flags, _mm256_set1_epi8(static_cast<char>(1 << bit))));
  }

  static Vector multiply_high_elements(Vector a, Vector b) { return _mm256_mulhi_epu16(a, b); }
  static Vector multiply_pairs(Vector a, Vector b) { return _mm256_madd_epi16(a, b); }
  // The upper halves of the products of 32-bit lanes.
  static Vector multiply_high(Vector a, Vector b) {
    const Vector odd = _mm256_mul_epu32(_mm256_srli_epi64(a, 32), _mm256_srli_epi64(b, 32));
    return _mm256_blend_epi32(_mm256_srli_epi64(_mm256_mul_epu32(a, b), 32), odd, 0xaa);  // 1010'1010
  }

  // Bit 0 of the constant chooses a's word and bit 4 b's: 0000'0000 is both low ones, 0001'0001 both high.
  static Vector multiply_even(Vector a, Vector b) {
    return _mm256_set_m128i(_mm_clmulepi64_si128(upper(a), upper(b), 0x00),
                            _mm_clmulepi64_si128(lower(a), lower(b), 0x00));
  }
  static Vector multiply_odd(Vector a, Vector b) {
    return _mm256_set_m128i(_mm_clmulepi64_si128(upper(a), upper(b), 0x11),
                            _mm_clmulepi64_si128(lower(a), lower(b), 0x11));
  }
  static Vector multiply_neighbours(Vector v) {
    return _mm256_set_m128i(_mm_clmulepi64_si128(upper(v), upper(v), 0x01),
                            _mm_clmulepi64_si128(lower(v), lower(v), 0x01));
  }
  static std::array<std::uint64_t, 2> sum_products(Vector v) {
    return words(_mm_xor_si128(lower(v), upper(v)));
  }

 private:
  static __m128i lower(Vector v) { return _mm256_castsi256_si128(v); }
  static __m128i upper(Vector v) { return _mm256_extracti128_si256(v, 1); }
  // Packing and unpacking work within halves; exchanging the middle quarters puts the bytes in order.
  // 0xd8 = 11'01'10'00 names the quarters 0, 2, 1 and 3, from the right.
  static Vector swap_middle(Vector v) { return _mm256_permute4x64_epi64(v, 0xd8); }
};

struct Avx2WholeProducts : Avx2 {
  static Vector multiply_even(Vector a, Vector b) { return _mm256_clmulepi64_epi128(a, b, 0x00); }
  static Vector multiply_odd(Vector a, Vector b) { return _mm256_clmulepi64_epi128(a, b, 0x11); }
  static Vector multiply_neighbours(Vector v) { return _mm256_clmulepi64_epi128(v, v, 0x01); }
};

}  // namespace
}  // namespace alternant::detail
