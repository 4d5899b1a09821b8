// Which form of the decoder is compiled, and what it asks of the compiler.
#pragma once

// The compiler's flags choose, and nothing at run time does, so what a checker runs is what is shipped. The
// name is also an inline namespace, which keeps the linker from mixing files that were compiled with other
// flags.
//
// GCC cannot align the stack for AVX2 on Windows (its bug 54412).
#if defined(__AVX2__) && defined(__GNUC__) && (defined(__clang__) || !defined(_WIN32))
#define ALTERNANT_SECRET_AVX2 1
#define ALTERNANT_SECRET_PATH inline avx2
#else
#define ALTERNANT_SECRET_AVX2 0
#define ALTERNANT_SECRET_PATH inline portable
#endif

#if defined(__GNUC__)
#define ALTERNANT_SECRET_NOINLINE __attribute__((noinline))
#elif defined(_MSC_VER)
#define ALTERNANT_SECRET_NOINLINE __declspec(noinline)
#else
#error "wiping the stack needs a way to forbid inlining, and none is known for this compiler"
#endif

// A vector is an array of registers only if the loops over it are unrolled and its functions are inlined.
#if defined(__GNUC__) && defined(__OPTIMIZE__)
#define ALTERNANT_SECRET_INLINE __attribute__((always_inline))
#define ALTERNANT_SECRET_UNROLL _Pragma("GCC unroll 32")
#else
#define ALTERNANT_SECRET_INLINE
#define ALTERNANT_SECRET_UNROLL
#endif
