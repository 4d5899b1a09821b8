// Reads shards around what they lack, and hands them to the decoder.
#include "shards/window.hpp"

#include "common/require.hpp"
#include "common/sizes.hpp"

#include <cstring>
#include <set>

namespace alternant::tool {

ShardWindow::ShardWindow(const ShardSet& set)
    : set_(set),
      decoder_(set.code()),
      bits_(set.code()),
      width_(at_most(ShardBuffer::width_for(set.code()), set.end() - set.begin())),
      received_(set.code().n(), width_),
      decoded_(set.code().n(), width_) {}

std::size_t ShardWindow::before(std::uint64_t offset) const {
  return at_most(bytes_, offset - std::min(offset, offset_));
}

void ShardWindow::move_to(std::uint64_t offset, std::size_t bytes) {
  offset_ = offset;
  bytes_ = bytes;
  gaps_.clear();
  has_stray_bits_ = false;
}

std::vector<Extent> ShardWindow::read(std::uint32_t shard) {
  std::vector<Extent> sectors = set_.read(shard, offset_, {received_.row(shard), bytes_});
  for (const Extent sector : sectors) gaps_.push_back({shard, sector});
  const ShardFile& file = set_.files()[shard];
  const Extent lacking{before(file.present_end()), before(file.end)};
  if (lacking.begin < lacking.end) gaps_.push_back({shard, lacking});
  undo_decoding(shard);
  return sectors;
}

void ShardWindow::undo_decoding(std::size_t shard) {
  std::memcpy(decoded_.row(shard), received_.row(shard), bytes_);
  // The decoder would refuse the whole buffer for them.
  has_stray_bits_ |= bits_.clear_others({decoded_.row(shard), bytes_});
}

void ShardWindow::for_each_stretch(const StretchVisitor& visit) const {
  const std::size_t size = set_.code().symbol_bytes();
  const auto in_symbols = [&](Extent gap) {
    return Extent{gap.begin - gap.begin % size, gap.end + gap.end % size};
  };
  std::set<std::size_t> ends{bytes_};
  for (const Gap& gap : gaps_) ends.insert({in_symbols(gap.extent).begin, in_symbols(gap.extent).end});
  ends.erase(0);
  std::vector<std::uint32_t> lost;
  std::size_t begin = 0;
  for (const std::size_t end : ends) {
    lost.clear();
    for (const auto& [shard, extent] : gaps_) {
      const bool is_new = lost.empty() || lost.back() != shard;
      if (is_new && in_symbols(extent).begin <= begin && begin < extent.end) lost.push_back(shard);
    }
    visit({std::exchange(begin, end), end}, lost);
  }
}

Result ShardWindow::decode(Extent stretch, Erasures lost) {
  decoded_.convert_rows(set_.code(), stretch.begin, stretch.end);
  const Result result =
      decoder_.decode_shards(decoded_.shards(stretch.begin), stretch.end - stretch.begin, lost);
  decoded_.convert_rows(set_.code(), stretch.begin, stretch.end);
  require(result.status);
  return result;
}

void ShardWindow::rebuild(Extent stretch, Erasures lost) {
  decoded_.convert_rows(set_.code(), stretch.begin, stretch.end);
  require(decoder_.rebuild_shards(decoded_.shards(stretch.begin), stretch.end - stretch.begin, lost).status);
  decoded_.convert_rows(set_.code(), stretch.begin, stretch.end);
}

void ShardWindow::add_wrong_bytes(std::uint32_t shard, Extent part, ByteRanges& wrong) const {
  const std::uint8_t* received = received_.row(shard);
  const std::uint8_t* decoded = decoded_.row(shard);
  std::size_t at = part.begin;
  const auto compare_to = [&](std::size_t end) {
    while (at < end) {
      at = static_cast<std::size_t>(std::mismatch(received + at, received + end, decoded + at).first -
                                    received);
      const std::size_t first = at;
      while (at < end && received[at] != decoded[at]) ++at;
      wrong.add(offset_ + first, offset_ + at);
    }
  };
  const auto first_of = [&](std::uint32_t j) { return std::ranges::lower_bound(gaps_, j, {}, &Gap::shard); };
  for (const Gap& gap : std::span(first_of(shard), first_of(shard + 1))) {
    compare_to(std::min(part.end, gap.extent.begin));
    at = std::max(at, gap.extent.end);
  }
  compare_to(std::min(part.end, before(set_.files()[shard].end)));
}

}  // namespace alternant::tool
