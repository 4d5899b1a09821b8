// Reading from a file that may be cut short or lie on bad sectors.
#pragma once

#include "common/input.hpp"

#include <cstdint>
#include <span>
#include <vector>

namespace alternant::tool {

/// What to do about a bad sector.
enum class Unreadable { zeros, fails };

/// A part of a buffer.
struct Extent {
  std::size_t begin;
  std::size_t end;
};

/// Fills the whole buffer, with zeros past the end of the file. Returns what was unreadable: no checksum
/// finds that if it held zeros.
std::vector<Extent> read_padded(const Input& file, std::uint64_t offset, std::span<std::uint8_t> buffer,
                                Unreadable unreadable = Unreadable::zeros);

/// Fails with the system's error if not one sector can be read. That is a lost disk or server, not damage.
void require_readable(const Input& file);

}  // namespace alternant::tool
