// The one file that includes xxHash, whole, so that the command needs no shared library for it.
#include "sidecar/hash.hpp"

#include "common/progress.hpp"
#include "common/sizes.hpp"

#define XXH_INLINE_ALL
#include <xxhash.h>

#include <algorithm>
#include <vector>

namespace alternant::tool {

std::uint64_t hash_block(std::span<const std::uint8_t> bytes) {
  return XXH3_64bits(bytes.data(), bytes.size());
}

FileHash hash_file(const Input& file) {
  const std::uint64_t size = file.size().value_or(0);
  Progress progress("hashing", size);
  XXH3_state_t state{};
  XXH3_128bits_reset(&state);
  std::vector<std::uint8_t> buffer(std::size_t{256} << 10);
  for (std::uint64_t offset = 0; offset < size; offset += buffer.size()) {
    const auto part = std::span(buffer).first(at_most(buffer.size(), size - offset));
    XXH3_128bits_update(&state, part.data(), file.read_at(offset, part));
    progress.update(offset);
  }
  XXH128_canonical_t canonical;
  XXH128_canonicalFromHash(&canonical, XXH3_128bits_digest(&state));
  return std::to_array(canonical.digest);
}

}  // namespace alternant::tool
