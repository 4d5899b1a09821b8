// AVX2 with GFNI and VPCLMULQDQ, as on Intel's desktop processors from Alder Lake on.
#include "lib/kernels/target.hpp"

#if defined(ALTERNANT_X86)
#include <immintrin.h>

ALTERNANT_TARGET_BEGIN("avx2,gfni,bmi,bmi2,pclmul,vpclmulqdq")
#include "lib/kernels/generic/table.hpp"
#include "lib/kernels/isa/avx2.hpp"

namespace alternant::detail {
namespace {

struct Avx2Gfni : Avx2WholeProducts {
  static constexpr std::size_t kRegisters = 16;

  static Vector repeat_word(std::uint64_t word) { return _mm256_set1_epi64x(static_cast<long long>(word)); }
  static Vector affine(Vector matrix, Vector v) { return _mm256_gf2p8affine_epi64_epi8(v, matrix, 0); }
  static Vector aes_multiply(Vector a, Vector b) { return _mm256_gf2p8mul_epi8(a, b); }
  static Vector aes_inverse(Vector v) {
    return _mm256_gf2p8affineinv_epi64_epi8(v, repeat_word(kIdentityMatrix), 0);
  }
  static Vector xor_three(Vector a, Vector b, Vector c) { return bit_xor(a, bit_xor(b, c)); }
  static Vector repeat_byte(std::uint8_t byte) { return _mm256_set1_epi8(static_cast<char>(byte)); }
  static Vector repeat_four(const void* from) { return _mm256_set1_epi32(four_bytes(from)); }
  static Vector repeat_lane(Vector v, std::size_t i) {
    const Vector four = _mm256_permutevar8x32_epi32(v, _mm256_set1_epi32(static_cast<int>(i / 4)));
    return lookup(four, repeat_byte(i % 4));
  }
  static int first_four(Vector v) { return _mm256_cvtsi256_si32(v); }
  static Vector load_first(const void* from, std::size_t count) {
    Vector v = zero();
    std::memcpy(&v, from, count);
    return v;
  }
  static Vector swap_words(Vector v) { return _mm256_shuffle_epi32(v, _MM_SHUFFLE(1, 0, 3, 2)); }
  static Vector shift_in_words(Vector v, Vector before) {
    // Each word takes the top byte of the word 16 bytes before it. 0x21 is as in shift_in().
    return bit_or(_mm256_slli_epi64(v, 8), _mm256_srli_epi64(_mm256_permute2x128_si256(before, v, 0x21), 56));
  }
};

constexpr CompiledParts kKernels = make_kernels<Avx2Gfni, true>("avx2-gfni");

}  // namespace
}  // namespace alternant::detail
ALTERNANT_TARGET_END
#endif

namespace alternant::detail {

template <KernelPart Part>
const Part* avx2_gfni_kernels() {
#if defined(ALTERNANT_X86)
  if (x86::has(x86::kAvx2 | x86::kGfni | x86::kVpclmul | x86::kBmi | x86::kPclmul)) return &kKernels;
#endif
  return nullptr;
}
ALTERNANT_INSTANTIATE(avx2_gfni_kernels);

}  // namespace alternant::detail
