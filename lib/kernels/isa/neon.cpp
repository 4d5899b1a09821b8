// NEON on 64-bit ARM, and PMULL where the processor has it.
#include "lib/kernels/target.hpp"

#if defined(ALTERNANT_NEON)
#include <arm_neon.h>
#if defined(__linux__)
#include <sys/auxv.h>
#endif

#include "lib/kernels/generic/table.hpp"

namespace alternant::detail {
namespace {

struct Neon {
  using Vector = uint8x16_t;
  static constexpr std::size_t kBytes = 16;

  static Vector zero() { return vdupq_n_u8(0); }
  static Vector load(const void* from) { return vld1q_u8(static_cast<const std::uint8_t*>(from)); }
  static void store(void* to, Vector v) { vst1q_u8(static_cast<std::uint8_t*>(to), v); }
  static Vector repeat_element(Element element) { return vreinterpretq_u8_u16(vdupq_n_u16(element)); }
  static Vector bit_xor(Vector a, Vector b) { return veorq_u8(a, b); }
  static Vector bit_and(Vector a, Vector b) { return vandq_u8(a, b); }
  static Vector bit_or(Vector a, Vector b) { return vorrq_u8(a, b); }
  static std::uint64_t zero_elements(const Element* elements) {
    static constexpr std::uint16_t kBits[16] = {1,   2,   4,    8,    16,   32,   64,    128,
                                                256, 512, 1024, 2048, 4096, 8192, 16384, 32768};
    const auto bits = [&](std::size_t i) {
      return vandq_u16(vceqzq_u16(vld1q_u16(elements + i)), vld1q_u16(kBits + i));
    };
    return vaddvq_u16(vorrq_u16(bits(0), bits(8)));
  }

  static Vector repeat_table(const void* from) { return load(from); }
  static Vector add_saturated(Vector a, Vector b) { return vqaddq_u8(a, b); }
  static Vector add_signed(Vector a, Vector b) {
    return vreinterpretq_u8_s8(vqaddq_s8(vreinterpretq_s8_u8(a), vreinterpretq_s8_u8(b)));
  }
  static Vector least_elements(Vector a, Vector b) {
    return vreinterpretq_u8_u16(vminq_u16(vreinterpretq_u16_u8(a), vreinterpretq_u16_u8(b)));
  }
  static Vector lookup(Vector table, Vector indices) { return vqtbl1q_u8(table, indices); }
  static Vector low_nibbles(Vector v) { return bit_and(v, vdupq_n_u8(15)); }
  static Vector high_nibbles(Vector v) { return vshrq_n_u8(v, 4); }
  static Vector shift_in(Vector v, Vector before) { return vextq_u8(before, v, 15); }
  static void split(Vector first, Vector second, Vector& low, Vector& high) {
    low = vuzp1q_u8(first, second);
    high = vuzp2q_u8(first, second);
  }
  static void join(Vector low, Vector high, Vector& first, Vector& second) {
    first = vzip1q_u8(low, high);
    second = vzip2q_u8(low, high);
  }
  static Vector zip_low(Vector a, Vector b) { return vzip1q_u8(a, b); }
  static Vector zip_high(Vector a, Vector b) { return vzip2q_u8(a, b); }
  static Vector load_pieces(const std::uint8_t* const* from, std::size_t at) { return load(from[0] + at); }
  static std::uint64_t top_bits(Vector v) {
    // Byte i of each half keeps bit i, from 0000'0001 to 1000'0000, so that the half's sum is its mask.
    const Vector bits =
        bit_and(vcltzq_s8(vreinterpretq_s8_u8(v)), vreinterpretq_u8_u64(vdupq_n_u64(0x8040201008040201)));
    return vaddv_u8(vget_low_u8(bits)) | std::uint64_t{vaddv_u8(vget_high_u8(bits))} << 8;
  }
  static Vector where_bit(Vector v, Vector flags, unsigned bit) {
    return bit_and(v, vtstq_u8(flags, vdupq_n_u8(static_cast<std::uint8_t>(1 << bit))));
  }
  // Bytes of a table of 256, a quarter at a time. An index in another quarter leaves its byte as it is.
  static Vector translate(const std::uint8_t* table, Vector indices) {
    Vector found = vqtbl4q_u8(vld1q_u8_x4(table), indices);
    for (const std::uint8_t from : {std::uint8_t{64}, std::uint8_t{128}, std::uint8_t{192}})
      found = vqtbx4q_u8(found, vld1q_u8_x4(table + from), bit_xor(indices, vdupq_n_u8(from)));
    return found;
  }

  static Vector multiply_high_elements(Vector a, Vector b) {
    const uint16x8_t left = vreinterpretq_u16_u8(a);
    const uint16x8_t right = vreinterpretq_u16_u8(b);
    return vreinterpretq_u8_u16(
        vuzp2q_u16(vreinterpretq_u16_u32(vmull_u16(vget_low_u16(left), vget_low_u16(right))),
                   vreinterpretq_u16_u32(vmull_high_u16(left, right))));
  }
  static Vector multiply_pairs(Vector a, Vector b) {
    const int16x8_t left = vreinterpretq_s16_u8(a);
    const int16x8_t right = vreinterpretq_s16_u8(b);
    return vreinterpretq_u8_s32(
        vpaddq_s32(vmull_s16(vget_low_s16(left), vget_low_s16(right)), vmull_high_s16(left, right)));
  }
  // The upper halves of the products of 32-bit lanes.
  static Vector multiply_high(Vector a, Vector b) {
    const uint32x4_t left = vreinterpretq_u32_u8(a);
    const uint32x4_t right = vreinterpretq_u32_u8(b);
    return vreinterpretq_u8_u32(
        vuzp2q_u32(vreinterpretq_u32_u64(vmull_u32(vget_low_u32(left), vget_low_u32(right))),
                   vreinterpretq_u32_u64(vmull_high_u32(left, right))));
  }

  // In assembly, because some compilers offer the intrinsics only to a build that requires the extension.
  static Vector multiply_even(Vector a, Vector b) {
    Vector product;
    asm(".arch_extension aes\npmull %0.1q, %1.1d, %2.1d" : "=w"(product) : "w"(a), "w"(b));
    return product;
  }
  static Vector multiply_odd(Vector a, Vector b) {
    Vector product;
    asm(".arch_extension aes\npmull2 %0.1q, %1.2d, %2.2d" : "=w"(product) : "w"(a), "w"(b));
    return product;
  }
  static Vector multiply_neighbours(Vector v) { return multiply_even(v, vextq_u8(v, v, 8)); }
  static std::array<std::uint64_t, 2> sum_products(Vector v) {
    return {vgetq_lane_u64(vreinterpretq_u64_u8(v), 0), vgetq_lane_u64(vreinterpretq_u64_u8(v), 1)};
  }
  static std::array<std::uint64_t, 2> multiply_words(std::uint64_t a, std::uint64_t b) {
    return sum_products(
        multiply_even(vreinterpretq_u8_u64(vdupq_n_u64(a)), vreinterpretq_u8_u64(vdupq_n_u64(b))));
  }
};

template <bool kCarryless>
constexpr CompiledParts kKernels = make_kernels<Neon, kCarryless>("neon");

bool has_pmull() {
#if defined(__ARM_FEATURE_AES) || defined(__ARM_FEATURE_CRYPTO)
  return true;
#elif defined(__linux__)
  return (getauxval(AT_HWCAP) & HWCAP_PMULL) != 0;
#else
  return false;
#endif
}

}  // namespace
}  // namespace alternant::detail
#endif

namespace alternant::detail {

template <KernelPart Part>
const Part* neon_kernels() {
#if defined(ALTERNANT_NEON)
  return has_pmull() ? &kKernels<true> : &kKernels<false>;
#else
  return nullptr;
#endif
}
ALTERNANT_INSTANTIATE(neon_kernels);

}  // namespace alternant::detail
