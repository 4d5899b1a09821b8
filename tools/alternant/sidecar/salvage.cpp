// Reads around bad sectors.
#include "sidecar/salvage.hpp"

#include "common/sizes.hpp"

#include <alternant/error.hpp>

#include <algorithm>
#include <array>

namespace alternant::tool {
namespace {

constexpr std::size_t kSectorBytes = 4096;

void read_or_throw(const Input& file, std::uint64_t offset, std::span<std::uint8_t> buffer) {
  std::ranges::fill(buffer.subspan(file.read_at(offset, buffer)), 0);
}

}  // namespace

std::vector<Extent> read_padded(const Input& file, std::uint64_t offset, std::span<std::uint8_t> buffer,
                                Unreadable unreadable) {
  const std::uint64_t size = file.size().value_or(UINT64_MAX);
  const std::size_t present = at_most(buffer.size(), size - std::min(size, offset));
  std::ranges::fill(buffer.subspan(present), 0);
  try {
    read_or_throw(file, offset, buffer.first(present));
    return {};
  } catch (const Error&) {
    if (unreadable == Unreadable::fails) throw;
  }
  std::vector<Extent> lost;
  for (std::size_t begin = 0, end = 0; begin < present; begin = end) {
    end = at_most(present, begin + kSectorBytes - (offset + begin) % kSectorBytes);
    const auto sector = buffer.subspan(begin, end - begin);
    try {
      read_or_throw(file, offset + begin, sector);
    } catch (const Error&) {
      std::ranges::fill(sector, 0);
      lost.push_back({begin, end});
    }
  }
  return lost;
}

void require_readable(const Input& file) {
  const std::uint64_t size = file.size().value_or(0);
  std::array<std::uint8_t, 1> byte{};
  for (std::uint64_t offset = 0; offset < size; offset += kSectorBytes) {
    const bool last = offset + kSectorBytes >= size;
    if (read_padded(file, offset, byte, last ? Unreadable::fails : Unreadable::zeros).empty()) return;
  }
}

}  // namespace alternant::tool
