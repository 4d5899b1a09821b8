// A word of GF(256) times a matrix with few columns, where one row would leave most of a vector empty.
//
// The instruction that multiplies lane by lane lets a vector hold four rows, with the four entries of each
// column side by side. Four symbols s0..s3 of the word are one 32-bit word, which a load repeats for nothing:
//
//                 column 0          column 1          ...  16 columns in 64 bytes, 8 in 32
//     matrix    | m00 m10 m20 m30 | m01 m11 m21 m31 | ...
//     symbols   | s0  s1  s2  s3  | s0  s1  s2  s3  | ...
//     sums     += the products, byte by byte
//
// A block is two such vectors, for rows 0 to 3 and 4 to 7, and a tile keeps a vector of sums for each of its
// words and blocks. Only at the end are each column's four bytes added up. Matrix and symbols are both
// carried into the field of AES first, as gfni.hpp explains, and the columns back out of it.
//
// It is the layout that integer matrices have for a dot product of four bytes: see "Nuances of int8
// Computations" in the oneDNN Developer Guide, on VPDPBUSD.
#pragma once

#include "lib/kernels/arithmetic/gfni.hpp"
#include "lib/kernels/generic/matrix.hpp"

namespace alternant::detail {

template <GfniSimd S>
struct TallAesMatrix {
  using Aes = AesField<S>;
  using Vector = typename S::Vector;
  static constexpr std::size_t kVectorRows = 4;
  static constexpr std::size_t kLanes = S::kBytes / kVectorRows;
  static constexpr std::size_t kRowGroup = 2 * kVectorRows;
  static constexpr std::size_t kBlockBytes = kLanes * kRowGroup;
  static constexpr std::size_t kSums = S::kRegisters / 2;

  static void pack(const FieldTables& tables, const Element* rows, std::uint8_t* block) {
    for (std::size_t row = 0; row < kRowGroup; ++row) {
      for (std::size_t column = 0; column < kLanes; ++column) {
        block[row / kVectorRows * S::kBytes + column * kVectorRows + row % kVectorRows] =
            static_cast<std::uint8_t>(rows[row * kLanes + column]);
      }
    }
    for (std::size_t i = 0; i < kBlockBytes; i += S::kBytes)
      S::store(block + i, Aes::to_aes(tables, S::load(block + i)));
  }

  template <std::size_t kWords, std::size_t kBlocks>
  static void tile(const FieldTables& tables, const MatrixProduct& product, std::size_t word,
                   std::size_t block) {
    ALTERNANT_EXPECT(product.count <= kMaxSymbols);
    ALTERNANT_EXPECT(block % 2 == 0);
    const std::size_t lead = product.first_row % kRowGroup;
    const std::size_t length = lead + product.count;
    alignas(S::kBytes) std::uint8_t symbols[kWords][kMaxSymbols + S::kBytes];
    ALTERNANT_UNROLL
    for (std::size_t w = 0; w < kWords; ++w) {
      word_to_aes(tables, static_cast<const std::uint8_t*>(product.in) + (word + w) * product.in_stride,
                  product.count, symbols[w], lead);
    }

    Vector sums[kWords][kBlocks] = {};
    const std::uint8_t* rows =
        product.matrix + product.first_row / kRowGroup * product.row_bytes + block * kBlockBytes;
#pragma GCC unroll 2
    for (std::size_t i = 0; i < length; i += kRowGroup, rows += product.row_bytes) {
      ALTERNANT_UNROLL
      for (std::size_t w = 0; w < kWords; ++w) {
        const Vector first = S::repeat_four(&symbols[w][i]);
        const Vector second = S::repeat_four(&symbols[w][i + kVectorRows]);
        ALTERNANT_UNROLL
        for (std::size_t b = 0; b < kBlocks; ++b) {
          const std::uint8_t* entries = rows + b * kBlockBytes;
          sums[w][b] = S::xor_three(sums[w][b], Aes::multiply(first, S::load(entries)),
                                    Aes::multiply(second, S::load(entries + S::kBytes)));
        }
      }
    }

    ALTERNANT_UNROLL
    for (std::size_t w = 0; w < kWords; ++w) {
      // Two blocks make one whole vector, which the key equation can then load without waiting. A lone block
      // is the last, and the zeros after it fall in the padding.
      ALTERNANT_UNROLL
      for (std::size_t b = 0; b < kBlocks; b += 2) {
        Element* out = product.out + (word + w) * product.out_stride + (block + b) * kLanes;
        const Vector v = columns(tables, sums[w][b], kBlocks == 1 ? S::zero() : sums[w][(b + 1) % kBlocks]);
        S::store(out, product.accumulate ? Aes::add(v, S::load(out)) : v);
      }
    }
  }

 private:
  static constexpr std::size_t kMaxSymbols = 256;  // No word over GF(256) is longer.

  // Puts the symbols in the field of AES, after `lead` zeros and before enough to fill their group of rows.
  static void word_to_aes(const FieldTables& tables, const std::uint8_t* from, std::size_t count,
                          std::uint8_t* to, std::size_t lead) {
    std::memset(to, 0, kRowGroup);
    to += lead;
    std::memset(to + count, 0, kRowGroup);
    if (count < S::kBytes) return S::store(to, Aes::to_aes(tables, S::load_first(from, count)));
    const auto convert_at = [&](std::size_t at) {
      S::store(to + at, Aes::to_aes(tables, S::load(from + at)));
    };
    for (std::size_t at = 0; at + S::kBytes < count; at += S::kBytes) convert_at(at);
    convert_at(count - S::kBytes);
  }

  // Adds up each column's four partial sums p0 to p3, and gives the columns of both vectors as elements:
  //
  //     first, second   │ p0  p1  p2  p3 │ ...      4 bytes a column
  //     even + odd      │ p0+p1  p2+p3 │ ...        2 bytes a column
  //     twice           │  sum    sum  │ ...        after adding the other byte of each pair
  //     AND 0x00ff      │  sum     0   │ ...        an Element
  static Vector columns(const FieldTables& tables, Vector first, Vector second) {
    Vector even;
    Vector odd;
    S::split(first, second, even, odd);
    const Vector pairs = Aes::add(even, odd);
    static constexpr std::uint8_t kOtherOfPair[16] = {1, 0, 3, 2, 5, 4, 7, 6, 9, 8, 11, 10, 13, 12, 15, 14};
    const Vector twice = Aes::add(pairs, S::lookup(pairs, S::repeat_table(kOtherOfPair)));
    return S::bit_and(Aes::from_aes(tables, twice), S::repeat_element(0xff));
  }
};

}  // namespace alternant::detail
