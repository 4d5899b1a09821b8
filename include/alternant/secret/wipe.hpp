// Leaves no secret behind.
#pragma once

#include <alternant/secret/masks.hpp>
#include <alternant/secret/registers.hpp>

#include <concepts>
#include <cstddef>

namespace alternant::secret::ALTERNANT_SECRET_PATH::detail {

// A compiler drops stores that nothing reads, unless it is told that something might.
inline void wipe(void* place, size_t size) {
#ifdef __GNUC__
  __builtin_memset(place, 0, size);
  __asm__ volatile("" : : "r"(place) : "memory");
#else
  for (size_t i = 0; i < size; ++i) static_cast<volatile unsigned char*>(place)[i] = 0;
#endif
}

// The depth of stack that is wiped after work with this much in named arrays, and temporaries of type V. It
// is at least 1.4 times what GCC 12 and Clang 14 take for the codes of the tests.
template <class V>
constexpr size_t stack_for(size_t arrays) {
#ifdef __OPTIMIZE__
  return 2 * arrays + 24 * sizeof(V) + 256 * sizeof(void*);
#else
  return 2 * arrays + 64 * sizeof(V) + 512 * sizeof(void*);
#endif
}

// It calls no memset, since a dynamic linker that looked for it would save the registers further down.
template <size_t kBytes>
ALTERNANT_SECRET_NOINLINE void wipe_stack() {
#if ALTERNANT_SECRET_AVX2
  using Chunk = long long __attribute__((vector_size(32)));
#else
  using Chunk = size_t;
#endif
  wipe_registers();
  volatile Chunk stack[kBytes / sizeof(Chunk)];
  for (volatile Chunk& chunk : stack) chunk = Chunk{};
}

template <std::invocable Work>
ALTERNANT_SECRET_NOINLINE Mask in_own_frame(const Work& work) {
  return work();
}

// The zeros of wipe_stack() start some way into its frame, after saved registers, a canary and the padding
// that aligns them. So the work must start lower still.
inline constexpr size_t kMargin = 32 * sizeof(void*);

template <std::invocable Work>
ALTERNANT_SECRET_NOINLINE Mask below_margin(const Work& work) {
  unsigned char margin[kMargin];
  const Mask result = in_own_frame(work);
  wipe(margin, 1);  // It must last, or the call would become a jump.
  return result;
}

// Wiping named arrays would miss the copies that the compiler makes of them, and the registers that it
// spills. So the work gets frames of its own, and then a second call lays zeros over the place where they
// were:
//
//     | caller | margin | work | solver | product |
//     | caller |   | zeros .......................... |
//
// kBytes is the caller's estimate of that depth. tests/secret/leaks checks it for each compiler and level.
template <size_t kBytes, std::invocable Work>
Mask without_trace(const Work& work) {
  const Mask result = below_margin(work);
  wipe_stack<kBytes>();
  return result;
}

}  // namespace alternant::secret::ALTERNANT_SECRET_PATH::detail
