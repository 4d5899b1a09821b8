// The kernels of the additive FFT across shards. They work on rows: the same few hundred bytes of every
// shard, copied next to each other in whatever form the instruction set multiplies fastest.
#pragma once

#include <alternant/galois_field.hpp>

#include <cstddef>
#include <cstdint>

namespace alternant::detail {

struct FieldTables;

struct ShardRows {
  std::uint8_t* data;  // Aligned for vectors.
  std::size_t count;   // A power of two.
  std::size_t width;   // Of each, in bytes: whole blocks.

  ShardRows part(std::size_t first, std::size_t size) const { return {data + first * width, size, width}; }
};

// Where a row's symbols come from or go to, times `scale`. For a scale of 0 nothing is read or written.
struct RowLink {
  const std::uint8_t* from;  // On the way out: what to add the row to, or null.
  std::uint8_t* to;
  Element scale;
};

// What will be read or written next: `bytes` from each of some places.
struct PrefetchList {
  const std::uint8_t* const* first = nullptr;
  const std::uint8_t* const* last = nullptr;
  std::size_t bytes = 0;
};

struct RowKernels {
  std::size_t block_bytes;
  // The time of a butterfly, in products of a LinearCombination.
  unsigned butterfly_cost;
  // Between the shards and the rows: `bytes` for each row, which may end inside a block.
  void (*copy_in)(const FieldTables&, ShardRows, const RowLink*, std::size_t bytes);
  void (*copy_out)(const FieldTables&, ShardRows, const RowLink*, std::size_t bytes);
  // The layers of butterflies whose two rows are `nearest` or more apart. Those in a group of rows take the
  // twiddle at its middle. Meanwhile what is upcoming is fetched into the cache.
  void (*evaluate)(const FieldTables&, ShardRows, const Element* twiddles, std::size_t nearest,
                   const PrefetchList&);
  void (*interpolate)(const FieldTables&, ShardRows, const Element* twiddles, std::size_t nearest,
                      const PrefetchList&);
  // The formal derivative. Row i becomes Σ derivatives[b] · row (i + 2^b), over the bits b that i lacks.
  void (*differentiate)(const FieldTables&, ShardRows, const Element* derivatives);
  void (*add)(ShardRows from, ShardRows to);
};

}  // namespace alternant::detail
