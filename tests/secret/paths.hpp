// Runs a test for each path that this processor has.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "tests/secret/subjects.hpp"

namespace alternant::test {

class OnEachPath : public testing::TestWithParam<const Subjects*> {};

inline auto runnable_paths() {
  std::vector<const Subjects*> paths = {&kSubjects};
#if defined(ALTERNANT_TEST_AVX2) && !ALTERNANT_SECRET_AVX2
  if (__builtin_cpu_supports("avx2")) paths.push_back(&kAvx2Subjects);
#endif
  return testing::ValuesIn(paths);
}

inline std::string path_name(const testing::TestParamInfo<const Subjects*>& info) { return info.param->path; }

}  // namespace alternant::test
