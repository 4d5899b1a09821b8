// Both drop-ins as guests in a process: among threads, across fork, in a bad environment, and unloaded.
#include <gtest/gtest.h>
#include <malloc.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <functional>
#include <future>
#include <latch>

#include "compat/libfec/pool.hpp"
#include "tests/compat/fec_library.hpp"

namespace alternant::fec {
namespace {

// Whether a word is encoded, and an error in it corrected.
template <std::invocable<unsigned char*> Encode, std::invocable<unsigned char*> Decode>
bool corrects(Encode encode, Decode decode) {
  Bytes sent(255);
  sent[0] = 1;
  encode(sent.data());
  Bytes word = sent;
  word[9] = 1;
  return decode(word.data()) == 1 && word == sent;
}

// Each `variant` is another code.
bool every_call_works(const Library& library, int variant) {
  const Handle<unsigned char> handle(library, {8, 0x11d, variant % 40, 1, 4, 0});
  return corrects([&](unsigned char* word) { handle.encode(word); },
                  [&](unsigned char* word) { return handle.decode(word, nullptr, 0); }) &&
         corrects([&](unsigned char* word) { library.encode_rs_8(word, word + 223, 0); },
                  [&](unsigned char* word) { return library.decode_rs_8(word, nullptr, 0, 0); }) &&
         corrects([&](unsigned char* word) { library.encode_rs_ccsds(word, word + 223, 0); },
                  [&](unsigned char* word) { return library.decode_rs_ccsds(word, nullptr, 0, 0); });
}

// Zero under a sanitiser, which brings its own allocator.
std::size_t heap_in_use() {
  const struct mallinfo2 heap = mallinfo2();
  return heap.uordblks + heap.hblkhd;
}

TEST(Threads, ShareOneHandle) {
  const Handle<unsigned> ours(drop_in(), kCcsds);
  std::vector<std::future<void>> threads;
  for (unsigned seed = 0; seed < 80; ++seed) {
    threads.push_back(std::async(std::launch::async, [&ours, seed] {
      std::mt19937 random(seed);
      std::vector<unsigned> sent = random_word<unsigned>(kCcsds, random);
      ours.encode(sent.data());
      std::vector<unsigned> received = sent;
      damage(received, kCcsds, 16, 0, random);
      for (int i = 0; i < 200; ++i) {
        std::vector<unsigned> word = received;
        ASSERT_EQ(ours.decode(word.data(), nullptr, 0), 16);
        ASSERT_TRUE(word == sent);
      }
    }));
  }
}

// More codes than are kept, so they are found, added and dropped all the time.
TEST(Threads, MakeHandlesAtOnce) {
  for (const Library* library : {&drop_in(), &drop_in_3()}) {
    std::latch start(4);
    std::vector<std::future<void>> threads;
    threads.reserve(4);
    for (int first = 0; first < 4; ++first) {
      threads.push_back(std::async(std::launch::async, [&, first] {
        start.arrive_and_wait();
        for (int i = first; i < 60; ++i) ASSERT_TRUE(every_call_works(*library, i));
      }));
    }
  }
}

// As in the child of a process whose other threads had them all.
TEST(Pool, LendsAnewWhenAllAreOut) {
  Pool<int> pool;
  const std::function<void(int)> borrow = [&](int depth) {
    pool.lend([&](int& object) {
      object = depth;
      if (depth > 0) borrow(depth - 1);
      EXPECT_EQ(object, depth);
    });
  };
  borrow(100);
}

// Each test runs in a new process, which has not yet loaded the library.
class NewProcess : public testing::TestWithParam<const char*> {
 protected:
  NewProcess() { GTEST_FLAG_SET(death_test_style, "threadsafe"); }

  static void expect_true(bool (*test)(const char* path), const char* printed = "^$") {
    EXPECT_EXIT(std::exit(test(GetParam()) ? 0 : 1), testing::ExitedWithCode(0), printed);
  }
};

TEST_P(NewProcess, ABadInstructionSetIsReportedOnceAndIgnored) {
  expect_true(
      [](const char* path) {
        setenv("ALTERNANT_ISA", "avx3", 1);
        const Library library(path);
        return every_call_works(library, 0) && library.init_rs_char(8, 0x100, 0, 1, 4, 0) == nullptr;
      },
      "^alternant: ALTERNANT_ISA=avx3 [^\n]*\n$");
}

TEST_P(NewProcess, AChildWorksWhateverOtherThreadsWereDoing) {
  if (heap_in_use() == 0) GTEST_SKIP() << "a sanitiser's allocator is not safe across fork";
  expect_true([](const char* path) {
    const Library library(path);
    // One thread builds codes. The other finds the same one again and again, and so mostly holds the lock.
    std::atomic<bool> going{true};
    const std::future<void> builder = std::async(std::launch::async, [&] {
      for (int i = 0; going; ++i) every_call_works(library, i);
    });
    const std::future<void> finder = std::async(std::launch::async, [&] {
      while (going) library.free_rs_char(library.init_rs_char(8, 0x11d, 0, 1, 2, 0));
    });
    for (int i = 0; i < 100 && going; ++i) {
      const pid_t child = fork();
      if (child == 0) {
        alarm(30);
        _exit(every_call_works(library, i) ? 0 : 1);
      }
      int status = 0;
      going = child >= 0 && waitpid(child, &status, 0) == child && status == 0;
    }
    return going.exchange(false);
  });
}

// Under a sanitiser, it is its own search for leaks that fails the process.
TEST_P(NewProcess, UnloadingFreesEverything) {
  expect_true([](const char* path) {
    const auto load_and_unload = [&] {
      Library library(path);
      const bool works = every_call_works(library, 0);
      library.unload();
      return works && dlopen(path, RTLD_NOW | RTLD_NOLOAD) == nullptr;
    };
    // The loader and the allocator keep a little from the first few times.
    bool works = true;
    for (int i = 0; i < 10; ++i) works = works && load_and_unload();
    const std::size_t before = heap_in_use();
    for (int i = 0; i < 50; ++i) works = works && load_and_unload();
    // This would crash if the library had left its handlers behind.
    if (fork() == 0) _exit(0);
    return works && heap_in_use() < before + 16384;
  });
}

INSTANTIATE_TEST_SUITE_P(BothDialects, NewProcess, testing::Values(DROP_IN, DROP_IN_3));

}  // namespace
}  // namespace alternant::fec
