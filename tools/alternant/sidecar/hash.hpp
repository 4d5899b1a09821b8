// The sidecar's checksums, all of them XXH3.
#pragma once

#include "common/input.hpp"

#include <array>
#include <cstdint>
#include <span>

namespace alternant::tool {

/// XXH3-128, high byte first, as `xxhsum -H2` prints it.
using FileHash = std::array<std::uint8_t, 16>;

/// XXH3-64.
std::uint64_t hash_block(std::span<const std::uint8_t> bytes);
/// Of a regular file, showing progress. Throws Error if any of it is unreadable.
FileHash hash_file(const Input& file);

}  // namespace alternant::tool
