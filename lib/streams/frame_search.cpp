#include "lib/streams/frame_search.hpp"

#include <limits>

namespace alternant::detail {
namespace {

constexpr std::size_t kMostHistoryBits = std::size_t{1} << 24;
constexpr std::size_t kMostSuspects = 64;
constexpr std::uint64_t kNoLimit = std::numeric_limits<std::uint64_t>::max();

FrameChooser& checked(FrameChooser& chooser) {
  for (const FrameJudge& judge : chooser.judges()) judge.require_searchable();
  return chooser;
}

}  // namespace

std::size_t FrameSearch::history_bits(const FrameKinds& kinds) {
  std::uint64_t bits = 0;
  for (const FrameKind& kind : kinds)
    bits = std::max(bits, std::uint64_t{history_frames(kind)} * kind.frame_bits());
  return static_cast<std::size_t>(std::min<std::uint64_t>(bits, kMostHistoryBits));
}

FrameSearch::FrameSearch(const FrameKinds& kinds, const ReceiverOptions& options, BitWindow& window,
                         FrameChooser& chooser)
    : kinds_(&kinds),
      window_(&window),
      chooser_(&checked(chooser)),
      history_(history_bits(kinds)),
      finder_(kinds, options) {
  for (const FrameJudge& judge : chooser.judges()) slack_ = std::max(slack_, judge.slack());
  suspects_.reserve(kMostSuspects);
}

void FrameSearch::restart() {
  finder_.restart();
  cursor_ = 0;
  lock_.reset();
  after_last_.reset();
}

void FrameSearch::run() {
  while (lock_ && lock_->is_fresh ? follow(*lock_) : scan()) {
  }
  if (window_->is_closed()) settle_suspects_before(kNoLimit, 0);
}

bool FrameSearch::follow(Lock& lock) {
  const Start next = lock.next;
  Choice choice = chooser_->choose(next, Support::frame_before, [&](std::size_t kind) {
    return chooser_->judges()[kind].may_be_at(next.at, next.inverted);
  });
  if (window_->is_starved()) return false;
  lock.is_fresh = false;
  if (choice.verdict != Verdict::sound) return true;
  accept(choice, Support::frame_before);
  if (kinds_->size() > 1) return true;
  Start last = choice.reading.start;
  const std::size_t bits = choice.reading.bits;
  for (FrameJudge& judge = chooser_->judges().front(); judge.read_next_sound(choice.reading); last.at += bits)
    chooser_->hand_over(choice);
  after_last_ = lock_after(last, bits);
  return true;
}

bool FrameSearch::scan() {
  const std::uint64_t limit = lock_ ? lock_->next.at + slack_ + 1 : kNoLimit;
  const auto [at, is_start] = finder_.next(*window_, cursor_, limit);
  cursor_ = std::max(cursor_, at);
  if (cursor_ > history_) {
    // These would be settled just so by any frame that is found from here on.
    const auto is_old = [&](const Suspect& suspect) {
      return suspect.start.at + suspect.bits < cursor_ - history_;
    };
    while (!suspects_.empty() && is_old(suspects_.front()))
      settle_suspects_before(suspects_.front().start.at + suspects_.front().bits, 0);
  }
  if (is_start) return try_start(at);
  return lock_ && (at == limit || window_->is_closed()) && spin_flywheel(*lock_);
}

bool FrameSearch::try_start(std::uint64_t at) {
  const bool is_expected = lock_ && lock_->next.at == at;
  const auto support_for = [&](bool inverted) {
    return is_expected && inverted == lock_->next.inverted ? Support::frame_before : Support::none;
  };
  Choice best;
  for (const bool inverted : {false, true}) {
    if (best.verdict == Verdict::sound && kinds_->size() == 1) break;
    const Choice choice =
        chooser_->choose({.at = at, .inverted = inverted}, support_for(inverted), [&](std::size_t kind) {
          // A kind's reading is still in use.
          const bool is_taken = best.verdict == Verdict::sound && best.reading.start.kind == kind;
          return !is_taken && finder_.may_start(*window_, kind, at, inverted);
        });
    best = chooser_->better(best, choice);
  }
  const Reading& reading = best.reading;
  const FrameJudge& judge = chooser_->judges()[reading.start.kind];
  const bool has_failed = best.verdict == Verdict::noise && finder_.has_beacon(reading.start.kind);
  const bool is_near_frames = after_last_ && at < after_last_->at + history_;
  const bool is_suspect =
      best.verdict == Verdict::doubtful ||
      (has_failed && (is_expected ||
                      judge.is_witnessed(reading, is_near_frames ? kEvidenceNearFrames : kEvidenceAnywhere)));
  if (window_->is_starved()) return false;

  cursor_ = at + 1;
  if (best.verdict == Verdict::sound) {
    accept(best, support_for(reading.start.inverted));
  } else if (is_suspect) {
    suspect(reading);
  } else if (has_failed && judge.kind().marker_bits > 0 && reading.marker_errors == 0) {
    ++chooser_->totals().stray_markers;
  }
  return true;
}

bool FrameSearch::spin_flywheel(Lock& lock) {
  const FrameKind& kind = (*kinds_)[lock.next.kind];
  const bool is_counted = lock.next.number == 0 || lock.misses <= most_misses_in_block(kind);
  const Choice choice = chooser_->choose(lock.next, Support::frame_before, [](std::size_t) { return true; });
  if (window_->is_starved()) return false;
  if (choice.verdict == Verdict::sound && is_counted) {
    accept(choice, Support::frame_before);
    return true;
  }
  const bool followed_match = std::exchange(lock.shows_match, shows_match(choice.reading));
  if (lock.shows_match && (lock.unseen == 0 || followed_match)) {
    suspect(choice.reading);
    if (lock_ && lock_->next.at > choice.reading.start.at) return true;
  }
  ++lock.misses;
  lock.next = chooser_->after({.start = lock.next, .bits = kind.frame_bits()});
  if (kinds_->size() > 1 || !kind.is_fixed() || ++lock.unseen * kind.frame_bits() >= history_) lock_.reset();
  return true;
}

void FrameSearch::suspect(const Reading& reading) {
  const Start& start = reading.start;
  if (!suspects_.empty() && start.at < suspects_.back().start.at + suspects_.back().bits / 2) return;
  if (suspects_.size() == kMostSuspects)
    settle_suspects_before(suspects_.front().start.at + suspects_.front().bits, 0);
  suspects_.push_back({start, reading.bits, reading.has_length()});
  const bool is_expected = lock_ && lock_->next == start;
  const std::size_t misses = is_expected ? lock_->misses + 1 : history_;
  lock_ = reading.has_length() ? std::optional(Lock{chooser_->after(reading), misses}) : std::nullopt;
}

// A frame that failed may still show its sync byte. That is so little that it counts only beside a frame, or
// twice in a row.
bool FrameSearch::shows_match(const Reading& reading) const {
  const FrameKind& kind = (*kinds_)[reading.start.kind];
  return kind.marker.empty() && !kind.matched.empty() && reading.has_length() &&
         kind.matches(reading.body, reading.start.number);
}

Start FrameSearch::earlier(Start start) const {
  const FrameKind& kind = (*kinds_)[start.kind];
  start.at -= kind.frame_bits();
  start.number = (start.number == 0 ? kind.rules.block : start.number) - 1;
  return start;
}

// Returns the earliest frame that leads up to this one.
Start FrameSearch::walk_back(const Start& from) {
  const FrameJudge& judge = chooser_->judges()[from.kind];
  const FrameKind& kind = judge.kind();
  const auto less = [](std::uint64_t at, std::size_t bits) { return at - std::min<std::uint64_t>(at, bits); };
  const std::uint64_t floor =
      std::max(less(from.at, history_), after_last_ ? less(after_last_->at, judge.slack()) : 0);
  Start first = from;
  std::size_t misses = 0;
  bool followed_match = true;
  for (Start start = from; kind.is_fixed() && start.at >= floor + kind.frame_bits();) {
    start = earlier(start);
    // A marker nearby says that the frame slipped, but not whether before its words or after them.
    const auto is_near = [&](const Suspect& suspect) {
      return suspect.start.at != start.at && suspect.start.at + slack_ >= start.at &&
             suspect.start.at <= start.at + slack_;
    };
    if (judge.symmetries().hides_shifts && std::ranges::any_of(suspects_, is_near)) break;
    const Choice choice = chooser_->try_at(start, Support::frame_after);
    const bool is_sound = choice.verdict == Verdict::sound;
    const bool is_counted = misses <= most_misses_in_block(kind);
    if (is_sound ? !is_counted : kind.matched.empty()) break;
    const bool is_there = is_sound || shows_match(choice.reading);
    if (is_sound || (is_there && followed_match)) first = start;
    followed_match = is_there;
    misses = is_sound ? 0 : misses + 1;
  }
  return first;
}

// Hands over those that end before a frame of so many bits, or nearly, and leaves the rest.
void FrameSearch::settle_suspects_before(std::uint64_t at, std::size_t bits) {
  while (!suspects_.empty()) {
    const Suspect suspect = suspects_.front();
    if (suspect.start.at + suspect.bits - std::min(suspect.bits, bits) / 2 > at) return;
    suspects_.erase(suspects_.begin());
    bridge_to(suspect.start);
    FrameReader& reader = chooser_->judges()[suspect.start.kind].reader();
    const std::size_t errors = reader.marker_errors(suspect.start.at, suspect.start.inverted).value_or(0);
    hand_over({suspect.has_length
                   ? reader.read(suspect.start, Effort::thorough)
                   : Reading{.start = suspect.start, .bits = suspect.bits, .marker_errors = errors},
               Verdict::doubtful});
  }
}

// Where the last frame and this one are a whole number of frames apart, those between are frames too.
void FrameSearch::bridge_to(const Start& start) {
  const FrameKind& kind = (*kinds_)[start.kind];
  if (!after_last_ || after_last_->at >= start.at || start.at - after_last_->at > history_ ||
      !kind.is_fixed())
    return;
  const std::uint64_t frames = (start.at - after_last_->at) / kind.frame_bits();
  const Start expected{after_last_->at + frames * kind.frame_bits(), after_last_->kind, after_last_->inverted,
                       static_cast<std::uint32_t>((after_last_->number + frames) % kind.rules.block)};
  if (expected != start) return;
  for (Start between = *after_last_; between.at < start.at;) {
    const Choice choice = chooser_->try_at(between, Support::both);
    between = chooser_->after(choice.reading);
    hand_over(choice);
  }
}

void FrameSearch::hand_over(const Choice& choice) {
  after_last_ = chooser_->after(choice.reading);
  chooser_->hand_over(choice);
}

void FrameSearch::accept(const Choice& choice, Support support) {
  const Start start = choice.reading.start;
  const std::size_t bits = choice.reading.bits;
  if (after_last_ && after_last_->at == start.at && suspects_.empty()) {
    hand_over(choice);
  } else {
    const Start first = walk_back(start);
    settle_suspects_before(first.at, bits);
    suspects_.clear();
    bridge_to(first);
    for (Start next = first; next.at < start.at; next = chooser_->after({.start = next, .bits = bits}))
      hand_over(chooser_->try_at(next, next == first ? Support::frame_after : Support::both));
    // Those readings have taken the place of this one.
    hand_over({chooser_->judges()[start.kind].read(start, support), Verdict::sound});
  }
  lock_after(start, bits);
}

Start FrameSearch::lock_after(const Start& start, std::size_t bits) {
  // The next frame starts within this one if bits were lost near its end.
  cursor_ = start.at + bits - std::min(slack_, bits / 2);
  return lock_.emplace(Lock{.next = chooser_->after({.start = start, .bits = bits}), .is_fresh = true}).next;
}

}  // namespace alternant::detail
