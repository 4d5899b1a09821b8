// As many consecutive stripes as fit in memory at once, with their checksums.
#pragma once

#include "common/staged_file.hpp"
#include "sidecar/header.hpp"
#include "sidecar/salvage.hpp"

#include <cstdint>
#include <span>
#include <vector>

namespace alternant::tool {

/// Stripes are numbered within the buffer.
class StripeBuffer {
 public:
  explicit StripeBuffer(const SidecarHeader& header);

  /// Moves on to the first stripes, or the next. False once there are none.
  bool advance();
  std::size_t stripes() const { return (width_ + header_.block_bytes - 1) / header_.block_bytes; }
  /// How much of the file lies in the stripes before these.
  std::uint64_t bytes_before() const { return start_ * header_.data_shards; }

  std::span<std::uint8_t> block(std::size_t stripe, std::size_t shard);
  /// How much of a data block lies within the first `size` bytes of the file.
  std::size_t bytes_within(std::size_t stripe, std::size_t shard, std::uint64_t size) const;
  /// The stripe's blocks, as the library takes shards. Valid until the next call.
  Shards blocks(std::size_t stripe);

  /// Returns how many bytes were unreadable.
  std::uint64_t read_data(const Input& file, Unreadable unreadable);
  /// Whether all of a data block could be read.
  bool readable(std::size_t stripe, std::size_t shard) const;
  void write_data(const StagedFile& file, Zeros zeros);

  /// Computes the parity and the checksums, and writes both.
  void write_protection(const Code& code, const StagedFile& sidecar);
  /// Returns whether all of it could be read.
  bool read_protection(const Input& sidecar);
  /// Whether either table has the block's checksum.
  bool matches(std::size_t stripe, std::size_t shard);
  bool tables_agree() const { return tables_[0] == tables_[1]; }

 private:
  std::span<std::uint8_t> row(std::size_t shard) { return {&bytes_[shard * stride_], width_}; }
  std::uint64_t file_offset(std::size_t shard) const { return shard * header_.shard_bytes() + start_; }
  std::uint64_t parity_offset(std::size_t shard) const;
  std::uint64_t table_offset(std::size_t copy) const;
  std::span<std::uint8_t> data_row(std::size_t shard);
  std::span<std::uint8_t> entry(std::size_t copy, std::size_t stripe, std::size_t shard);
  std::uint32_t checksum(std::size_t stripe, std::size_t shard);

  const SidecarHeader& header_;
  std::size_t capacity_;  ///< Bytes of each shard.
  std::size_t stride_;
  std::uint64_t start_ = 0;  ///< Within each shard.
  std::size_t width_ = 0;
  std::vector<std::uint8_t> bytes_;
  std::array<std::vector<std::uint8_t>, 2> tables_;
  std::vector<void*> pointers_;
  std::vector<std::vector<Extent>> unreadable_;  ///< Of each data row.
};

}  // namespace alternant::tool
