// The checksums of sidecars and of records, all of them XXH3.
#pragma once

#include "common/input.hpp"

#include <array>
#include <cstdint>
#include <memory>
#include <span>
#include <vector>

namespace alternant::tool {

/// XXH3-128, high byte first, as `xxhsum -H2` prints it.
using FileHash = std::array<std::uint8_t, 16>;

/// XXH3-64.
std::uint64_t hash_block(std::span<const std::uint8_t> bytes);
/// Of a regular file, showing progress. Throws Error if any of it is unreadable.
FileHash hash_file(const Input& file);

/// The hash_block() of each block of bytes that come in pieces of any length.
class BlockHasher {
 public:
  explicit BlockHasher(std::uint64_t block_bytes) : block_bytes_(block_bytes) {}
  BlockHasher(BlockHasher&&) noexcept = default;

  void add(std::span<const std::uint8_t> bytes);
  /// The last block may be short. It leaves the hasher empty.
  std::vector<std::uint64_t> finish();

 private:
  struct State;

  void end_block();

  std::uint64_t block_bytes_;
  std::uint64_t pending_bytes_ = 0;
  std::shared_ptr<State> state_;  ///< Made when a block first comes in more than one piece.
  std::vector<std::uint64_t> hashes_;
};

}  // namespace alternant::tool
