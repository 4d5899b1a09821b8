// Proves that a run on an emulated processor takes the kernels that it is meant to test.
#include <gtest/gtest.h>

#include <cstdlib>
#include <string>

#if defined(__x86_64__)
#include <cpuid.h>
#endif

#include "lib/kernels/dispatch.hpp"

namespace alternant::detail {
namespace {

// AVX2 has a second table for this, which looks the same from outside.
bool has_vpclmulqdq() {
#if defined(__x86_64__)
  unsigned unused = 0;
  unsigned features = 0;
  return __get_cpuid_count(7, 0, &unused, &unused, &features, &unused) != 0 &&
         (features & bit_VPCLMULQDQ) != 0;
#else
  return false;
#endif
}

TEST(Processor, GetsTheExpectedKernels) {
  const char* expected = std::getenv("EXPECTED_KERNELS");
  if (expected == nullptr) GTEST_SKIP() << "EXPECTED_KERNELS is set by the runs under qemu";
  const Kernels& kernels = *choose_kernels().kernels;
  std::string chosen(kernels.name);
  if (kernels.divide != nullptr) chosen += "+carryless";
  if (has_vpclmulqdq()) chosen += "+vpclmulqdq";
  EXPECT_EQ(chosen, expected);
}

}  // namespace
}  // namespace alternant::detail
