// Between lengths in files, which have 64 bits, and lengths in memory, which may have 32.
#pragma once

#include <cstddef>
#include <cstdint>

namespace alternant::tool {

/// The lesser of the two, which therefore fits a std::size_t.
constexpr std::size_t at_most(std::size_t room, std::uint64_t wanted) {
  return wanted < room ? static_cast<std::size_t>(wanted) : room;
}

}  // namespace alternant::tool
