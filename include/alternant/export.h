/* Marks what the shared library exports. Everything else in it is hidden. */
#pragma once

#if defined(__GNUC__)
#define ALTERNANT_API __attribute__((visibility("default")))
#else
#define ALTERNANT_API
#endif
