// SSSE3: 16-byte shuffles, and PCLMULQDQ where the processor has it.
#include "lib/kernels/target.hpp"

#if defined(ALTERNANT_X86)
#include <immintrin.h>

ALTERNANT_TARGET_BEGIN("ssse3,pclmul")
#include "lib/kernels/generic/table.hpp"
#include "lib/kernels/isa/x86_words.hpp"

namespace alternant::detail {
namespace {

struct Ssse3 : X86Words<16> {
  using Vector = __m128i;

  static Vector zero() { return _mm_setzero_si128(); }
  static Vector load(const void* from) { return _mm_loadu_si128(static_cast<const Vector*>(from)); }
  static void store(void* to, Vector v) { _mm_storeu_si128(static_cast<Vector*>(to), v); }
  static Vector repeat_element(Element element) { return _mm_set1_epi16(static_cast<short>(element)); }
  static Vector bit_xor(Vector a, Vector b) { return _mm_xor_si128(a, b); }
  static Vector bit_and(Vector a, Vector b) { return _mm_and_si128(a, b); }
  static Vector bit_or(Vector a, Vector b) { return _mm_or_si128(a, b); }
  static std::uint64_t zero_elements(const Element* elements) {
    // Signed saturation keeps what is not zero so.
    return _mm_movemask_epi8(_mm_cmpeq_epi8(_mm_packs_epi16(load(elements), load(elements + 8)), zero()));
  }

  static Vector repeat_table(const void* from) { return load(from); }
  static Vector add_saturated(Vector a, Vector b) { return _mm_adds_epu8(a, b); }
  static Vector add_signed(Vector a, Vector b) { return _mm_adds_epi8(a, b); }
  static Vector least_elements(Vector a, Vector b) { return _mm_sub_epi16(a, _mm_subs_epu16(a, b)); }
  static Vector lookup(Vector table, Vector indices) { return _mm_shuffle_epi8(table, indices); }
  static Vector low_nibbles(Vector v) { return bit_and(v, _mm_set1_epi8(15)); }
  static Vector high_nibbles(Vector v) { return low_nibbles(_mm_srli_epi16(v, 4)); }
  static Vector shift_in(Vector v, Vector before) { return _mm_alignr_epi8(v, before, 15); }
  static void split(Vector first, Vector second, Vector& low, Vector& high) {
    low = _mm_packus_epi16(bit_and(first, repeat_element(0xff)), bit_and(second, repeat_element(0xff)));
    high = _mm_packus_epi16(_mm_srli_epi16(first, 8), _mm_srli_epi16(second, 8));
  }
  static void join(Vector low, Vector high, Vector& first, Vector& second) {
    first = _mm_unpacklo_epi8(low, high);
    second = _mm_unpackhi_epi8(low, high);
  }
  static Vector zip_low(Vector a, Vector b) { return _mm_unpacklo_epi8(a, b); }
  static Vector zip_high(Vector a, Vector b) { return _mm_unpackhi_epi8(a, b); }
  static Vector load_pieces(const std::uint8_t* const* from, std::size_t at) { return piece(from[0] + at); }
  static std::uint64_t top_bits(Vector v) { return _mm_movemask_epi8(v); }
  static Vector where_bit(Vector v, Vector flags, unsigned bit) {
    // The sign instruction keeps v where a flag is positive, but would negate it for bit 7.
    if (bit == 7) return bit_and(v, _mm_cmpgt_epi8(zero(), flags));
    return _mm_sign_epi8(v, bit_and(flags, _mm_set1_epi8(static_cast<char>(1 << bit))));
  }

  static Vector multiply_high_elements(Vector a, Vector b) { return _mm_mulhi_epu16(a, b); }
  static Vector multiply_pairs(Vector a, Vector b) { return _mm_madd_epi16(a, b); }
  // The upper halves of the products of 32-bit lanes.
  static Vector multiply_high(Vector a, Vector b) {
    const Vector odd = _mm_mul_epu32(_mm_srli_epi64(a, 32), _mm_srli_epi64(b, 32));
    return _mm_or_si128(_mm_srli_epi64(_mm_mul_epu32(a, b), 32), bit_and(odd, _mm_set_epi32(-1, 0, -1, 0)));
  }

  // Bit 0 of the constant chooses a's word and bit 4 b's: 0000'0000 is both low ones, 0001'0001 both high.
  static Vector multiply_even(Vector a, Vector b) { return _mm_clmulepi64_si128(a, b, 0x00); }
  static Vector multiply_odd(Vector a, Vector b) { return _mm_clmulepi64_si128(a, b, 0x11); }
  static Vector multiply_neighbours(Vector v) { return _mm_clmulepi64_si128(v, v, 0x01); }
  static std::array<std::uint64_t, 2> sum_products(Vector v) { return words(v); }
};

template <bool kCarryless>
constexpr CompiledParts kKernels = make_kernels<Ssse3, kCarryless>("ssse3");

}  // namespace
}  // namespace alternant::detail
ALTERNANT_TARGET_END
#endif

namespace alternant::detail {

template <KernelPart Part>
const Part* ssse3_kernels() {
#if defined(ALTERNANT_X86)
  if (x86::has(x86::kSsse3)) return x86::has(x86::kPclmul) ? &kKernels<true> : &kKernels<false>;
#endif
  return nullptr;
}
ALTERNANT_INSTANTIATE(ssse3_kernels);

}  // namespace alternant::detail
