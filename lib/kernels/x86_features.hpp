// What the processor has and the system lets it use. CPUID is read directly, because the compilers' own test
// answers no to everything on a vendor that they do not know, such as Hygon or Zhaoxin.
#pragma once

#include <cstdint>

namespace alternant::detail::x86 {

// Each stands for all that a compiler takes it to imply.
enum Feature : std::uint32_t {
  kSsse3 = 1 << 0,   // With SSE3.
  kAvx2 = 1 << 1,    // With SSSE3, SSE4.1, SSE4.2, POPCNT and AVX.
  kAvx512 = 1 << 2,  // F, BW, VL and VBMI, with AVX2, FMA and F16C.
  kBmi = 1 << 3,     // 1 and 2.
  kPclmul = 1 << 4,
  kVpclmul = 1 << 5,
  kGfni = 1 << 6,
};

bool has(std::uint32_t features);

}  // namespace alternant::detail::x86
