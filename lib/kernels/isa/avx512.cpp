// AVX-512 with VBMI, GFNI and VPCLMULQDQ, as on Ice Lake, Zen 4 and later.
#include "lib/kernels/target.hpp"

#if defined(ALTERNANT_X86)
#if !defined(__clang__)
// GCC 12 warns about the deliberately undefined vectors in its own intrinsics (its bug 105593).
#pragma GCC diagnostic ignored "-Wuninitialized"
#pragma GCC diagnostic ignored "-Wmaybe-uninitialized"
#endif
#include <immintrin.h>

ALTERNANT_TARGET_BEGIN("avx512f,avx512bw,avx512vl,avx512vbmi,gfni,vpclmulqdq,bmi,bmi2,pclmul")
#include "lib/kernels/generic/table.hpp"
#include "lib/kernels/isa/x86_words.hpp"

namespace alternant::detail {
namespace {

struct Avx512 : X86Words<64> {
  using Vector = __m512i;
  static constexpr std::size_t kRegisters = 32;

  // The operand of a permutation, from a function that gives each byte's source.
  template <std::invocable<unsigned> Source>
  static constexpr std::array<std::uint8_t, kBytes> indices(Source source) {
    std::array<std::uint8_t, kBytes> result{};
    for (unsigned i = 0; i < kBytes; ++i) result[i] = static_cast<std::uint8_t>(source(i));
    return result;
  }

  static Vector zero() { return _mm512_setzero_si512(); }
  static Vector load(const void* from) { return _mm512_loadu_si512(from); }
  static void store(void* to, Vector v) { _mm512_storeu_si512(to, v); }
  static Vector repeat_element(Element element) { return _mm512_set1_epi16(static_cast<short>(element)); }
  static Vector bit_xor(Vector a, Vector b) { return _mm512_xor_si512(a, b); }
  static Vector bit_and(Vector a, Vector b) { return _mm512_and_si512(a, b); }
  static Vector bit_or(Vector a, Vector b) { return _mm512_or_si512(a, b); }
  static std::uint64_t zero_elements(const Element* elements) {
    return _mm512_kunpackd(_mm512_cmpeq_epi16_mask(load(elements + 32), zero()),
                           _mm512_cmpeq_epi16_mask(load(elements), zero()));
  }

  static Vector repeat_table(const void* from) {
    return _mm512_broadcast_i32x4(_mm_loadu_si128(static_cast<const __m128i*>(from)));
  }
  static Vector add_saturated(Vector a, Vector b) { return _mm512_adds_epu8(a, b); }
  static Vector add_signed(Vector a, Vector b) { return _mm512_adds_epi8(a, b); }
  static Vector least_elements(Vector a, Vector b) { return _mm512_min_epu16(a, b); }
  static Vector lookup(Vector table, Vector indices) { return _mm512_shuffle_epi8(table, indices); }
  static Vector low_nibbles(Vector v) { return bit_and(v, _mm512_set1_epi8(15)); }
  static Vector high_nibbles(Vector v) { return low_nibbles(_mm512_srli_epi16(v, 4)); }
  static Vector shift_in(Vector v, Vector before) {
    return permute(before, v, [](unsigned i) { return 63 + i; });
  }
  static void split(Vector first, Vector second, Vector& low, Vector& high) {
    low = permute(first, second, [](unsigned i) { return 2 * i; });
    high = permute(first, second, [](unsigned i) { return 2 * i + 1; });
  }
  static void join(Vector low, Vector high, Vector& first, Vector& second) {
    first = permute(low, high, [](unsigned i) { return i % 2 * 64 + i / 2; });
    second = permute(low, high, [](unsigned i) { return i % 2 * 64 + i / 2 + 32; });
  }
  static Vector zip_low(Vector a, Vector b) { return _mm512_unpacklo_epi8(a, b); }
  static Vector zip_high(Vector a, Vector b) { return _mm512_unpackhi_epi8(a, b); }
  static Vector load_pieces(const std::uint8_t* const* from, std::size_t at) {
    Vector v = _mm512_castsi128_si512(piece(from[0] + at));
    v = _mm512_inserti32x4(v, piece(from[1] + at), 1);
    v = _mm512_inserti32x4(v, piece(from[2] + at), 2);
    return _mm512_inserti32x4(v, piece(from[3] + at), 3);
  }
  static std::uint64_t top_bits(Vector v) { return _mm512_movepi8_mask(v); }
  static Vector where_bit(Vector v, Vector flags, unsigned bit) {
    // A matrix whose rows all pick that bit spreads it over the byte.
    return bit_and(v, affine(_mm512_set1_epi8(static_cast<char>(1 << bit)), flags));
  }
  // Bytes of a table of 256.
  static Vector translate(const std::uint8_t* table, Vector indices) {
    return _mm512_mask_blend_epi8(top_bits(indices),
                                  _mm512_permutex2var_epi8(load(table), indices, load(table + 64)),
                                  _mm512_permutex2var_epi8(load(table + 128), indices, load(table + 192)));
  }

  static Vector repeat_word(std::uint64_t word) { return _mm512_set1_epi64(static_cast<long long>(word)); }
  static Vector affine(Vector matrix, Vector v) {
    return _mm512_gf2p8affine_epi64_epi8(v, in_register(matrix), 0);
  }
  static Vector aes_multiply(Vector a, Vector b) { return _mm512_gf2p8mul_epi8(a, b); }
  static Vector aes_inverse(Vector v) {
    return _mm512_gf2p8affineinv_epi64_epi8(v, in_register(repeat_word(kIdentityMatrix)), 0);
  }
  // 0x96 = 1001'0110 is the truth table: bit i is set where i has an odd number of ones.
  static Vector xor_three(Vector a, Vector b, Vector c) { return _mm512_ternarylogic_epi64(a, b, c, 0x96); }
  static Vector repeat_byte(std::uint8_t byte) { return _mm512_set1_epi8(static_cast<char>(byte)); }
  static Vector repeat_four(const void* from) { return _mm512_set1_epi32(four_bytes(from)); }
  static Vector repeat_lane(Vector v, std::size_t i) {
    return _mm512_permutexvar_epi8(repeat_byte(static_cast<std::uint8_t>(i)), v);
  }
  static int first_four(Vector v) { return _mm512_cvtsi512_si32(v); }
  static Vector load_first(const void* from, std::size_t count) {
    return _mm512_maskz_loadu_epi8(~(~0ULL << count), from);
  }
  static Vector swap_words(Vector v) { return _mm512_shuffle_epi32(v, _MM_PERM_BADC); }
  static Vector shift_in_words(Vector v, Vector before) {
    return permute(before, v, [](unsigned i) { return i % 8 != 0 ? 64 + i - 1 : 64 + i - 9; });
  }

  static Vector multiply_high_elements(Vector a, Vector b) { return _mm512_mulhi_epu16(a, b); }
  static Vector multiply_pairs(Vector a, Vector b) { return _mm512_madd_epi16(a, b); }
  // The upper halves of the products of 32-bit lanes.
  static Vector multiply_high(Vector a, Vector b) {
    const Vector odd = _mm512_mul_epu32(_mm512_srli_epi64(a, 32), _mm512_srli_epi64(b, 32));
    // 0x55 = 0101'0101 chooses the even lanes, which take the upper halves of their own products.
    return _mm512_mask_shuffle_epi32(odd, 0x5555, _mm512_mul_epu32(a, b), _MM_PERM_DDBB);
  }

  // Bit 0 of the constant chooses a's word and bit 4 b's: 0000'0000 is both low ones, 0001'0001 both high.
  static Vector multiply_even(Vector a, Vector b) { return _mm512_clmulepi64_epi128(a, b, 0x00); }
  static Vector multiply_odd(Vector a, Vector b) { return _mm512_clmulepi64_epi128(a, b, 0x11); }
  static Vector multiply_neighbours(Vector v) { return _mm512_clmulepi64_epi128(v, v, 0x01); }
  static std::array<std::uint64_t, 2> sum_products(Vector v) {
    const __m256i half = _mm256_xor_si256(_mm512_castsi512_si256(v), _mm512_extracti64x4_epi64(v, 1));
    return words(_mm_xor_si128(_mm256_castsi256_si128(half), _mm256_extracti128_si256(half, 1)));
  }

 private:
  // Clang would fold a matrix's broadcast into the instruction, and version 14 then scales the short form of
  // its displacement by 1 where the processor scales it by 8.
  static Vector in_register(Vector matrix) {
#if defined(__clang__)
    asm("" : "+v"(matrix));
#endif
    return matrix;
  }

  template <std::invocable<unsigned> Source>
  static Vector permute(Vector first, Vector second, Source /*source*/) {
    static constexpr auto kSources = indices(Source{});
    return _mm512_permutex2var_epi8(first, load(kSources.data()), second);
  }
};

constexpr CompiledParts kKernels = make_kernels<Avx512, true>("avx512");

}  // namespace
}  // namespace alternant::detail
ALTERNANT_TARGET_END
#endif

namespace alternant::detail {

template <KernelPart Part>
const Part* avx512_kernels() {
#if defined(ALTERNANT_X86)
  if (x86::has(x86::kAvx512 | x86::kGfni | x86::kVpclmul | x86::kBmi | x86::kPclmul)) return &kKernels;
#endif
  return nullptr;
}
ALTERNANT_INSTANTIATE(avx512_kernels);

}  // namespace alternant::detail
