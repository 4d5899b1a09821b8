// A vector times a matrix. Encoding, syndromes and evaluating a polynomial at many points are all this.
//
// As in Goto and van de Geijn, "Anatomy of high-performance matrix multiplication" (2008), the matrix is
// packed in the order that a kernel reads it, and a tile of the result stays in registers while the rows go
// by. A block is one vector's worth of columns, in one row or in a small group of rows:
//
//                   block 0   block 1   block 2   block 3
//     in[0]   ×   │ ▒▒▒▒▒▒▒ │ ▒▒▒▒▒▒▒ │         │         │   ─┐ row_bytes
//     in[1]   ×   │ ▒▒▒▒▒▒▒ │ ▒▒▒▒▒▒▒ │         │         │   ◄┘
//      ...            ...       ...
//                 ─────────────────────
//     word 0      │   sum   │   sum   │     a tile of 2 words by 2 blocks: each factor that is loaded serves
//     word 1      │   sum   │   sum   │     both blocks, and each block that is loaded serves both words
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

// A way to store a matrix and to sum a tile of the product, some words by some blocks, in registers.
template <class M>
concept MatrixLayout = requires(const FieldTables& tables, const MatrixProduct& product, const Element* rows,
                                std::uint8_t* block) {
  M::kLanes + M::kRowGroup + M::kBlockBytes + M::kSums;
  M::pack(tables, rows, block);
  M::template tile<1, 1>(tables, product, 0, 0);
};

// Rows are stored already prepared, so an input costs only the loading of its factor.
template <TableArithmetic A, std::unsigned_integral Input>
struct PreparedRows {
  using Prepared = typename A::Prepared;
  static constexpr std::size_t kLanes = A::kLanes;
  static constexpr std::size_t kRowGroup = 1;
  static constexpr std::size_t kBlockBytes = sizeof(Prepared);
  static constexpr std::size_t kSums = A::kSums;

  static void pack(const FieldTables& tables, const Element* row, std::uint8_t* block) {
    *reinterpret_cast<Prepared*>(block) = A::prepare(tables, A::load_elements(tables, row));
  }

  template <std::size_t kWords, std::size_t kBlocks>
  [[gnu::flatten]] static void tile(const FieldTables& tables, const MatrixProduct& product, std::size_t word,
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
        const typename A::Factor factor = A::factor(tables, c);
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
    const FieldTables local = tables;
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
void multiply_tiles(const FieldTables& tables, const MatrixProduct& product, std::size_t word,
                    std::size_t block) {
  for (; block + kBlocks <= product.blocks; block += kBlocks)
    M::template tile<kWords, kBlocks>(tables, product, word, block);
  if constexpr (kBlocks > 1) {
    if (block < product.blocks) multiply_tiles<M, kWords, kBlocks / 2>(tables, product, word, block);
  }
}

template <MatrixLayout M>
void multiply_matrix(const FieldTables& tables, const MatrixProduct& product) {
  ALTERNANT_EXPECT(product.words == 1 || product.words == kBatchWords);
  if constexpr (M::kSums >= kBatchWords) {
    if (product.words == kBatchWords)
      return multiply_tiles<M, kBatchWords, M::kSums / kBatchWords>(tables, product, 0, 0);
  }
  for (std::size_t word = 0; word < product.words; ++word) {
    multiply_tiles<M, 1, std::min<std::size_t>(M::kSums, 8)>(tables, product, word, 0);
  }
}

template <MatrixLayout M>
inline constexpr MatrixKernels kMatrixKernels{M::kLanes, M::kRowGroup, M::kBlockBytes, M::pack,
                                              multiply_matrix<M>};

inline constexpr std::size_t kChunkRows = 1024;

// A layout that works on the inputs first, up to kChunkRows of them, and then serves every block from that.
// A block's rows lie together, since a far cache is quick only for a steady stream. The inputs start a group
// of rows, and a vector of zeros follows them.
template <class M>
concept ChunkLayout = requires(const FieldTables& tables, Element* elements, std::uint8_t* block) {
  M::kLanes + M::kRowGroup + M::kBlockBytes;
  M::pack(tables, elements, block);
  M(tables, elements, kChunkRows).multiply(block, 0, elements, false);
};

// A vector at a time, the last of which overlaps the one before. A plain copy would become a slow `rep movs`.
template <ChunkLayout M, std::unsigned_integral Input>
void copy_inputs(const std::uint8_t* __restrict from, std::size_t count, Element* __restrict to) {
  const auto copy = [&](std::size_t at, std::size_t length) {
    if constexpr (sizeof(Input) == 1) std::copy_n(from + at, length, to + at);
    if constexpr (sizeof(Input) == 2) std::memcpy(to + at, from + 2 * at, 2 * length);
  };
  if (count < M::kLanes) {
    for (std::size_t i = 0; i < M::kLanes; ++i) {
      if (i < count) copy(i, 1);
    }
    return;
  }
  for (std::size_t i = 0; i < count; i += M::kLanes) copy(std::min(i, count - M::kLanes), M::kLanes);
}

template <ChunkLayout M, std::unsigned_integral Input>
void multiply_chunks(const FieldTables& tables, const MatrixProduct& product) {
  for (std::size_t word = 0; word < product.words; ++word) {
    const auto* in = static_cast<const std::uint8_t*>(product.in) + word * product.in_stride;
    Element* out = product.out + word * product.out_stride;
    std::size_t done = 0;
    do {
      const std::size_t row = product.first_row + done;
      const std::size_t lead = row % M::kRowGroup;
      const std::size_t count = std::min(product.count - done, kChunkRows - lead);
      alignas(kMaxLanes) Element inputs[kChunkRows + M::kLanes];
      std::fill_n(inputs, M::kRowGroup, 0);
      copy_inputs<M, Input>(in + done * sizeof(Input), count, inputs + lead);
      std::fill_n(inputs + lead + count, M::kLanes, 0);

      const M chunk(tables, inputs, lead + count);
      const std::uint8_t* rows = product.matrix + row / M::kRowGroup * product.row_bytes;
      for (std::size_t b = 0; b < product.blocks; ++b) {
        chunk.multiply(rows + b * product.block_stride, product.row_bytes, out + b * M::kLanes,
                       product.accumulate || done > 0);
      }
      done += count;
    } while (done < product.count);
  }
}

template <ChunkLayout M, std::unsigned_integral Input>
inline constexpr MatrixKernels kChunkKernels{
    M::kLanes, M::kRowGroup, M::kBlockBytes, M::pack, multiply_chunks<M, Input>, true};

// Rows of different lengths leave no tile to keep in registers. So a row's factor stays there instead, and
// the sums lie in the first cache level, a strip at a time. Every row has the first block, whose sum would
// wait on its own stores; it alone keeps a register.
//
//     in[0]  ×  │▒▒▒│
//     in[1]  ×  │▒▒▒│▒▒▒│▒▒▒│▒▒▒│▒▒▒│
//     in[2]  ×  │▒▒▒│▒▒▒│
//               ─────────────────────
//               │reg│ in the cache  │
template <TableArithmetic A>
[[gnu::flatten]] void multiply_ragged(const FieldTables& shared_tables, const RaggedProduct& shared_product) {
  const FieldTables tables = shared_tables;
  const RaggedProduct product = shared_product;
  constexpr std::size_t kStrip = 2048 / A::kLanes;
  typename A::Block sums[kStrip];
  for (std::size_t first = 0; first < product.blocks; first += kStrip) {
    const std::size_t blocks = std::min(kStrip, product.blocks - first);
    typename A::Block first_sum = A::zero();
    std::size_t begun = 1;
    for (std::size_t i = 0; i < product.count; ++i) {
      const std::size_t start = product.starts[i] + first;
      if (start >= product.starts[i + 1] || product.in[i] == 0) continue;
      const std::size_t length = std::min(blocks, product.starts[i + 1] - start);
      const auto* row = reinterpret_cast<const typename A::Prepared*>(product.matrix) + start;
      const typename A::Factor factor = A::factor(tables, product.in[i]);
      first_sum = A::add(first_sum, A::multiply(factor, row[0]));
      for (std::size_t b = 1; b < std::min(begun, length); ++b)
        sums[b] = A::add(sums[b], A::multiply(factor, row[b]));
      for (; begun < length; ++begun) sums[begun] = A::multiply(factor, row[begun]);
    }
    Element* out = product.out + first * A::kLanes;
    A::store_elements(tables, out, first_sum);
    for (std::size_t b = 1; b < blocks; ++b)
      A::store_elements(tables, out + b * A::kLanes, b < begun ? sums[b] : A::zero());
  }
}

}  // namespace alternant::detail
