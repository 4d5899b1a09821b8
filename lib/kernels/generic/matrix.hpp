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
  [[gnu::flatten]] static void tile(const Factors& factors, const Product& product, std::size_t word,
                                    std::size_t block) {
    Element* out = product.out + word * product.out_stride + block * kLanes;
    // A small tile would wait on its own additions, so rows take turns at several sums.
    constexpr std::size_t kTile = kWords * kBlocks;
    constexpr std::size_t kChains = std::max<std::size_t>(std::min<std::size_t>(kSums, 4) / kTile, 1);
    typename A::Block sums[kChains][kTile];
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kChains * kTile; ++i) sums[i / kTile][i % kTile] = A::zero();

    const auto* in = static_cast<const std::uint8_t*>(product.in) + word * product.in_stride;
    const std::uint8_t* rows = product.matrix + product.first_row * product.row_bytes + block * kBlockBytes;
    const auto add_row = [&](std::size_t i, std::size_t chain) {
      const auto* row = reinterpret_cast<const Prepared*>(rows + i * product.row_bytes);
      ALTERNANT_UNROLL
      for (std::size_t w = 0; w < kWords; ++w) {
        Input c = 0;
        std::memcpy(&c, in + w * product.in_stride + i * sizeof c, sizeof c);
        const typename A::Factor factor = A::factor(factors, c);
        ALTERNANT_UNROLL
        for (std::size_t b = 0; b < kBlocks; ++b) {
          typename A::Block& sum = sums[chain][w * kBlocks + b];
          sum = A::add(sum, A::multiply(factor, row[b]));
        }
      }
    };
    std::size_t row = 0;
    for (; row + kChains <= product.count; row += kChains) {
      ALTERNANT_UNROLL
      for (std::size_t chain = 0; chain < kChains; ++chain) add_row(row + chain, chain);
    }
    for (; kChains > 1 && row < product.count; ++row) add_row(row, 0);

    const std::size_t out_stride = product.out_stride;
    const bool accumulate = product.accumulate;
    const Factors local = factors;
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kTile; ++i) {
      Element* to = out + i / kBlocks * out_stride + i % kBlocks * kLanes;
      ALTERNANT_UNROLL
      for (std::size_t chain = 1; chain < kChains; ++chain) sums[0][i] = A::add(sums[0][i], sums[chain][i]);
      A::store_elements(local, to, accumulate ? A::add(sums[0][i], A::load_elements(local, to)) : sums[0][i]);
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
