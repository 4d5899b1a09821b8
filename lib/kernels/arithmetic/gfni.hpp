// Multiplication by the Galois field instructions of AVX-512. One applies any 8×8 bit matrix to every byte,
// which multiplies by a constant in any field. Another multiplies lane by lane, but only in the field of AES.
#pragma once

#include <immintrin.h>

#include "lib/kernels/arithmetic/nibbles.hpp"

namespace alternant::detail {

template <ByteSimd S>
struct BitMatrix {
  // The map from bit j to byte `byte` of images[j]. The instruction wants output bit i in byte 7 − i.
  static std::uint64_t from_images(const Element* images, unsigned byte = 0) {
    std::uint64_t matrix = 0;
    for (unsigned i = 0; i < 8; ++i) {
      for (unsigned j = 0; j < 8; ++j)
        matrix |= (std::uint64_t{images[j]} >> (8 * byte + i) & 1) << (8 * (7 - i) + j);
    }
    return matrix;
  }
  static __m512i repeat(std::uint64_t matrix) { return _mm512_set1_epi64(static_cast<long long>(matrix)); }
  static __m512i apply(__m512i matrix, __m512i v) { return _mm512_gf2p8affine_epi64_epi8(v, matrix, 0); }
};

// Elements of one byte: one instruction a product. They lie in a vector as they do for nibbles.
template <ByteSimd S>
struct NarrowAffine : NarrowNibbles<S> {
  using Prepared = __m512i;
  using Factor = __m512i;
  static constexpr std::size_t kFactorBytes = 8;
  static constexpr std::size_t kSums = 16;

  static void write_factor(const Element* images, std::uint8_t* entry) {
    const std::uint64_t matrix = BitMatrix<S>::from_images(images);
    std::memcpy(entry, &matrix, sizeof matrix);
  }
  static Factor factor(const Factors& factors, Element c) {
    std::uint64_t matrix = 0;
    std::memcpy(&matrix, factors.table + c * kFactorBytes, sizeof matrix);
    return BitMatrix<S>::repeat(matrix);
  }
  static Prepared prepare(const Factors& /*factors*/, __m512i v) { return v; }
  static __m512i multiply(Factor c, Prepared v) { return BitMatrix<S>::apply(c, v); }
};

// Elements of two bytes. A matrix serves 8 bytes, so each 16 hold the low bytes of 8 elements and then their
// high bytes. One instruction maps low to low and high to high, and a second maps across.
template <ByteSimd S, unsigned kBits>
struct WideAffine : ElementLanes<S> {
  using Symbol = Element;
  using Block = __m512i;
  using Prepared = __m512i;
  struct Factor {
    __m512i straight, across;
  };
  static constexpr std::size_t kLanes = 32;
  static constexpr std::size_t kFactorBytes = 32;
  static constexpr unsigned kFactorBits = kBits < 16 ? kBits : 8;
  static constexpr std::size_t kSums = 16;

  static void write_factor(const Element* images, std::uint8_t* entry) {
    const std::array matrices{BitMatrix<S>::from_images(images, 0), BitMatrix<S>::from_images(images + 8, 1),
                              BitMatrix<S>::from_images(images + 8, 0), BitMatrix<S>::from_images(images, 1)};
    std::memcpy(entry, matrices.data(), sizeof matrices);
  }
  static Factor factor(const Factors& factors, Element c) {
    if constexpr (kFactorBits == kBits) return entry(factors, c);
    const Factor low = entry(factors, c % 256);
    const Factor high = entry(factors, 256 + c / 256);
    return {add(low.straight, high.straight), add(low.across, high.across)};
  }

  static Block zero() { return S::zero(); }
  static Block add(Block a, Block b) { return S::bit_xor(a, b); }
  static Prepared prepare(const Factors& /*factors*/, Block v) { return v; }
  static Block multiply(const Factor& c, Prepared v) {
    return add(BitMatrix<S>::apply(c.straight, v),
               BitMatrix<S>::apply(c.across, _mm512_shuffle_epi32(v, _MM_PERM_BADC)));
  }
  static Block shift_in(Block v, Block before) {
    static constexpr auto kSources = S::indices([](unsigned i) { return i % 8 != 0 ? 63 + i : 64 + i - 9; });
    return _mm512_permutex2var_epi8(before, S::load(kSources.data()), v);
  }
  static Element lane(const Block& v, std::size_t i) {
    const std::size_t low = i / 8 * 16 + i % 8;
    return static_cast<Element>(ElementLanes<S>::byte_at(&v, low) | ElementLanes<S>::byte_at(&v, low + 8)
                                                                        << 8);
  }

  static Block load_symbols(const void* from) {
    static constexpr auto kSources = S::indices([](unsigned i) { return i % 8 * 2 + i / 8 % 2; });
    return S::lookup(S::load(from), S::load(kSources.data()));
  }
  static void store_symbols(void* to, Block v) {
    static constexpr auto kSources = S::indices([](unsigned i) { return i % 16 / 2 + i % 2 * 8; });
    S::store(to, S::lookup(v, S::load(kSources.data())));
  }
  static Block load_elements(const Factors& /*factors*/, const Element* from) { return load_symbols(from); }
  static void store_elements(const Factors& /*factors*/, Element* to, Block v) { store_symbols(to, v); }

 private:
  static Factor entry(const Factors& factors, std::size_t i) {
    return {S::repeat_table(factors.table + i * kFactorBytes),
            S::repeat_table(factors.table + i * kFactorBytes + 16)};
  }
};

// Any GF(256), carried into the field of AES. There a factor needs no table and so never leaves the vector
// registers, which is what a chain of dependent products needs.
template <ByteSimd S>
struct AesField {
  using Block = __m512i;
  using Prepared = __m512i;
  using Factor = __m512i;
  static constexpr std::size_t kLanes = 64;

  // The isomorphism sends x to a root of the field's polynomial.
  static void adapt(Factors& factors) {
    const GaloisField aes(2, 8, 0x11b);
    std::array<Element, 256> image{};
    for (Element root = 2;; ++root) {
      for (unsigned a = 1; a < 256; ++a)
        image[a] = static_cast<Element>(aes.multiply(image[a / 2], root) ^ a % 2);
      if (aes.multiply(image[128], root) == image[factors.field->poly() % 256]) break;
    }
    std::array<Element, 8> forward{};
    std::array<Element, 8> back{};
    for (unsigned j = 0; j < 8; ++j) {
      forward[j] = image[1U << j];
      back[j] = static_cast<Element>(std::find(image.begin(), image.end(), 1U << j) - image.begin());
    }
    factors.to_native = BitMatrix<S>::from_images(forward.data());
    factors.from_native = BitMatrix<S>::from_images(back.data());
  }
  static Block enter(const Factors& factors, __m512i v) {
    return BitMatrix<S>::apply(BitMatrix<S>::repeat(factors.to_native), v);
  }
  static __m512i leave(const Factors& factors, Block v) {
    return BitMatrix<S>::apply(BitMatrix<S>::repeat(factors.from_native), v);
  }

  static Factor lane(Block v, std::size_t i) {
    return _mm512_permutexvar_epi8(_mm512_set1_epi8(static_cast<char>(i)), v);
  }
  static Factor to_lane(const Factors& factors, Element c) {
    return enter(factors, _mm512_set1_epi8(static_cast<char>(c)));
  }
  static Factor inverse(const Factors& /*factors*/, Factor c) {
    constexpr std::uint64_t kIdentity = 0x0102040810204080;
    return _mm512_gf2p8affineinv_epi64_epi8(c, BitMatrix<S>::repeat(kIdentity), 0);
  }
  static bool is_zero(Factor c) { return _mm512_cvtsi512_si32(c) == 0; }
  static Factor factor(const Factors& /*factors*/, Factor c) { return c; }

  static Block zero() { return S::zero(); }
  static Block add(Block a, Block b) { return S::bit_xor(a, b); }
  static Prepared prepare(const Factors& /*factors*/, Block v) { return v; }
  static Block multiply(Factor c, Prepared v) { return _mm512_gf2p8mul_epi8(c, v); }
  static Block shift_in(Block v, Block before) { return S::shift_in(v, before); }
  static Block load_elements(const Factors& factors, const Element* from) {
    return enter(factors, NarrowNibbles<S>::load_elements(factors, from));
  }
  static void store_elements(const Factors& factors, Element* to, Block v) {
    NarrowNibbles<S>::store_elements(factors, to, leave(factors, v));
  }
};

}  // namespace alternant::detail
