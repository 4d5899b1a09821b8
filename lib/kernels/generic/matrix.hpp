// A vector times a matrix. Encoding, syndromes and evaluating a polynomial at many points are all this.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

// A way to store a matrix and to sum a tile of the product, some words by some blocks, in registers.
template <class M>
concept MatrixLayout = requires(const Factors& factors, const Product& product, const Element* rows,
                                std::uint8_t* block) {
  M::kLanes + M::kRowGroup + M::kBlockBytes + M::kSums;
  M::pack(factors, rows, block);
  M::template tile<1, 1>(factors, product, 0, 0);
};

// Rows are stored already prepared, so an input costs only the loading of its factor.
template <TableArithmetic A, std::unsigned_integral Input>
struct PreparedRows {
  using Prepared = typename A::Prepared;
  static constexpr std::size_t kLanes = A::kLanes;
  static constexpr std::size_t kRowGroup = 1;
  static constexpr std::size_t kBlockBytes = sizeof(Prepared);
  static constexpr std::size_t kSums = A::kSums;

  static void pack(const Factors& factors, const Element* row, std::uint8_t* block) {
    *reinterpret_cast<Prepared*>(block) = A::prepare(factors, A::load_elements(factors, row));
  }

  template <std::size_t kWords, std::size_t kBlocks>
  static void tile(const Factors& factors, const Product& product, std::size_t word, std::size_t block) {
    Element* out = product.out + word * product.out_stride + block * kLanes;
    typename A::Block sums[kWords][kBlocks];
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kWords * kBlocks; ++i) {
      const Element* before = out + i / kBlocks * product.out_stride + i % kBlocks * kLanes;
      sums[i / kBlocks][i % kBlocks] = product.accumulate ? A::load_elements(factors, before) : A::zero();
    }

    const auto* in = static_cast<const std::uint8_t*>(product.in) + word * product.in_stride;
    const std::uint8_t* rows = product.matrix + product.first_row * product.row_bytes + block * kBlockBytes;
    for (std::size_t i = 0; i < product.count; ++i) {
      const auto* row = reinterpret_cast<const Prepared*>(rows + i * product.row_bytes);
      ALTERNANT_UNROLL
      for (std::size_t w = 0; w < kWords; ++w) {
        Input c = 0;
        std::memcpy(&c, in + w * product.in_stride + i * sizeof c, sizeof c);
        const typename A::Factor factor = A::factor(factors, c);
        ALTERNANT_UNROLL
        for (std::size_t b = 0; b < kBlocks; ++b)
          sums[w][b] = A::add(sums[w][b], A::multiply(factor, row[b]));
      }
    }

    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kWords * kBlocks; ++i) {
      A::store_elements(factors, out + i / kBlocks * product.out_stride + i % kBlocks * kLanes,
                        sums[i / kBlocks][i % kBlocks]);
    }
  }
};

// Covers the blocks from `block` on with the widest tiles, and what is left with narrower ones.
template <MatrixLayout M, std::size_t kWords, std::size_t kBlocks>
void multiply_tiles(const Factors& factors, const Product& product, std::size_t word, std::size_t block) {
  for (; block + kBlocks <= product.blocks; block += kBlocks)
    M::template tile<kWords, kBlocks>(factors, product, word, block);
  if constexpr (kBlocks > 1) {
    if (block < product.blocks) multiply_tiles<M, kWords, kBlocks / 2>(factors, product, word, block);
  }
}

template <MatrixLayout M>
void multiply_matrix(const Factors& factors, const Product& product) {
  if constexpr (M::kSums >= kBatchWords) {
    if (product.words == kBatchWords)
      return multiply_tiles<M, kBatchWords, M::kSums / kBatchWords>(factors, product, 0, 0);
  }
  for (std::size_t word = 0; word < product.words; ++word) {
    multiply_tiles<M, 1, std::min<std::size_t>(M::kSums, 8)>(factors, product, word, 0);
  }
}

template <MatrixLayout M>
inline constexpr MatrixKernels kMatrixKernels{M::kLanes, M::kRowGroup, M::kBlockBytes, M::pack,
                                              multiply_matrix<M>};

}  // namespace alternant::detail
