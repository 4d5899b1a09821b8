// What the x86 wrappers share: operations on 16 bytes, and the carry-less multiplication of single words.
#pragma once

#include <immintrin.h>

#include "lib/kernels/target.hpp"

namespace alternant::detail {

// The parameter only gives each instruction set a copy of its own.
template <std::size_t kVectorBytes>
struct X86Words {
  static constexpr std::size_t kBytes = kVectorBytes;

  static std::array<std::uint64_t, 2> multiply_words(std::uint64_t a, std::uint64_t b) {
    return words(_mm_clmulepi64_si128(_mm_cvtsi64_si128(static_cast<long long>(a)),
                                      _mm_cvtsi64_si128(static_cast<long long>(b)), 0));
  }

 protected:
  static int four_bytes(const void* from) {
    int four = 0;
    std::memcpy(&four, from, sizeof four);
    return four;
  }
  static __m128i piece(const void* from) { return _mm_loadu_si128(static_cast<const __m128i*>(from)); }
  static std::array<std::uint64_t, 2> words(__m128i v) {
    return {static_cast<std::uint64_t>(_mm_cvtsi128_si64(v)),
            static_cast<std::uint64_t>(_mm_cvtsi128_si64(_mm_unpackhi_epi64(v, v)))};
  }
};

}  // namespace alternant::detail
