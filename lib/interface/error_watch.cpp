// Each place keeps its latest streak: the frames since some first one, of which most had an error there. An
// error at a place that has fallen short of that starts a new one, so clean frames cost nothing.
#include <alternant/error_watch.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

#include "lib/frames/frame_tables.hpp"
#include "lib/interface/access.hpp"

namespace alternant {
namespace {

// Longer frames share these, and watch the places that get there first.
constexpr std::size_t kMostStreaks = std::size_t{1} << 16;
// A streak lasts while 21 in 24 of its frames have the error.
constexpr std::uint64_t kLeastShare = 21;
constexpr std::uint64_t kShares = 24;
constexpr std::uint64_t kFewestHits = 8;
// A stuck bit under changing data is wrong half the time, which is no such run but once in 2^33 frames.
constexpr std::uint64_t kFewestHitsInTheMiddle = 64;
constexpr double kLeastBitsOfEvidence = 32;

// At least log₂ of the ways to choose `hits` of the `frames`.
double entropy(double hits, double frames) {
  const double misses = frames - hits;
  return hits * std::log2(frames / hits) + (misses > 0 ? misses * std::log2(frames / misses) : 0);
}

}  // namespace

ErrorWatch::ErrorWatch(const Framing& framing)
    : framing_(framing),
      // A bit that has slipped in from the next word is right half the time.
      shape_{framing.code().n(), framing.code().t(), framing.code().q() == 2 ? kShares / 3 : kLeastShare},
      streaks_(std::bit_ceil(static_cast<std::size_t>(
          std::min<std::uint64_t>(std::uint64_t{framing.words()} * framing.code().n(), kMostStreaks)))) {}

std::optional<RecurringError> ErrorWatch::judge(const Streak& streak, std::uint64_t frames,
                                                bool at_edge) const {
  const double evidence = static_cast<double>(streak.surprise) -
                          entropy(static_cast<double>(streak.hits), static_cast<double>(frames)) -
                          std::log2(static_cast<double>(shape_.n));
  const bool is_same = 4 * streak.repeats >= 3 * streak.hits && 4 * streak.hits >= 3 * frames;
  // Changing errors in the middle of a word are a bad column, which the code is right to correct.
  if (evidence < kLeastBitsOfEvidence || (!is_same && !at_edge)) return std::nullopt;
  return RecurringError{is_same ? RecurringError::Kind::same_error : RecurringError::Kind::at_edge,
                        streak.word,
                        streak.position,
                        streak.first_frame,
                        frames,
                        streak.hits};
}

// Out of line, since noise seldom comes here.
[[gnu::noinline]] void ErrorWatch::extend(Streak& streak, std::uint64_t frame, Element error,
                                          std::uint64_t surprise, bool at_edge) {
  streak.repeats += error == std::exchange(streak.error, error) ? 1 : 0;
  streak.surprise += surprise;
  if (++streak.hits % (at_edge ? kFewestHits : kFewestHitsInTheMiddle) == 0 && !found_)
    found_ = judge(streak, frame - streak.first_frame + 1, at_edge);
}

void ErrorWatch::add(const Framing& framing, std::span<const Outcome> outcomes, Corrections corrections,
                     ConstBuffer erased) noexcept {
  if (found_ || outcomes.empty() || corrections.values.size() != corrections.positions.size()) return;
  const detail::Placement& placement = detail::Access::tables(framing)->placement;
  const std::size_t words = framing.words();
  const std::size_t count = outcomes.size() / words;
  const std::size_t share = corrections.positions.size() / outcomes.size();
  const std::size_t frame_bytes = framing.frame_bytes();
  const bool has_erasures = erased.bytes == count * frame_bytes;
  // Copies, which no store to a streak can be thought to change.
  const Shape shape = shape_;
  const std::span<Streak> streaks = streaks_;
  const std::uint64_t first_frame = std::exchange(frames_, frames_ + count);
  for (std::size_t i = 0, index = 0; i < count; ++i) {
    for (std::uint32_t word = 0; word < words; ++word, ++index) {
      if (outcomes[index].status != Status::corrected) continue;
      const std::size_t changed = outcomes[index].changed;
      const std::size_t symbols = placement.positions(word).size();
      // At most log₂(symbols / changed).
      const std::uint64_t surprise = std::bit_width(symbols >> std::bit_width(changed - 1) >> 1);
      for (std::size_t at = index * share, end = at + std::min(changed, share); at < end; ++at) {
        const std::uint32_t position = corrections.positions[at];
        if (has_erasures && placement.symbol(erased.data + i * frame_bytes, word, position) != 0) continue;
        // Shortening keeps a symbol's distance from the end.
        Streak& streak = streaks[(word * shape.n + symbols - position) & (streaks.size() - 1)];
        const bool at_edge = shape.is_at_edge(position, symbols);
        const std::uint64_t frame = first_frame + i;
        const std::uint64_t least_share = at_edge ? shape.least_share_at_edge : kLeastShare;
        if (kShares * (streak.hits + 1) < least_share * (frame - streak.first_frame + 1) ||
            streak.hits == 0) {
          streak = {
              frame, 1, 0, surprise, word, static_cast<std::uint16_t>(position), corrections.values[at]};
        } else if (streak.word == word) {
          extend(streak, frame, corrections.values[at], surprise, at_edge);
        }
      }
    }
  }
}

std::optional<RecurringError> ErrorWatch::found() const noexcept {
  std::optional<RecurringError> found = found_;
  for (auto streak = streaks_.begin(); streak != streaks_.end() && !found; ++streak) {
    if (streak->hits < kFewestHits) continue;
    found = judge(*streak, frames_ - streak->first_frame,
                  shape_.is_at_edge(streak->position, framing_.symbols(streak->word)));
  }
  return found;
}

}  // namespace alternant
