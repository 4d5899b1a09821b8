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

struct BlockHasher::State {
  XXH3_state_t xxh3{};
};

void BlockHasher::add(std::span<const std::uint8_t> bytes) {
  while (!bytes.empty()) {
    const auto piece = bytes.first(at_most(bytes.size(), block_bytes_ - pending_bytes_));
    bytes = bytes.subspan(piece.size());
    if (piece.size() == block_bytes_) {
      hashes_.push_back(hash_block(piece));
      continue;
    }
    if (!state_) state_ = std::make_shared<State>();
    if (pending_bytes_ == 0) XXH3_64bits_reset(&state_->xxh3);
    XXH3_64bits_update(&state_->xxh3, piece.data(), piece.size());
    pending_bytes_ += piece.size();
    if (pending_bytes_ == block_bytes_) end_block();
  }
}

void BlockHasher::end_block() {
  hashes_.push_back(XXH3_64bits_digest(&state_->xxh3));
  pending_bytes_ = 0;
}

std::vector<std::uint64_t> BlockHasher::finish() {
  if (pending_bytes_ > 0) end_block();
  return std::exchange(hashes_, {});
}

}  // namespace alternant::tool
