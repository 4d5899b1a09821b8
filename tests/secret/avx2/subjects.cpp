#include "tests/secret/subjects.hpp"

namespace alternant::test {

const Subjects kAvx2Subjects = avx2::kSubjects;

}  // namespace alternant::test
