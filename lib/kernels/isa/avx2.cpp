// AVX2: 32-byte shuffles, with VPCLMULQDQ where the processor has it and else PCLMULQDQ on each half.
#include "lib/kernels/target.hpp"

#if defined(ALTERNANT_X86)
#include <immintrin.h>

ALTERNANT_TARGET_BEGIN("avx2,bmi,bmi2,pclmul,vpclmulqdq")
#include "lib/kernels/generic/table.hpp"
#include "lib/kernels/isa/avx2.hpp"

namespace alternant::detail {
namespace {

constexpr CompiledParts kKernels = make_kernels<Avx2, true>("avx2");
constexpr CompiledParts kWithWholeProducts = make_kernels<Avx2, true, Avx2WholeProducts>("avx2");

}  // namespace
}  // namespace alternant::detail
ALTERNANT_TARGET_END
#endif

namespace alternant::detail {

template <KernelPart Part>
const Part* avx2_kernels() {
#if defined(ALTERNANT_X86)
  if (x86::has(x86::kAvx2 | x86::kBmi | x86::kPclmul))
    return x86::has(x86::kVpclmul) ? &kWithWholeProducts : &kKernels;
#endif
  return nullptr;
}
ALTERNANT_INSTANTIATE(avx2_kernels);

}  // namespace alternant::detail
