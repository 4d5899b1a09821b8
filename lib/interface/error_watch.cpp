// Each place keeps its latest streak: the frames since some first one, of which most had an error there. An
// error at a place that has fallen short of that starts a new one, so clean frames cost nothing.
#include <alternant/error_watch.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <utility>

namespace alternant {
namespace {

// Longer frames share these, and watch the places that get there first.
constexpr std::size_t kMostStreaks = std::size_t{1} << 16;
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
      t_(framing.code().t()),
      is_binary_(framing.code().q() == 2),
      streaks_(std::bit_ceil(static_cast<std::size_t>(
          std::min<std::uint64_t>(std::uint64_t{framing.words()} * framing.code().n(), kMostStreaks)))) {}

bool ErrorWatch::is_at_edge(std::size_t position, std::size_t symbols) const {
  return position < t_ || position + t_ >= symbols;
}

// Out of kShares. A bit that has slipped in from the next word is right half the time.
std::uint64_t ErrorWatch::least_share(bool at_edge) const { return is_binary_ && at_edge ? 8 : 21; }

std::optional<RecurringError> ErrorWatch::judge(const Streak& streak, std::uint64_t frames,
                                                bool at_edge) const {
  const double evidence = static_cast<double>(streak.surprise) -
                          entropy(static_cast<double>(streak.hits), static_cast<double>(frames)) -
                          std::log2(static_cast<double>(framing_.code().n()));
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

void ErrorWatch::add(const Framing& framing, std::span<const Outcome> outcomes, Corrections corrections,
                     ConstBuffer erased) noexcept {
  if (outcomes.empty() || corrections.values.size() != corrections.positions.size()) return;
  const std::size_t words = framing.words();
  const std::size_t share = corrections.positions.size() / outcomes.size();
  const std::size_t n = framing.code().n();
  for (std::size_t index = 0, frame = 0; index + words <= outcomes.size() && !found_; ++frame, ++frames_) {
    const std::size_t end = (frame + 1) * framing.frame_bytes();
    const std::uint8_t* flags = end <= erased.bytes ? erased.data + end - framing.frame_bytes() : nullptr;
    for (std::uint32_t word = 0; word < words; ++word, ++index) {
      const Outcome& outcome = outcomes[index];
      if (outcome.status != Status::corrected) continue;
      const std::size_t symbols = framing.symbols(word);
      const std::uint64_t surprise = std::bit_width(symbols / outcome.changed / 2);
      for (std::size_t at = index * share; at < index * share + std::min<std::size_t>(outcome.changed, share);
           ++at) {
        const std::uint32_t position = corrections.positions[at];
        if (flags != nullptr && framing.symbol(flags, word, position) != 0) continue;
        // Shortening keeps a symbol's distance from the end.
        Streak& streak = streaks_[(word * n + symbols - position) & (streaks_.size() - 1)];
        const bool at_edge = is_at_edge(position, symbols);
        if (kShares * (streak.hits + 1) < least_share(at_edge) * (frames_ - streak.first_frame + 1) ||
            streak.hits == 0) {
          streak = {
              frames_, 1, 0, surprise, word, static_cast<std::uint16_t>(position), corrections.values[at]};
          continue;
        }
        if (streak.word != word) continue;
        streak.repeats +=
            corrections.values[at] == std::exchange(streak.error, corrections.values[at]) ? 1 : 0;
        streak.surprise += surprise;
        if (++streak.hits % (at_edge ? kFewestHits : kFewestHitsInTheMiddle) == 0 && !found_)
          found_ = judge(streak, frames_ - streak.first_frame + 1, at_edge);
      }
    }
  }
}

std::optional<RecurringError> ErrorWatch::found() const noexcept {
  std::optional<RecurringError> found = found_;
  for (auto streak = streaks_.begin(); streak != streaks_.end() && !found; ++streak) {
    if (streak->hits < kFewestHits) continue;
    found = judge(*streak, frames_ - streak->first_frame,
                  is_at_edge(streak->position, framing_.symbols(streak->word)));
  }
  return found;
}

}  // namespace alternant
