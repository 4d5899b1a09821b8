// Checks blocks, and mends stripes in up to two steps:
//
//   suspects in the stripe   step
//   up to r                  rebuild them all from the others
//   more                     decode each word for errors, which mends rot in different places; then, if up to
//   r
//                            blocks still fail, rebuild those
//
// A stripe may be far longer than memory, so each attempt reads it anew and keeps only hashes.
#include "shards/proof.hpp"

#include "common/progress.hpp"
#include "common/sizes.hpp"
#include "shards/window.hpp"
#include "sidecar/hash.hpp"

#include <map>
#include <numeric>

namespace alternant::tool {
namespace {

using ShardList = std::vector<std::uint32_t>;

/// Calls `visit` with the offset and the bytes of each piece of that range of a file, and its bad sectors.
template <std::invocable<std::uint64_t, std::span<const std::uint8_t>, std::span<const Extent>> Visit>
void read_through(const ShardSet& set, std::size_t shard, ByteRange range, Visit visit) {
  const std::uint64_t end = std::max(range.begin, std::min(range.end, set.files()[shard].present_end()));
  std::vector<std::uint8_t> buffer(at_most(std::size_t{128} << 10, end - range.begin));
  for (std::uint64_t offset = range.begin; offset < end; offset += buffer.size()) {
    buffer.resize(at_most(buffer.size(), end - offset));
    visit(offset, buffer, set.read(shard, offset, buffer));
  }
}

/// Where the stripes from `first` to before `last` lie in the files.
ByteRange range_of(const ShardRecord& record, std::size_t first, std::size_t last) {
  return {record.header_bytes + first * record.block_bytes,
          record.header_bytes + std::min(record.shard_bytes, last * record.block_bytes)};
}

/// Wiped media read as zeros or as ones, and so may a sound shard.
bool is_blank(const ShardSet& set, std::size_t shard, ByteRange range) {
  std::uint8_t some = 0;
  std::uint8_t all = 0xff;
  read_through(set, shard, range,
               [&](std::uint64_t, std::span<const std::uint8_t> bytes, std::span<const Extent>) {
                 for (const std::uint8_t byte : bytes) {
                   some |= byte;
                   all &= byte;
                 }
               });
  return some == 0 || all == 0xff;
}

class Mender {
 public:
  Mender(const ShardSet& set, const ShardRecord& record, const BlockCheck& check, const ShardSink& sink)
      : set_(set), record_(record), check_(check), sink_(sink), window_(set), everyone_(set.code().n()) {
    std::iota(everyone_.begin(), everyone_.end(), 0);
    found_.files = check.files;
  }

  Survey run() && {
    const auto& stripes = check_.suspects;
    for (first_ = 0; first_ < stripes.size(); first_ = last_) {
      const ShardList& suspects = stripes[first_];
      // Neighbours with the same suspects are read as one.
      last_ = first_ + 1;
      while (suspects.size() <= r() && last_ < stripes.size() && stripes[last_] == suspects) ++last_;
      if (mend(suspects)) continue;
      const auto [begin, end] = range_of(record_, first_, last_);
      found_.beyond_repair.add(begin, end);
    }
    return std::move(found_);
  }

 private:
  struct Plan {
    bool finds_errors;
    ShardList rebuilt;
  };

  std::size_t r() const { return set_.code().r(); }

  bool mend(const ShardList& suspects) {
    if (suspects.empty() && sink_.shards.empty()) return true;
    Plan plan{false, suspects};
    if (suspects.size() > r()) {
      plan = {true, attempt({true, {}}, suspects, false)};
      if (plan.rebuilt.size() > r()) return false;
      if (!plan.rebuilt.empty() && !attempt(plan, suspects, false).empty()) return false;
    }
    return attempt(plan, suspects, true).empty();
  }

  /// Returns the shards that still fail. The last attempt feeds the sink and the survey.
  ShardList attempt(const Plan& plan, const ShardList& suspects, bool is_last) {
    // A failing disk may answer differently each time, so what is only copied is hashed again too.
    ShardList hashed;
    std::ranges::set_union(suspects, is_last ? sink_.shards : Erasures(), std::back_inserter(hashed));
    std::vector<BlockHasher> hashers;
    hashers.reserve(hashed.size());
    while (hashers.size() < hashed.size()) hashers.emplace_back(record_.block_bytes);

    const auto [begin, end] = range_of(record_, first_, last_);
    for (std::uint64_t offset = begin; offset < end; offset += window_.width()) {
      const std::size_t bytes = at_most(window_.width(), end - offset);
      const auto contents = [&](std::uint32_t j) {
        const std::uint64_t file_end = set_.files()[j].end;
        return std::span<const std::uint8_t>(window_.decoded(j),
                                             at_most(bytes, file_end - std::min(file_end, offset)));
      };
      window_.move_to(offset, bytes);
      for (const std::uint32_t j : suspects.empty() ? hashed : everyone_) window_.read(j);
      if (plan.finds_errors && !correct_errors(suspects)) return suspects;
      if (!plan.rebuilt.empty()) window_.rebuild({0, bytes}, plan.rebuilt);
      for (std::size_t i = 0; i < hashed.size(); ++i) hashers[i].add(contents(hashed[i]));
      progress_.update((offset + bytes - set_.begin()) * set_.code().n());
      if (!is_last) continue;
      for (const std::uint32_t j : suspects) window_.add_wrong_bytes(j, {0, bytes}, found_.files[j].wrong);
      for (std::size_t i = 0; i < sink_.shards.size(); ++i) sink_.write(i, offset, contents(sink_.shards[i]));
    }

    ShardList failing;
    for (std::size_t i = 0; i < hashed.size(); ++i) {
      const std::span recorded(record_.shards[hashed[i]].hashes);
      const auto expected =
          recorded.first(std::min(last_, recorded.size())).subspan(std::min(first_, recorded.size()));
      if (!std::ranges::equal(hashers[i].finish(), expected)) failing.push_back(hashed[i]);
    }
    return failing;
  }

  /// False if somewhere too much is lost for any attempt.
  bool correct_errors(const ShardList& suspects) {
    bool is_possible = true;
    window_.for_each_stretch([&](Extent stretch, Erasures lost) {
      is_possible &= lost.size() <= r();
      if (is_possible) std::ignore = window_.decode(stretch, lost);
    });
    // A word with too many errors may be blamed on a block that is known to be right.
    for (const std::uint32_t j : everyone_) {
      if (!std::ranges::binary_search(suspects, j)) window_.undo_decoding(j);
    }
    return is_possible;
  }

  const ShardSet& set_;
  const ShardRecord& record_;
  const BlockCheck& check_;
  const ShardSink& sink_;
  ShardWindow window_;
  ShardList everyone_;
  Progress progress_{"decoding", record_.shard_bytes* set_.code().n()};
  std::size_t first_ = 0;  ///< The stripes that are being mended, from here to before `last_`.
  std::size_t last_ = 0;
  Survey found_;
};

}  // namespace

std::vector<std::uint64_t> hash_shard(const ShardSet& set, std::size_t shard, std::uint64_t block_bytes,
                                      ByteRanges& unreadable) {
  BlockHasher hasher(block_bytes);
  read_through(
      set, shard, {set.begin(), set.end()},
      [&](std::uint64_t offset, std::span<const std::uint8_t> bytes, std::span<const Extent> sectors) {
        for (const auto [begin, end] : sectors) unreadable.add(offset + begin, offset + end);
        hasher.add(bytes);
      });
  return hasher.finish();
}

BlockCheck check_blocks(const ShardSet& set, const ShardRecord& record) {
  const std::size_t n = set.code().n();
  BlockCheck check;
  check.suspects.resize(static_cast<std::size_t>(record.blocks_in(record.shard_bytes)));
  check.files.resize(n);
  std::vector<std::vector<std::uint64_t>> found(n);
  Progress progress("checking", record.shard_bytes * n);
  for (std::uint32_t j = 0; j < n; ++j) {
    const std::vector<std::uint64_t>& recorded = record.shards[j].hashes;
    found[j] = hash_shard(set, j, record.block_bytes, check.files[j].unreadable);
    for (std::size_t stripe = 0; stripe < recorded.size(); ++stripe) {
      if (stripe >= found[j].size() || found[j][stripe] != recorded[stripe])
        check.suspects[stripe].push_back(j);
    }
    if (set.files()[j].state != ShardFile::State::present || found[j] != recorded ||
        !check.files[j].unreadable.empty())
      check.bad.push_back(j);
    progress.update(record.shard_bytes * (j + 1));
  }

  for (std::size_t stripe = 0; stripe < check.suspects.size() && !check.misplaced; ++stripe) {
    std::map<std::uint64_t, std::uint32_t> wanted;
    for (const std::uint32_t j : check.suspects[stripe]) wanted.emplace(record.shards[j].hashes[stripe], j);
    for (const std::uint32_t j : check.suspects[stripe]) {
      const auto owner = stripe < found[j].size() ? wanted.find(found[j][stripe]) : wanted.end();
      if (owner == wanted.end() || is_blank(set, j, range_of(record, stripe, stripe + 1))) continue;
      check.misplaced = {j, owner->second};
      break;
    }
  }
  return check;
}

Survey mend_blocks(const ShardSet& set, const ShardRecord& record, const BlockCheck& check,
                   const ShardSink& sink) {
  return Mender(set, record, check, sink).run();
}

}  // namespace alternant::tool
