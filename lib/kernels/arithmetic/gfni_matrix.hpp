// A word of GF(256) times a matrix with few columns, where one row would leave most of a vector empty.
// Lane-by-lane products let a vector hold 16 columns of 4 rows, against 4 symbols repeated 16 times.
#pragma once

#include "lib/kernels/arithmetic/gfni.hpp"
#include "lib/kernels/generic/matrix.hpp"

namespace alternant::detail {

template <ByteSimd S>
struct TallAesMatrix {
  using Aes = AesField<S>;
  static constexpr std::size_t kLanes = 16;
  static constexpr std::size_t kRowGroup = 8;  // Two vectors, whose products join the sum in one instruction.
  static constexpr std::size_t kBlockBytes = kLanes * kRowGroup;
  static constexpr std::size_t kSums = 16;

  static void pack(const Factors& factors, const Element* rows, std::uint8_t* block) {
    for (std::size_t i = 0; i < kBlockBytes; ++i) {
      block[i] = static_cast<std::uint8_t>(rows[(i / 64 * 4 + i % 4) * kLanes + i % 64 / 4]);
    }
    for (std::size_t i = 0; i < kBlockBytes; i += 64)
      S::store(block + i, Aes::enter(factors, S::load(block + i)));
  }

  template <std::size_t kWords, std::size_t kBlocks>
  static void tile(const Factors& factors, const Product& product, std::size_t /*word*/, std::size_t block) {
    // No word over GF(256) is longer than 256. Zeros before and after it fill whole groups of rows.
    alignas(64) std::uint32_t symbols[kWords][(256 + 64) / 4];
    const std::size_t lead = product.first_row % kRowGroup;
    const std::size_t length = lead + product.count;
    for (std::size_t at = 0; at < length; at += 64) {
      const std::uint64_t wanted =
          ~0ULL << (at == 0 ? lead : 0) & ~0ULL >> (64 - std::min<std::size_t>(length - at, 64));
      ALTERNANT_UNROLL
      for (std::size_t w = 0; w < kWords; ++w) {
        const std::uint8_t* from =
            static_cast<const std::uint8_t*>(product.in) + w * product.in_stride + at - lead;
        S::store(&symbols[w][at / 4], Aes::enter(factors, _mm512_maskz_loadu_epi8(wanted, from)));
      }
    }

    __m512i sums[kWords][kBlocks] = {};
    const std::uint8_t* rows =
        product.matrix + product.first_row / kRowGroup * product.row_bytes + block * kBlockBytes;
    for (std::size_t i = 0; 4 * i < length; i += 2, rows += product.row_bytes) {
      ALTERNANT_UNROLL
      for (std::size_t w = 0; w < kWords; ++w) {
        const __m512i first = _mm512_set1_epi32(static_cast<int>(symbols[w][i]));
        const __m512i second = _mm512_set1_epi32(static_cast<int>(symbols[w][i + 1]));
        ALTERNANT_UNROLL
        for (std::size_t b = 0; b < kBlocks; ++b) {
          constexpr int kXorOfThree = 0x96;
          sums[w][b] = _mm512_ternarylogic_epi64(
              sums[w][b], Aes::multiply(first, S::load(rows + b * kBlockBytes)),
              Aes::multiply(second, S::load(rows + b * kBlockBytes + 64)), kXorOfThree);
        }
      }
    }

    ALTERNANT_UNROLL
    for (std::size_t w = 0; w < kWords; ++w) {
      // Two blocks make one whole vector, which the key equation can then load without waiting.
      ALTERNANT_UNROLL
      for (std::size_t b = 0; b < kBlocks; b += 2) {
        Element* out = product.out + w * product.out_stride + (block + b) * kLanes;
        constexpr __mmask32 kWanted = kBlocks == 1 ? 0xffff : 0xffffffff;
        __m512i v = columns(factors, sums[w][b], sums[w][(b + 1) % kBlocks]);
        if (product.accumulate) v = Aes::add(v, _mm512_maskz_loadu_epi16(kWanted, out));
        if constexpr (kBlocks == 1)
          _mm256_storeu_si256(reinterpret_cast<__m256i*>(out), _mm512_castsi512_si256(v));
        if constexpr (kBlocks > 1) S::store(out, v);
      }
    }
  }

 private:
  // Adds up each column's four partial sums, and gives the 32 columns as elements.
  static __m512i columns(const Factors& factors, __m512i first, __m512i second) {
    static constexpr auto kLow = S::indices([](unsigned i) { return i / 2 * 4 + i % 2; });
    static constexpr auto kHigh = S::indices([](unsigned i) { return i / 2 * 4 + i % 2 + 2; });
    const __m512i pairs = Aes::add(_mm512_permutex2var_epi8(first, S::load(kLow.data()), second),
                                   _mm512_permutex2var_epi8(first, S::load(kHigh.data()), second));
    return Aes::leave(factors, _mm512_srli_epi16(Aes::add(pairs, _mm512_slli_epi16(pairs, 8)), 8));
  }
};

}  // namespace alternant::detail
