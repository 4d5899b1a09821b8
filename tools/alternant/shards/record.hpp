// What `shards encode` notes of a set, so that a repair can be proved. docs/formats.md is the specification.
#pragma once

#include "common/input.hpp"

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

namespace alternant::tool {

/// Every shard is cut into blocks with a hash each, and a stripe is the same block of every shard.
struct ShardRecord {
  struct Shard {
    std::string name;         ///< From the folder that holds all the shards, with slashes.
    std::uint64_t bytes = 0;  ///< Without the header. From there to `shard_bytes`, it counts as zeros.
    bool has_copy = false;    ///< Whether a copy of the record belongs beside it.
    std::vector<std::uint64_t> hashes{};

    bool operator==(const Shard&) const = default;
  };

  /// Small blocks keep damage in different places apart, and large ones keep the record small.
  static std::uint64_t block_bytes_for(std::size_t shards, std::uint64_t shard_bytes);
  /// Empty if it is damaged, impossible or no record. Fails if it is intact and of a newer format.
  static std::optional<ShardRecord> read(const Input& file);
  /// Fails if read() would find it too long.
  std::vector<std::uint8_t> encode() const;

  std::uint64_t blocks_in(std::uint64_t bytes) const { return (bytes + block_bytes - 1) / block_bytes; }
  bool operator==(const ShardRecord&) const = default;

  std::string spec;
  std::size_t data_shards = 0;
  std::uint64_t header_bytes = 0;
  std::uint64_t shard_bytes = 0;
  std::uint64_t block_bytes = 0;
  std::uint64_t joined_bytes =
      0;  ///< Of the data shards end to end, less the padding of a file that was cut.
  std::vector<Shard> shards{};
};

}  // namespace alternant::tool
