// Runs one CASE with several secrets, which must take the same number of instructions and have their stack
// wiped. It prints that stack and those instructions.
#include "tests/secret/leaks/cases.hpp"

extern "C" {
#include "board.h"
}

namespace {

using Case = alternant::test::CASE;

// SysTick counts down at 25 MHz, and under `emulate` an instruction takes 1 ns. So a tick is 40 instructions,
// and the ticks of 40 runs are the instructions of one.
constexpr int kRuns = 40;
struct SysTick {
  std::uint32_t control, reload, now;
};

__attribute__((noinline)) void run(Case& secrets) { secrets.run(); }

// Writing to the counter starts a tick afresh.
__attribute__((noinline)) std::uint32_t instructions_of(Case& secrets) {
  auto* const timer = reinterpret_cast<volatile SysTick*>(0xe000e010);
  timer->reload = 0xffffff;
  timer->control = 5;
  timer->now = 0;
  for (int i = 0; i < kRuns; ++i) run(secrets);
  return 0xffffff - timer->now;
}

// Whether a run wrote anything below the zeros that it leaves.
__attribute__((noinline)) bool outruns_its_wiping(Case& secrets) {
  constexpr std::uint32_t kPaint = 0x5aa5c33c;
  constexpr std::size_t kWords = (sizeof(Case) * 4 + 2 * Case::stack_bytes) / 4;
  volatile std::uint32_t* top;
  __asm__ volatile("mov %0, sp" : "=r"(top));
  volatile std::uint32_t* deepest = top - kWords;
  for (std::size_t i = 0; i < kWords; ++i) deepest[i] = kPaint;
  run(secrets);
  while (*deepest == kPaint) ++deepest;
  std::uint32_t left = 0;
  for (std::size_t i = 0; i < Case::stack_bytes / 4; ++i) left |= deepest[i];
  return left != 0;
}

int fail(const char* why) {
  board_print(why);
  return 1;
}

}  // namespace

int main() {
  Case secrets;
  std::uint32_t first = 0;
  for (const std::uint32_t errors : {Case::t, Case::t + 1, std::uint32_t{0}}) {
    secrets.prepare(errors, errors);
    if (outruns_its_wiping(secrets)) return fail("it leaves a trace on the stack");
    if (!secrets.is_right(errors)) return fail("the answer is wrong");
    const std::uint32_t count = instructions_of(secrets);
    if (first == 0) first = count;
    if (count != first) return fail("its instructions depend on the secret");
  }
  board_print_number(Case::stack_bytes);
  board_print(" | ");
  board_print_number(first);
  return 0;
}
