/* Marks what the shared library exports. Everything else in it is hidden. */
#pragma once

#if defined(_WIN32) || defined(__CYGWIN__)
/* CMake defines this while it builds the DLL. Only functions are exported, so users need no dllimport. */
#if defined(alternant_EXPORTS)
#define ALTERNANT_API __declspec(dllexport)
#else
#define ALTERNANT_API
#endif
#elif defined(__GNUC__)
#define ALTERNANT_API __attribute__((visibility("default")))
#else
#define ALTERNANT_API
#endif

/* Marks what must be compiled into its caller, where it decides what a program links. */
#if defined(__GNUC__)
#define ALTERNANT_INLINE __attribute__((always_inline))
#else
#define ALTERNANT_INLINE
#endif
