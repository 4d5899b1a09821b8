// Looks for secrets where they must not be, and then for leaks that it plants, which it must find.
//
// Under Valgrind every secret is marked undefined, so a branch or an address that depends on one is reported.
// Alone, it runs each case with two secrets, and the stack below must be left the same. With LD_BIND_NOT set,
// every call into the C library saves the registers on that stack, so they are compared too.
#include <unistd.h>
#include <valgrind/memcheck.h>

#include <cstdio>
#include <cstdlib>
#include <cstring>

#include "tests/secret/leaks/cases.hpp"

namespace alternant::test {
namespace {

const char* current;
int failures;

void expect(bool holds, const char* complaint) {
  if (!holds) std::printf("%s: %s\n", current, complaint);
  failures += !holds;
}

template <class Work>
bool is_reported(const Work& work) {
  const auto before = VALGRIND_COUNT_ERRORS;
  work();
  return VALGRIND_COUNT_ERRORS != before;
}

template <class Case>
void check_branches_and_addresses(Case& secrets) {
  for (const std::uint32_t errors : {Case::t, Case::t + 1}) {
    secrets.prepare(1, errors);
    secrets.mask = 0;
    VALGRIND_MAKE_MEM_UNDEFINED(&secrets, sizeof secrets);
    expect(!is_reported([&] { secrets.run(); }), "a branch or an address depends on a secret");

    // These leak the results, so they also show that the marks survive the whole decoder.
    static volatile std::uint8_t table[256];
    expect(is_reported([&] {
             if (secrets.mask != 0) table[0] = 1;
           }),
           "a planted branch was missed");
    expect(is_reported([&] { table[1] = table[secrets.output()]; }), "a planted address was missed");

    VALGRIND_MAKE_MEM_DEFINED(&secrets, sizeof secrets);
    expect(secrets.is_right(errors), "the answer is wrong");
  }
}

constexpr std::size_t kDepth = 1 << 17;
unsigned char snapshot[kDepth];

// Takes a copy of what earlier calls left, and clears it.
__attribute__((noinline)) void swap_stack() {
  unsigned char stack[kDepth];
  __asm__ volatile("" : : "r"(stack) : "memory");
  std::memcpy(snapshot, stack, kDepth);
  secret::wipe(stack, kDepth);
}

volatile std::uint32_t seed;  // In no register, from which a function might save it.

template <class Case>
__attribute__((noinline)) void prepare_another(Case& secrets) {
  seed = seed + 1;
  secrets.prepare(seed, Case::t);
}

// A snapshot misses the first few bytes, so the work starts lower.
template <std::size_t kOffset, class Case>
__attribute__((noinline)) void work_below(Case& secrets, void (*work)(Case&)) {
  unsigned char above[kOffset];
  __asm__ volatile("" : "+r"(work));  // So that it is not inlined into this frame.
  work(secrets);
  __asm__ volatile("" : : "r"(above) : "memory");
}

// Both secrets have the same result, since the caller is given that anyway. The first run may call the
// dynamic linker.
template <std::size_t kOffset, class Case>
__attribute__((noinline)) bool leaves_a_trace_below(Case& secrets, void (*work)(Case&)) {
  static unsigned char previous[kDepth];
  static volatile int runs;
  runs = 0;
  while (runs < 3) {
    std::memcpy(previous, snapshot, kDepth);
    prepare_another(secrets);
    swap_stack();
    work_below<kOffset>(secrets, work);
    swap_stack();
    runs = runs + 1;
  }
  return std::memcmp(previous, snapshot, kDepth) != 0;
}

// A frame that holds vectors is aligned, and so what it covers depends on where the stack stood.
template <class Case>
bool leaves_a_trace(Case& secrets, void (*work)(Case&)) {
  return leaves_a_trace_below<256>(secrets, work) || leaves_a_trace_below<256 + 16>(secrets, work);
}

template <class Case>
void check_stack(Case& secrets) {
  expect(!leaves_a_trace<Case>(secrets, [](Case& own) { own.run(); }), "a secret is left on the stack");
  expect(secrets.is_right(Case::t), "the answer is wrong");
  const auto careless = [](Case& own) {
    Case copy = own;
    __asm__ volatile("" : : "r"(&copy) : "memory");
  };
  expect(leaves_a_trace<Case>(secrets, careless), "a planted copy was missed");
}

template <class Case>
void check_registers([[maybe_unused]] Case& secrets) {
#ifdef __x86_64__
  expect(!leaves_a_trace<Case>(secrets, [](Case& own) { own.run(), getpid(); }),
         "a secret is left in a register");
  const auto careless = [](Case&) {
    __asm__ volatile("movd %0, %%xmm7" : : "r"(std::uint32_t{seed}) : "xmm7");
    getpid();
  };
  expect(leaves_a_trace<Case>(secrets, careless), "a planted register was missed");
#endif
}

enum Mode { kValgrind, kStack, kRegisters };
constexpr const char* kModeNames[] = {"under Valgrind", "on the stack", "in registers"};
Mode mode() {
  return RUNNING_ON_VALGRIND ? kValgrind : std::getenv("LD_BIND_NOT") == nullptr ? kStack : kRegisters;
}

template <class Case>
void check(const char* name) {
  static Case secrets;
  current = name;
  if (mode() == kValgrind) check_branches_and_addresses(secrets);
  if (mode() == kStack) check_stack(secrets);
  if (mode() == kRegisters) check_registers(secrets);
}

}  // namespace
}  // namespace alternant::test

int main() {
  using namespace alternant::test;
  check<Hqc1>("HQC-1");
  check<Hqc5>("HQC-5");
  check<DualBasis>("the dual basis");
  check<WideSymbols>("symbols of 10 bits");
  check<Puf>("BCH");
  check<BchWithValues>("BCH with fcr = 0");
  check<McEliece3488>("McEliece 3488");
  check<McEliece4608>("McEliece 4608");
  check<McEliece6688>("McEliece 6688");
  check<McEliece6960>("McEliece 6960");
  check<McEliece8192>("McEliece 8192");
  if (failures == 0) std::printf("%s %s\n", alternant::secret::path, kModeNames[mode()]);
  return failures != 0;
}
