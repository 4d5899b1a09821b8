// The same range of bytes of every shard, in memory, with a row for each shard.
#pragma once

#include <alternant/code.hpp>

#include <algorithm>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

namespace alternant::tool {

/// Files have the low byte of a symbol first, and the library has the machine's order. This turns either into
/// the other.
inline void convert_order(const Code& code, std::span<std::uint8_t> symbols) {
  if (std::endian::native == std::endian::little || code.symbol_bytes() == 1) return;
  for (std::size_t i = 0; i + 1 < symbols.size(); i += 2) std::swap(symbols[i], symbols[i + 1]);
}

class ShardBuffer {
 public:
  /// Bytes of each shard: enough to repay a read, and few enough that the widest code stays in 16 MiB.
  static std::size_t width_for(const Code& code) {
    return std::min(std::bit_floor((std::size_t{16} << 20) / code.n()), std::size_t{64} << 10);
  }

  // Rows a power of two apart would compete for the same few lines of the cache.
  ShardBuffer(std::size_t shards, std::size_t width) : stride_(width + 64), bytes_(shards * stride_) {}

  std::uint8_t* row(std::size_t shard) { return &bytes_[shard * stride_]; }
  const std::uint8_t* row(std::size_t shard) const { return &bytes_[shard * stride_]; }
  /// Every row from byte `at` on, as the library takes them.
  std::vector<void*> shards(std::size_t at = 0) {
    std::vector<void*> rows(bytes_.size() / stride_);
    for (std::size_t j = 0; j < rows.size(); ++j) rows[j] = row(j) + at;
    return rows;
  }
  /// Comes before and after the library's work on these bytes of every row.
  void convert_rows(const Code& code, std::size_t begin, std::size_t end) {
    for (std::size_t j = 0; j < code.n(); ++j) convert_order(code, {row(j) + begin, end - begin});
  }

 private:
  std::size_t stride_;
  std::vector<std::uint8_t> bytes_;
};

/// For codes whose symbols do not fill their bytes, such as those of 9 bits in 2.
class SymbolBits {
 public:
  explicit SymbolBits(const Code& code) {
    if (code.q() == 1U << (8 * code.symbol_bytes())) return;
    for (std::size_t i = 0; i < code.symbol_bytes(); ++i)
      mask_.push_back(static_cast<std::uint8_t>((code.q() - 1) >> 8 * i));
  }

  /// Clears the bits that no symbol has, and returns whether any was set.
  bool clear_others(std::span<std::uint8_t> symbols) const {
    if (mask_.empty()) return false;
    const std::uint8_t masks[] = {mask_.front(), mask_.back()};
    int others = 0;
    for (std::size_t i = 0; i < symbols.size(); ++i) {
      others |= symbols[i] & ~masks[i % 2];
      symbols[i] &= masks[i % 2];
    }
    return others != 0;
  }

 private:
  std::vector<std::uint8_t> mask_;
};

}  // namespace alternant::tool
