// Reads the shards piece by piece, decodes them around bad sectors, and compares what was read with what was
// decoded.
#include "shards/survey.hpp"

#include "common/progress.hpp"
#include "common/sizes.hpp"
#include "shards/mismatch.hpp"

#include <alternant/decoder.hpp>

#include <cstring>
#include <set>

namespace alternant::tool {
namespace {

constexpr std::size_t kWindowBytes = 512;

/// A part of one shard's row in the buffer that could not be read, in whole symbols.
struct BadSector {
  std::uint32_t shard;
  Extent extent;
};

class Surveyor {
 public:
  explicit Surveyor(const ShardSet& set)
      : set_(set),
        code_(set.code()),
        decoder_(code_),
        bits_(code_),
        mismatches_(set),
        width_(ShardBuffer::width_for(code_)),
        received_(code_.n(), width_),
        decoded_(code_.n(), width_),
        lost_files_(set.lost()) {
    found_.files.resize(code_.n());
  }

  Survey run(const std::string& activity, const DecodedSink& sink) && {
    if (lost_files_.size() > code_.r()) {
      found_.beyond_repair.add(set_.begin(), set_.end());
      return std::move(found_);
    }
    Progress progress(activity, (set_.end() - set_.begin()) * code_.n());
    for (offset_ = set_.begin(); offset_ < set_.end() && found_.mismatch.empty(); offset_ += width_) {
      const std::size_t bytes = at_most(width_, set_.end() - offset_);
      decode_around(read(bytes), bytes);
      if (sink) sink(decoded_, offset_, bytes);
      progress.update((offset_ + bytes - set_.begin()) * code_.n());
    }
    set_.require_unchanged();
    found_.unclear_files = mismatches_.unclear_files();
    return std::move(found_);
  }

 private:
  std::vector<BadSector> read(std::size_t bytes) {
    const std::size_t size = code_.symbol_bytes();
    std::vector<BadSector> sectors;
    has_stray_bits_ = false;
    for (std::uint32_t j = 0; j < code_.n(); ++j) {
      if (set_.files()[j].lost()) continue;
      for (const auto [begin, end] : set_.read(j, offset_, {received_.row(j), bytes})) {
        found_.files[j].unreadable.add(offset_ + begin, offset_ + end);
        sectors.push_back({j, {begin - begin % size, end + end % size}});
      }
      std::memcpy(decoded_.row(j), received_.row(j), bytes);
      // The decoder would refuse the whole buffer for them.
      has_stray_bits_ |= bits_.clear_others({decoded_.row(j), bytes});
    }
    return sectors;
  }

  /// A bad sector loses its shard for those words alone.
  void decode_around(const std::vector<BadSector>& sectors, std::size_t bytes) {
    std::set<std::size_t> ends{bytes};
    for (const BadSector& sector : sectors) ends.insert({sector.extent.begin, sector.extent.end});
    ends.erase(0);
    std::size_t begin = 0;
    for (const std::size_t end : ends) {
      lost_ = lost_files_;
      for (const auto& [shard, extent] : sectors) {
        const bool is_new = lost_.empty() || lost_.back() != shard;
        if (is_new && extent.begin <= begin && begin < extent.end) lost_.push_back(shard);
      }
      std::ranges::sort(lost_);
      decode(std::exchange(begin, end), end);
    }
  }

  void decode(std::size_t begin, std::size_t end) {
    if (lost_.size() > code_.r()) return found_.beyond_repair.add(offset_ + begin, offset_ + end);
    decoded_.convert_rows(code_, begin, end);
    const Result result = decoder_.decode_shards(decoded_.shards(begin), end - begin, lost_);
    decoded_.convert_rows(code_, begin, end);
    if (!result.ok() && result.status != Status::uncorrectable)
      fail("cannot decode the shards: {}", to_string(result.status));
    if (lost_.size() == code_.r()) found_.unchecked.add(offset_ + begin, offset_ + end);
    if (result.ok() && result.positions.size() == lost_.size() && !has_stray_bits_)
      return count_clean(begin, end);

    const bool has_failures = !result.ok();
    failed_.assign(width_, 0);
    if (has_failures) mark_failures(begin, end);
    for (; begin < end && found_.mismatch.empty(); begin += kWindowBytes)
      examine(begin, std::min(end, begin + kWindowBytes));
  }

  bool is_lost(std::size_t shard) const { return std::ranges::binary_search(lost_, shard); }

  void count_clean(std::size_t begin, std::size_t end) {
    if (lost_.size() == code_.r()) return;
    for (std::size_t j = 0; j < code_.k(); ++j) {
      const std::uint8_t* row = decoded_.row(j) + begin;
      if (row[0] == 0 && std::memcmp(row, row + 1, end - begin - 1) == 0) continue;
      found_.informative_words += (end - begin) / code_.symbol_bytes();
      return;
    }
  }

  /// The decoder does not say which words failed. They are those where k shards do not imply the others.
  void mark_failures(std::size_t begin, std::size_t end) {
    std::vector<std::uint32_t> others = lost_;
    for (auto j = static_cast<std::uint32_t>(code_.n() - 1); others.size() < code_.r(); --j) {
      if (!is_lost(j)) others.push_back(j);
    }
    if (!implied_) implied_.emplace(code_.r(), width_);
    std::vector<void*> shards = decoded_.shards(begin);
    for (std::size_t u = 0; u < others.size(); ++u) shards[others[u]] = implied_->row(u) + begin;
    decoded_.convert_rows(code_, begin, end);
    const Status status = decoder_.rebuild_shards(shards, end - begin, others).status;
    if (!ok(status)) fail("cannot decode the shards: {}", to_string(status));
    for (std::size_t u = lost_.size(); u < others.size(); ++u) {
      const std::uint8_t* implied = implied_->row(u);
      const std::uint8_t* decoded = decoded_.row(others[u]);
      for (std::size_t at = begin; at < end; ++at) failed_[at] |= implied[at] ^ decoded[at];
    }
    decoded_.convert_rows(code_, begin, end);
  }

  void examine(std::size_t begin, std::size_t end) {
    const std::size_t size = code_.symbol_bytes();
    const auto any = [&](const std::uint8_t* symbol) { return (symbol[0] | symbol[size - 1]) != 0; };
    std::vector<std::uint32_t> changed;
    for (std::uint32_t j = 0; j < code_.n(); ++j) {
      if (std::memcmp(received_.row(j) + begin, decoded_.row(j) + begin, end - begin) != 0 && !is_lost(j))
        changed.push_back(j);
    }
    const auto is_failure = [](std::uint8_t mark) { return mark != 0; };
    const auto marks = std::span(failed_).subspan(begin, end - begin);
    if (changed.empty() && std::ranges::none_of(marks, is_failure)) return count_clean(begin, end);

    std::array<std::uint8_t, kWindowBytes> differences{};
    for (const std::uint32_t j : changed) {
      const std::uint8_t* received = received_.row(j) + begin;
      const std::uint8_t* decoded = decoded_.row(j) + begin;
      for (std::size_t i = 0; i < end - begin; ++i) differences[i] |= received[i] ^ decoded[i];
    }
    std::vector<std::size_t> bad_words;
    std::size_t failures = 0;
    for (std::size_t at = begin; at < end; at += size) {
      const bool has_failed = any(&failed_[at]);
      failures += has_failed ? 1 : 0;
      if (has_failed || any(&differences[at - begin])) {
        bad_words.push_back(at);
      } else if (any(decoded_.row(0) + at) || any(decoded_.row(code_.n() - 1) + at)) {
        ++found_.informative_words;
      }
    }
    found_.informative_words += bad_words.size();

    // Among many failures, the few corrections are chance, and would blame sound files.
    const bool is_trusted = 2 * failures <= bad_words.size();
    if (!is_trusted) changed.clear();
    for (const std::size_t at : bad_words) {
      const bool has_failed = !is_trusted || any(&failed_[at]);
      ++(has_failed ? found_.failed_words : found_.corrected_words);
      if (has_failed) found_.beyond_repair.add(offset_ + at, offset_ + at + size);
    }
    for (const std::uint32_t j : changed) record_wrong_bytes(j, begin, end);

    // A mismatch shows nearly everywhere, so ever fewer windows need be searched.
    if (std::popcount(++bad_windows_) > 2) return;
    found_.mismatch = mismatches_.search(
        {received_, decoded_, begin, end, lost_, bad_words, changed, offset_ + begin == set_.begin()});
  }

  void record_wrong_bytes(std::size_t shard, std::size_t at, std::size_t end) {
    const std::uint8_t* received = received_.row(shard);
    const std::uint8_t* decoded = decoded_.row(shard);
    while (at < end) {
      while (at < end && received[at] == decoded[at]) ++at;
      const std::size_t first = at;
      while (at < end && received[at] != decoded[at]) ++at;
      found_.files[shard].wrong.add(offset_ + first, offset_ + at);
    }
  }

  const ShardSet& set_;
  const Code& code_;
  Decoder decoder_;
  SymbolBits bits_;
  MismatchFinder mismatches_;
  std::size_t width_;
  ShardBuffer received_;
  ShardBuffer decoded_;
  std::optional<ShardBuffer> implied_;
  std::vector<std::uint8_t> failed_;  ///< Not zero at the words of the buffer that were uncorrectable.
  std::vector<std::uint32_t> lost_files_;
  std::vector<std::uint32_t> lost_;  ///< Those, and the shards with a bad sector here; ascending.
  std::uint64_t offset_ = 0;
  std::uint64_t bad_windows_ = 0;
  bool has_stray_bits_ = false;
  Survey found_;
};

}  // namespace

Survey survey_shards(const ShardSet& set, const std::string& activity, const DecodedSink& sink) {
  return Surveyor(set).run(activity, sink);
}

}  // namespace alternant::tool
