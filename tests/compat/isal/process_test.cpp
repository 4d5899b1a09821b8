// The drop-in as a guest in a process: among threads, across fork, in a bad environment, and unloaded.
#include <gtest/gtest.h>
#include <malloc.h>
#include <sys/wait.h>

#include <array>
#include <future>
#include <latch>

#include "tests/compat/isal/isal_library.hpp"

namespace alternant::isal {
namespace {

// Whether 2·0x80 + 3·1 comes out as 0x1E in every byte.
bool encodes(const Library& library) {
  std::array<unsigned char, 2> coefficients{2, 3};
  std::array<unsigned char, 64> tables{};
  std::array<std::array<unsigned char, 333>, 3> shards{};
  shards[0].fill(0x80);
  shards[1].fill(1);
  std::array pointers{shards[0].data(), shards[1].data(), shards[2].data()};
  library.ec_init_tables(2, 1, coefficients.data(), tables.data());
  library.ec_encode_data(333, 2, 1, tables.data(), pointers.data(), &pointers[2]);
  return std::ranges::count(shards[2], 0x1E) == 333;
}

// Zero under a sanitiser, which brings its own allocator.
std::size_t allocated_bytes() { return mallinfo2().uordblks; }

void make_first_calls_at_once(const Library& library) {
  std::latch start(4);
  std::array<std::future<void>, 4> threads;
  for (std::future<void>& thread : threads) {
    thread = std::async(std::launch::async, [&] {
      start.arrive_and_wait();
      EXPECT_TRUE(encodes(library));
    });
  }
}

TEST(Threads, MakeTheFirstCallAtOnce) {
  for (int i = 0; i < 5; ++i) make_first_calls_at_once(unused_drop_in());
}

TEST(Process, ABadInstructionSetIsReportedOnceAndIgnored) {
  setenv("ALTERNANT_ISA", "avx3", 1);
  testing::internal::CaptureStderr();
  make_first_calls_at_once(unused_drop_in());
  const std::string printed = testing::internal::GetCapturedStderr();
  unsetenv("ALTERNANT_ISA");
  EXPECT_TRUE(printed.starts_with("alternant: ALTERNANT_ISA=avx3 ")) << printed;
  EXPECT_EQ(std::ranges::count(printed, '\n'), 1) << printed;
}

TEST(Process, AChildWorksThoughAnotherThreadWasMakingTheFirstCall) {
  if (allocated_bytes() == 0) GTEST_SKIP() << "a sanitiser's allocator is not safe across fork";
  for (int i = 0; i < 20; ++i) {
    const Library library = unused_drop_in();
    std::latch start(2);
    const std::future<void> first = std::async(std::launch::async, [&] {
      start.arrive_and_wait();
      EXPECT_TRUE(encodes(library));
    });
    start.arrive_and_wait();
    const pid_t child = fork();
    if (child == 0) {
      alarm(30);
      _exit(encodes(library) ? 0 : 1);
    }
    int status = -1;
    ASSERT_EQ(waitpid(child, &status, 0), child);
    ASSERT_EQ(status, 0);
  }
}

// liberasurecode opens and closes the library for each of its instances.
TEST(Process, LoadingAgainTakesNoMoreMemory) {
  const auto load_and_unload = [](int times) {
    for (int i = 0; i < times; ++i) {
      Library library(DROP_IN);
      EXPECT_TRUE(encodes(library));
      library.unload();
    }
  };
  load_and_unload(10);
  const std::size_t before = allocated_bytes();
  load_and_unload(50);
  EXPECT_LT(allocated_bytes(), before + 4096);
}

}  // namespace
}  // namespace alternant::isal
