// Reading from a file that may be cut short or lie on bad sectors.
#pragma once

#include "support/input.hpp"

#include <alternant/error.hpp>

#include <algorithm>
#include <cstdint>
#include <span>

namespace alternant::tool {

/// What to do about a bad sector. Zeros are right where checksums will find them.
enum class Unreadable { zeros, fails };

/// Fills the whole buffer, with zeros past the end of the file.
inline void read_padded(const Input& file, std::uint64_t offset, std::span<std::uint8_t> buffer,
                        Unreadable unreadable = Unreadable::zeros) {
  constexpr std::size_t kSector = 4096;
  std::size_t count = 0;
  try {
    count = file.read_at(offset, buffer);
  } catch (const Error&) {
    if (unreadable == Unreadable::fails) throw;
    if (offset % kSector + buffer.size() > kSector) {
      while (count < buffer.size()) {
        const std::size_t part =
            std::min<std::size_t>(kSector - (offset + count) % kSector, buffer.size() - count);
        read_padded(file, offset + count, buffer.subspan(count, part));
        count += part;
      }
    }
  }
  std::ranges::fill(buffer.subspan(count), 0);
}

}  // namespace alternant::tool
