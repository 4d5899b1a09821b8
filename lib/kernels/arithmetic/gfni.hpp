// Multiplication by the Galois field instructions, on vectors of any width. The methods are those of Intel's
// "Galois Field New Instructions (GFNI) Technology Guide".
//
// One instruction applies an 8×8 bit matrix to every byte. Multiplying by a constant c is linear over GF(2),
// so that serves any field: column j of the matrix is c·x^j. A matrix is a 64-bit word, a row to a byte:
//
//     byte 7:  bit j is bit 0 of c·x^j     →  bit 0 of the product is the parity of (byte 7 AND v)
//     ...
//     byte 0:  bit j is bit 7 of c·x^j     →  bit 7 of the product is the parity of (byte 0 AND v)
//
// For c = x in the field of 0x11d, the product is v shifted up, plus 0001'1101 if v's top bit was set:
//
//     bit of the product      0         1         2         3         4         5         6         7
//     its row             1000'0000 0000'0001 1000'0010 1000'0100 1000'1000 0001'0000 0010'0000 0100'0000
//     the matrix         0x   80        01        82        84        88        10        20        40
//
// Two more instructions multiply and invert lane by lane, but only in the field of AES.
#pragma once

#include "lib/kernels/arithmetic/nibbles.hpp"

namespace alternant::detail {

template <GfniSimd S>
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
};

// Elements of one byte: one instruction a product. They lie in a vector as they do for nibbles.
template <GfniSimd S>
struct NarrowAffine : NarrowNibbles<S> {
  using Vector = typename S::Vector;
  using Prepared = Vector;
  using Factor = Vector;
  static constexpr std::size_t kFactorBytes = 8;
  static constexpr std::size_t kSums = S::kRegisters / 2;

  static void write_factor(const Element* images, std::uint8_t* entry) {
    const std::uint64_t matrix = BitMatrix<S>::from_images(images);
    std::memcpy(entry, &matrix, sizeof matrix);
  }
  static Factor factor(const FieldTables& tables, Element c) {
    std::uint64_t matrix = 0;
    std::memcpy(&matrix, tables.factors + c * kFactorBytes, sizeof matrix);
    return S::repeat_word(matrix);
  }
  static Prepared prepare(const FieldTables& /*tables*/, Vector v) { return v; }
  static Vector multiply(Factor c, Prepared v) { return S::affine(c, v); }
};

// Elements of two bytes. A matrix serves 8 bytes, so each 16 hold the low bytes of 8 elements and then their
// high bytes. A factor's 16×16 matrix is four of 8×8, which two instructions apply:
//
//     v            | low bytes    | high bytes   | ...
//     straight     | low to low   | high to high | ...
//                                  +
//     v, swapped   | high bytes   | low bytes    | ...
//     across       | high to low  | low to high  | ...
template <GfniSimd S, unsigned kBits>
struct WideAffine : ElementLanes<S> {
  using Vector = typename S::Vector;
  using Symbol = Element;
  using Block = Vector;
  using Prepared = Vector;
  struct Factor {
    Vector straight, across;
  };
  static constexpr std::size_t kLanes = S::kBytes / 2;
  static constexpr std::size_t kFactorBytes = 32;
  static constexpr unsigned kFactorBits = kBits < 16 ? kBits : 8;
  static constexpr std::size_t kSums = S::kRegisters / 2;

  static void write_factor(const Element* images, std::uint8_t* entry) {
    const std::array matrices{BitMatrix<S>::from_images(images, 0), BitMatrix<S>::from_images(images + 8, 1),
                              BitMatrix<S>::from_images(images + 8, 0), BitMatrix<S>::from_images(images, 1)};
    std::memcpy(entry, matrices.data(), sizeof matrices);
  }
  static Factor factor(const FieldTables& tables, Element c) {
    if constexpr (kFactorBits == kBits) return entry(tables, c);
    const Factor low = entry(tables, c % 256);
    const Factor high = entry(tables, 256 + c / 256);
    return {add(low.straight, high.straight), add(low.across, high.across)};
  }

  static Block zero() { return S::zero(); }
  static Block add(Block a, Block b) { return S::bit_xor(a, b); }
  static Prepared prepare(const FieldTables& /*tables*/, Block v) { return v; }
  static Block multiply(const Factor& c, Prepared v) {
    return add(S::affine(c.straight, v), S::affine(c.across, S::swap_words(v)));
  }
  static Block shift_in(Block v, Block before) { return S::shift_in_words(v, before); }
  static Element lane(const Block& v, std::size_t i) {
    const std::size_t low = i / 8 * 16 + i % 8;
    return static_cast<Element>(ElementLanes<S>::byte_at(&v, low) | ElementLanes<S>::byte_at(&v, low + 8)
                                                                        << 8);
  }

  static Block load_symbols(const void* from) {
    return S::lookup(S::load(from), S::repeat_table(kLowThenHigh));
  }
  static void store_symbols(void* to, Block v) {
    S::store(to, S::lookup(v, S::repeat_table(kLowBesideHigh)));
  }
  static Block load_elements(const FieldTables& /*tables*/, const Element* from) {
    return load_symbols(from);
  }
  static void store_elements(const FieldTables& /*tables*/, Element* to, Block v) { store_symbols(to, v); }

 private:
  static Factor entry(const FieldTables& tables, std::size_t i) {
    return {S::repeat_table(tables.factors + i * kFactorBytes),
            S::repeat_table(tables.factors + i * kFactorBytes + 16)};
  }
};

// Any GF(256), carried into the field of AES. There a factor needs no table and so never leaves the vector
// registers, which is what a chain of dependent products needs. All fields of one size are isomorphic, and an
// isomorphism is linear, so the way in and the way out are one bit matrix each:
//
//     elements ──to_aes──→ products, sums and inverses in the field of AES ──from_aes──→ elements
template <GfniSimd S>
struct AesField {
  using Vector = typename S::Vector;
  using Lane = Vector;
  using Block = Vector;
  using Prepared = Vector;
  using Factor = Vector;
  static constexpr std::size_t kLanes = S::kBytes;

  static void precompute(FieldTables& tables) {
    ALTERNANT_EXPECT(tables.field->size() == 256);
    const Isomorphism map = find_isomorphism(*tables.field, GaloisField(2, 8, kAesPolynomial));
    std::array<Element, 8> forward{};
    std::array<Element, 8> back{};
    for (unsigned j = 0; j < 8; ++j) {
      forward[j] = map.forward[1U << j];
      back[j] = map.back[1U << j];
    }
    tables.to_aes = BitMatrix<S>::from_images(forward.data());
    tables.from_aes = BitMatrix<S>::from_images(back.data());
  }
  static Block to_aes(const FieldTables& tables, Vector v) {
    return S::affine(S::repeat_word(tables.to_aes), v);
  }
  static Vector from_aes(const FieldTables& tables, Block v) {
    return S::affine(S::repeat_word(tables.from_aes), v);
  }

  // A lane is an element in every byte.
  static Lane lane(Block v, std::size_t i) { return S::repeat_lane(v, i); }
  static Lane to_lane(const FieldTables& tables, Element c) {
    return to_aes(tables, S::repeat_byte(static_cast<std::uint8_t>(c)));
  }
  static Lane difference(const FieldTables& /*tables*/, Lane a, Lane b) { return add(a, b); }
  static Lane quotient(const FieldTables& tables, Lane a, Lane b) { return multiply(a, inverse(tables, b)); }
  static Lane inverse(const FieldTables& /*tables*/, Lane c) { return S::aes_inverse(c); }
  static bool is_zero(Lane c) { return S::first_four(c) == 0; }
  static Factor factor(const FieldTables& /*tables*/, Lane c) { return c; }

  static Block zero() { return S::zero(); }
  static Block add(Block a, Block b) { return S::bit_xor(a, b); }
  static Prepared prepare(const FieldTables& /*tables*/, Block v) { return v; }
  static Block multiply(Factor c, Prepared v) { return S::aes_multiply(c, v); }
  static Block shift_in(Block v, Block before) { return S::shift_in(v, before); }
  static Block load_elements(const FieldTables& tables, const Element* from) {
    return to_aes(tables, NarrowNibbles<S>::load_elements(tables, from));
  }
  static void store_elements(const FieldTables& tables, Element* to, Block v) {
    NarrowNibbles<S>::store_elements(tables, to, from_aes(tables, v));
  }
};

}  // namespace alternant::detail
