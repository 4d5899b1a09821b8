// The kernels of the additive FFT across shards. They work on rows: the same few hundred bytes of every
// shard, copied next to each other in whatever form the instruction set multiplies fastest.
#pragma once

#include <alternant/galois_field.hpp>

#include <cstddef>
#include <cstdint>

namespace alternant::detail {

struct FieldTables;

// Rows lie one after another from `data`, unless they have slots. A slot is a position, whose shard lends its
// bytes from `at` on, or kSpareSlot plus the number of a row at `data`.
struct ShardRows {
  static constexpr std::uint32_t kSpareSlot = 1U << 16;

  std::uint8_t* data;  // Aligned for vectors.
  std::size_t count;   // A power of two.
  std::size_t width;   // Of each, in bytes: whole blocks.
  const std::uint32_t* slots = nullptr;
  void* const* shards = nullptr;
  std::size_t at = 0;

  std::uint8_t* row(std::size_t i) const {
    if (slots == nullptr) return data + i * width;
    return slots[i] < kSpareSlot ? static_cast<std::uint8_t*>(shards[slots[i]]) + at
                                 : data + (slots[i] - kSpareSlot) * width;
  }
  ShardRows from_byte(std::size_t offset) const {
    return {data + offset, count, width, slots, shards, at + offset};
  }
  ShardRows part(std::size_t first, std::size_t size) const {
    return slots == nullptr ? ShardRows{row(first), size, width}
                            : ShardRows{data, size, width, slots + first, shards, at};
  }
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
  // Between the shards and the rows: `bytes` for each row, which may end inside a block.
  void (*copy_in)(const FieldTables&, const ShardRows&, const RowLink*, std::size_t bytes);
  void (*copy_out)(const FieldTables&, const ShardRows&, const RowLink*, std::size_t bytes);
  // The layers of butterflies whose two rows are `nearest` or more apart. Those in a group of rows take the
  // twiddle at its middle. Meanwhile what is upcoming is fetched into the cache.
  void (*evaluate)(const FieldTables&, const ShardRows&, const Element* twiddles, std::size_t nearest,
                   const PrefetchList&);
  void (*interpolate)(const FieldTables&, const ShardRows&, const Element* twiddles, std::size_t nearest,
                      const PrefetchList&);
  // The formal derivative. Row i becomes Σ derivatives[b] · row (i + 2^b), over the bits b that i lacks.
  void (*differentiate)(const FieldTables&, const ShardRows&, const Element* derivatives);
  // As much of each row as `from` is wide.
  void (*add)(const ShardRows& from, const ShardRows& to);
};

}  // namespace alternant::detail
