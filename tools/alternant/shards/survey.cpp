// Decodes the shards window by window, and compares what was read with what was decoded.
#include "shards/survey.hpp"

#include "common/progress.hpp"
#include "common/sizes.hpp"
#include "shards/window.hpp"

#include <cstring>

namespace alternant::tool {
namespace {

/// So many bytes of each shard are trusted or distrusted together.
constexpr std::size_t kPartBytes = 512;

class Surveyor {
 public:
  explicit Surveyor(const ShardSet& set) : set_(set), code_(set.code()), window_(set) {
    found_.files.resize(code_.n());
  }

  Survey run(const ShardSink& sink) && {
    if (set_.lost() > code_.r()) {
      found_.beyond_repair.add(set_.begin(), set_.end());
      return std::move(found_);
    }
    Progress progress(sink.write ? "repairing" : "checking", (set_.end() - set_.begin()) * code_.n());
    for (offset_ = set_.begin(); offset_ < set_.end(); offset_ += window_.width()) {
      const std::size_t bytes = at_most(window_.width(), set_.end() - offset_);
      window_.move_to(offset_, bytes);
      for (std::uint32_t j = 0; j < code_.n(); ++j) {
        for (const auto [begin, end] : window_.read(j))
          found_.files[j].unreadable.add(offset_ + begin, offset_ + end);
      }
      window_.for_each_stretch(std::bind_front(&Surveyor::decode, this));
      for (std::size_t i = 0; i < sink.shards.size(); ++i)
        sink.write(i, offset_, {window_.decoded(sink.shards[i]), bytes});
      progress.update((offset_ + bytes - set_.begin()) * code_.n());
    }
    return std::move(found_);
  }

 private:
  void decode(Extent stretch, Erasures lost) {
    const auto [begin, end] = stretch;
    if (lost.size() > code_.r()) return found_.beyond_repair.add(offset_ + begin, offset_ + end);
    lost_ = lost;
    const Result result = window_.decode(stretch, lost);
    if (lost.size() == code_.r()) found_.unchecked.add(offset_ + begin, offset_ + end);
    if (result.ok() && result.positions.size() == lost.size() && !window_.has_stray_bits())
      return count_clean(stretch);

    failed_.assign(window_.width(), 0);
    if (!result.ok()) mark_failures(stretch);
    for (std::size_t at = begin; at < end; at += kPartBytes) examine({at, std::min(end, at + kPartBytes)});
  }

  bool is_lost(std::size_t shard) const { return std::ranges::binary_search(lost_, shard); }

  void count_clean(Extent part) {
    if (lost_.size() == code_.r()) return;
    for (std::size_t j = 0; j < code_.k(); ++j) {
      const std::uint8_t* row = window_.decoded(j) + part.begin;
      if (row[0] == 0 && std::memcmp(row, row + 1, part.end - part.begin - 1) == 0) continue;
      found_.informative_words += (part.end - part.begin) / code_.symbol_bytes();
      return;
    }
  }

  /// The decoder does not say which words failed. They are those where k shards do not imply the others.
  void mark_failures(Extent stretch) {
    std::vector<std::uint32_t> others(lost_.begin(), lost_.end());
    for (auto j = static_cast<std::uint32_t>(code_.n() - 1); others.size() < code_.r(); --j) {
      if (!is_lost(j)) others.push_back(j);
    }
    const std::size_t bytes = stretch.end - stretch.begin;
    const auto row = [&](std::size_t u) { return window_.decoded(others[u]) + stretch.begin; };
    saved_.resize(others.size() * bytes);
    for (std::size_t u = 0; u < others.size(); ++u) std::memcpy(&saved_[u * bytes], row(u), bytes);
    window_.rebuild(stretch, others);
    for (std::size_t u = 0; u < others.size(); ++u) {
      const std::uint8_t* implied = row(u);
      const std::uint8_t* decoded = &saved_[u * bytes];
      if (u >= lost_.size()) {
        for (std::size_t i = 0; i < bytes; ++i) failed_[stretch.begin + i] |= implied[i] ^ decoded[i];
      }
      std::memcpy(row(u), decoded, bytes);
    }
  }

  void examine(Extent part) {
    const auto [begin, end] = part;
    const std::size_t size = code_.symbol_bytes();
    const auto any = [&](const std::uint8_t* symbol) { return (symbol[0] | symbol[size - 1]) != 0; };
    std::vector<std::uint32_t> changed;
    for (std::uint32_t j = 0; j < code_.n(); ++j) {
      if (std::memcmp(window_.received(j) + begin, window_.decoded(j) + begin, end - begin) != 0 &&
          !is_lost(j))
        changed.push_back(j);
    }
    const auto is_failure = [](std::uint8_t mark) { return mark != 0; };
    const auto marks = std::span(failed_).subspan(begin, end - begin);
    if (changed.empty() && std::ranges::none_of(marks, is_failure)) return count_clean(part);

    std::array<std::uint8_t, kPartBytes> differences{};
    for (const std::uint32_t j : changed) {
      const std::uint8_t* received = window_.received(j) + begin;
      const std::uint8_t* decoded = window_.decoded(j) + begin;
      for (std::size_t i = 0; i < end - begin; ++i) differences[i] |= received[i] ^ decoded[i];
    }
    std::vector<std::size_t> bad_words;
    std::size_t failures = 0;
    for (std::size_t at = begin; at < end; at += size) {
      const bool has_failed = any(&failed_[at]);
      failures += has_failed ? 1 : 0;
      if (has_failed || any(&differences[at - begin])) {
        bad_words.push_back(at);
      } else if (any(window_.decoded(0) + at) || any(window_.decoded(code_.n() - 1) + at)) {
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
    for (const std::uint32_t j : changed) window_.add_wrong_bytes(j, part, found_.files[j].wrong);
  }

  const ShardSet& set_;
  const Code& code_;
  ShardWindow window_;
  std::vector<std::uint8_t> saved_;
  std::vector<std::uint8_t> failed_;  ///< Not zero at the words of the window that were uncorrectable.
  Erasures lost_;                     ///< Of the stretch that is being decoded.
  std::uint64_t offset_ = 0;
  Survey found_;
};

}  // namespace

Survey survey_shards(const ShardSet& set, const ShardSink& sink) { return Surveyor(set).run(sink); }

}  // namespace alternant::tool
