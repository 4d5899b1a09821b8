#include "lib/kernels/x86_features.hpp"

#include "lib/compiler.hpp"

#if defined(ALTERNANT_GNU) && defined(__x86_64__)
#include <cpuid.h>

#include <atomic>

namespace alternant::detail::x86 {
namespace {

constexpr std::uint32_t kKnown = 1U << 31;

bool all(std::uint32_t bits, std::uint32_t wanted) { return (bits & wanted) == wanted; }

// The registers that the system saves when it switches threads.
std::uint32_t saved_state() {
  std::uint32_t low = 0;
  std::uint32_t high = 0;
  asm volatile("xgetbv" : "=a"(low), "=d"(high) : "c"(0));
  return low;
}

std::uint32_t detect() {
  struct Leaf {
    unsigned a = 0, b = 0, c = 0, d = 0;
  } basic, extended;
  __get_cpuid(1, &basic.a, &basic.b, &basic.c, &basic.d);
  __get_cpuid_count(7, 0, &extended.a, &extended.b, &extended.c, &extended.d);
  const std::uint32_t state = all(basic.c, bit_OSXSAVE) ? saved_state() : 0;
  constexpr std::uint32_t kYmmState = 0b0000'0110;  // The XMM registers and their upper halves.
  constexpr std::uint32_t kZmmState = 0b1110'0110;  // Also the masks, and both parts of the ZMM registers.

  const bool ssse3 = all(basic.c, bit_SSE3 | bit_SSSE3);
  const bool avx2 = ssse3 && all(state, kYmmState) && all(extended.b, bit_AVX2) &&
                    all(basic.c, bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT | bit_AVX);
  const bool avx512 = avx2 && all(state, kZmmState) && all(basic.c, bit_FMA | bit_F16C) &&
                      all(extended.b, bit_AVX512F | bit_AVX512BW | bit_AVX512VL) &&
                      all(extended.c, bit_AVX512VBMI);
  const auto flag = [](Feature feature, bool present) { return present ? std::uint32_t{feature} : 0; };
  return kKnown | flag(kSsse3, ssse3) | flag(kAvx2, avx2) | flag(kAvx512, avx512) |
         flag(kBmi, all(extended.b, bit_BMI | bit_BMI2)) | flag(kPclmul, all(basic.c, bit_PCLMUL)) |
         flag(kVpclmul, all(extended.c, bit_VPCLMULQDQ)) | flag(kGfni, all(extended.c, bit_GFNI));
}

}  // namespace

bool has(std::uint32_t features) {
  // CPUID is slow in a virtual machine. The answer is kept without a lock, which a fork could leave held.
  static std::atomic<std::uint32_t> present{0};
  if (present == 0) present = detect();
  return all(present, features);
}

}  // namespace alternant::detail::x86
#endif
