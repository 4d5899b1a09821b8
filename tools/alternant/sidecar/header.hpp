// The header of a sidecar, and the places that follow from it. docs/formats.md is the specification.
//
// The file is cut into k consecutive shards, so that a burst costs few symbols of each word. Every shard is
// cut into blocks with a checksum each, and a stripe is the same block of every shard.
#pragma once

#include "common/input.hpp"
#include "sidecar/hash.hpp"

#include <alternant/code.hpp>
#include <alternant/error.hpp>

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>

namespace alternant::tool {

/// The file was read, and holds no header that any release could use.
struct NoSidecar : Error {
  using Error::Error;
};

struct SidecarHeader {
  static constexpr std::size_t kBytes = 128;
  static constexpr std::size_t kChecksumBytes = 4;
  static constexpr std::uint64_t kMaxFileBytes = std::uint64_t{1} << 50;

  /// For a file of this size and path, with about `percent` of parity. Its hash is left to fill in.
  static SidecarHeader plan(std::uint64_t file_bytes, std::string_view path, double percent);
  /// The first intact copy. Throws Error if there is none, or if it is of a newer format or impossible.
  static SidecarHeader read(const Input& sidecar);
  std::array<std::uint8_t, kBytes> encode() const;
  /// What `name` holds for a file at this path.
  static std::string stored_name(std::string_view path);

  Code code() const;
  std::size_t shards() const { return data_shards + parity_shards; }
  std::uint64_t shard_bytes() const { return (file_bytes + data_shards - 1) / data_shards; }
  std::uint64_t stripes() const { return (shard_bytes() + block_bytes - 1) / block_bytes; }
  /// Of one stripe's checksums in a table.
  std::size_t row_bytes() const { return shards() * kChecksumBytes; }

  // The sidecar is: header, table, header, parity, header, table, header.
  std::uint64_t table_bytes() const { return stripes() * row_bytes(); }
  std::uint64_t parity_offset() const { return 2 * kBytes + table_bytes(); }
  std::uint64_t parity_end() const { return parity_offset() + parity_shards * shard_bytes(); }
  std::uint64_t sidecar_bytes() const { return parity_end() + parity_offset(); }
  std::array<std::uint64_t, 2> table_offsets() const { return {kBytes, parity_end() + kBytes}; }
  std::array<std::uint64_t, 4> header_offsets() const {
    return {0, parity_offset() - kBytes, parity_end(), sidecar_bytes() - kBytes};
  }

  std::uint32_t data_shards = 0;
  std::uint32_t parity_shards = 0;
  std::uint32_t block_bytes = 0;
  std::uint64_t file_bytes = 0;
  FileHash file_hash{};
  std::string name;  ///< Only to tell the user when a sidecar is another file's.
};

/// Unsigned integers are stored with the low byte first.
void store_integer(std::uint64_t value, std::span<std::uint8_t> bytes);
std::uint64_t load_integer(std::span<const std::uint8_t> bytes);

}  // namespace alternant::tool
