// A range of bytes of all the shards, as it was read and as it is decoded.
#pragma once

#include "shards/ranges.hpp"
#include "shards/shard_buffer.hpp"
#include "shards/shard_set.hpp"

#include <alternant/decoder.hpp>

#include <functional>
#include <vector>

namespace alternant::tool {

class ShardWindow {
 public:
  /// A range of the window's bytes, and the shards that lack them, ascending.
  using StretchVisitor = std::function<void(Extent, Erasures)>;

  explicit ShardWindow(const ShardSet& set);

  /// The most bytes of each shard that it holds.
  std::size_t width() const { return width_; }
  const std::uint8_t* received(std::size_t shard) const { return received_.row(shard); }
  std::uint8_t* decoded(std::size_t shard) { return decoded_.row(shard); }

  /// Empties the window, and puts it at that offset of the files.
  void move_to(std::uint64_t offset, std::size_t bytes);
  /// Returns the bad sectors. Shards are read in ascending order.
  std::vector<Extent> read(std::uint32_t shard);
  /// Gives `decoded` what was received, as far as that is symbols.
  void undo_decoding(std::size_t shard);
  bool has_stray_bits() const { return has_stray_bits_; }

  /// A bad sector, or the end of a short file, loses a shard for those words alone.
  void for_each_stretch(const StretchVisitor& visit) const;
  Result decode(Extent stretch, Erasures lost);
  void rebuild(Extent stretch, Erasures lost);
  /// Notes the bytes of a file, in that part of the window, that were read and then decoded otherwise.
  void add_wrong_bytes(std::uint32_t shard, Extent part, ByteRanges& wrong) const;

 private:
  struct Gap {
    std::uint32_t shard;
    Extent extent;
  };

  /// How much of the window lies before that offset of the files.
  std::size_t before(std::uint64_t offset) const;

  const ShardSet& set_;
  Decoder decoder_;
  SymbolBits bits_;
  std::size_t width_;
  ShardBuffer received_;
  ShardBuffer decoded_;
  std::uint64_t offset_ = 0;
  std::size_t bytes_ = 0;
  std::vector<Gap> gaps_;  ///< In the order of the shards, and then of their bytes.
  bool has_stray_bits_ = false;
};

}  // namespace alternant::tool
