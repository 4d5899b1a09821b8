// The order of attempts on a damaged stripe.
#include "sidecar/stripe_repairer.hpp"

#include "common/require.hpp"

namespace alternant::tool {

StripeRepairer::StripeRepairer(const SidecarHeader& header, StripeBuffer& buffer)
    : header_(header), buffer_(buffer), decoder_(header.code()) {}

std::vector<std::uint32_t> StripeRepairer::suspects(std::size_t stripe) {
  std::vector<std::uint32_t> shards;
  for (std::uint32_t shard = 0; shard < header_.shards(); ++shard) {
    if (!buffer_.matches(stripe, shard)) shards.push_back(shard);
  }
  return shards;
}

bool StripeRepairer::repair(std::size_t stripe, const std::vector<std::uint32_t>& suspected) {
  if (rebuild(stripe, suspected)) return true;
  // Too many blocks are touched to erase them all. But a blank one was surely lost whole, and an erasure
  // costs half of what an error does.
  const std::vector<std::uint32_t> lost = blank(stripe, suspected);
  if (!lost.empty() && lost.size() < header_.parity_shards) {
    // If that guess is wrong, it leaves so few checks that words may be miscorrected.
    saved_.clear();
    for (std::size_t shard = 0; shard < header_.shards(); ++shard) {
      const auto block = buffer_.block(stripe, shard);
      saved_.insert(saved_.end(), block.begin(), block.end());
    }
    if (decode(stripe, lost)) return true;
    for (std::size_t shard = 0; shard < header_.shards(); ++shard) {
      const auto block = buffer_.block(stripe, shard);
      std::copy_n(&saved_[shard * block.size()], block.size(), block.begin());
    }
  }
  return decode(stripe, {});
}

bool StripeRepairer::rebuild(std::size_t stripe, const std::vector<std::uint32_t>& suspected) {
  if (suspected.empty() || suspected.front() >= header_.data_shards) return true;
  if (suspected.size() > header_.parity_shards) return false;
  const std::size_t bytes = buffer_.block(stripe, 0).size();
  require(decoder_.rebuild_shards(buffer_.blocks(stripe), bytes, suspected).status);
  if (std::ranges::all_of(suspected, [&](std::uint32_t shard) { return buffer_.matches(stripe, shard); }))
    return true;
  // Either both copies of a checksum are damaged, or a damaged block passed by chance. Spare parity tells.
  return succeeded(decoder_.decode_shards(buffer_.blocks(stripe), bytes, suspected).status);
}

bool StripeRepairer::decode(std::size_t stripe, Erasures lost) {
  const std::size_t bytes = buffer_.block(stripe, 0).size();
  const bool decoded = succeeded(decoder_.decode_shards(buffer_.blocks(stripe), bytes, lost).status);
  // The words that did decode may have cleared enough blocks to erase the rest.
  return rebuild(stripe, suspects(stripe)) || decoded;
}

std::vector<std::uint32_t> StripeRepairer::blank(std::size_t stripe, std::vector<std::uint32_t> suspected) {
  std::erase_if(suspected, [&](std::uint32_t shard) {
    const auto block = buffer_.block(stripe, shard);
    return std::ranges::adjacent_find(block, std::not_equal_to{}) != block.end();
  });
  return suspected;
}

}  // namespace alternant::tool
