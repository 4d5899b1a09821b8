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
