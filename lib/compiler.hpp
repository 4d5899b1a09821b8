// All that the portable code asks of a compiler beyond standard C++. GCC and Clang have an extension for each
// need. Other compilers get the plain form, and of the kernels only the scalar ones. Defining
// ALTERNANT_STANDARD_ONLY treats any compiler as one of those, which is how they are tested.
#pragma once

#include <cstdint>

#if defined(__GNUC__) && !defined(ALTERNANT_STANDARD_ONLY)
#define ALTERNANT_GNU
// After the name in a typedef: so many bytes of that type, on which operators work lane by lane.
#define ALTERNANT_VECTOR(bytes) __attribute__((vector_size(bytes)))
#define ALTERNANT_SHUFFLE(...) __builtin_shufflevector(__VA_ARGS__)
#define ALTERNANT_PREFETCH(address, nearness) __builtin_prefetch(address, 0, nearness)
// Before a loop of 16 floats, which GCC would otherwise unroll before it could vectorise it.
#define ALTERNANT_BY_FOURS _Pragma("GCC unroll 4")
#else
// The kernels that use vectors are templates which must still parse, but are never instantiated.
#define ALTERNANT_VECTOR(bytes)
#define ALTERNANT_SHUFFLE(first, ...) (first)
#define ALTERNANT_PREFETCH(address, nearness) static_cast<void>(address)
#define ALTERNANT_BY_FOURS
#endif

namespace alternant::detail {

constexpr std::uint64_t reverse_bytes(std::uint64_t v) {
#if defined(ALTERNANT_GNU)
  return __builtin_bswap64(v);
#else
  v = (v & 0x00ff'00ff'00ff'00ff) << 8 | (v >> 8 & 0x00ff'00ff'00ff'00ff);
  v = (v & 0x0000'ffff'0000'ffff) << 16 | (v >> 16 & 0x0000'ffff'0000'ffff);
  return v << 32 | v >> 32;
#endif
}

}  // namespace alternant::detail
