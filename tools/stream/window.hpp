// A part of a file in memory, to decode in place without the copy that read() makes.
#pragma once

#include "support/input.hpp"

#include <cstdint>
#include <memory>
#include <span>

namespace alternant::tool {

/// Writes to the bytes never reach the file. Copies share the mapping, which goes with the last of them.
struct Window {
  /// Has no bytes where the system cannot map the input.
  static Window map(const Input& input, std::uint64_t offset, std::size_t size);

  std::span<std::uint8_t> bytes;
  std::shared_ptr<void> mapping;
};

}  // namespace alternant::tool
