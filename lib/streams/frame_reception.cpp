#include "lib/streams/frame_reception.hpp"

namespace alternant::detail {
namespace {

constexpr std::size_t kUncounted = ~std::size_t{0} / 2;

// A frame that fails waits for one history, and may then bridge another. The rest is for looking ahead: to
// the frame that the flywheel expects, and to those that speak for it.
std::size_t bits_to_keep(const FrameKinds& kinds, const ReceiverOptions& options) {
  std::size_t span = 0;
  for (const FrameKind& kind : kinds) span = std::max(span, kind.longest_span());
  return (options.search ? 2 * FrameSearch::history_bits(kinds) : 0) +
         (FrameJudge::kMostFramesAhead + 4) * span + 64;
}

}  // namespace

FrameReception::FrameReception(std::shared_ptr<const FrameKinds> kinds, const ReceiverOptions& options)
    : Reception(bits_to_keep(*kinds, options), options.soft.has_value(),
                kinds->front().tables().tables.units.kernels()),
      kinds_(std::move(kinds)),
      chooser_(*kinds_, options, window()),
      misses_(kUncounted) {
  if (options.search) search_.emplace(*kinds_, options, window(), chooser_);
}

bool FrameReception::take_aligned_frame(const Start& next) {
  const auto has_marker = [&](std::size_t kind) { return chooser_.judges()[kind].may_be_at(next.at, false); };
  Choice choice = chooser_.choose(next, Support::alignment, has_marker);
  const auto is_marked = [&](const FrameJudge& each) { return each.may_be_at(next.at, false); };
  if (choice.verdict == Verdict::absent && std::ranges::none_of(chooser_.judges(), is_marked))
    choice = chooser_.choose(next, Support::alignment, [](std::size_t) { return true; });
  FrameJudge& judge = chooser_.judges()[choice.reading.start.kind];
  const FrameKind& kind = judge.kind();
  const bool seems_shifted = choice.verdict == Verdict::sound && kind.marker_bits == 0 &&
                             !kind.is_delayed() && judge.may_be_shifted(choice.reading, Support::alignment);
  if (window().is_starved() || choice.verdict == Verdict::absent) return false;

  // Once is noise, and twice a stream that does not start with a frame.
  if (std::exchange(seemed_shifted_, seems_shifted) && seems_shifted) choice.verdict = Verdict::doubtful;
  // Only `match` can contradict the count. Without it, the count is the user's word.
  const bool is_counted = next.number == 0 || kind.matched.empty() || misses_ <= most_misses_in_block(kind);
  if (!is_counted) choice.verdict = Verdict::doubtful;
  misses_ = choice.verdict == Verdict::sound ? 0
            : choice.reading.is_misnumbered  ? kUncounted
                                             : std::min(misses_ + 1, kUncounted);
  next_ = choice.reading.has_length() ? std::optional(chooser_.after(choice.reading)) : std::nullopt;
  chooser_.hand_over(choice);
  return true;
}

void FrameReception::run() {
  if (search_) return search_->run();
  while (next_ && take_aligned_frame(Start(*next_))) {
  }
}

void FrameReception::end_stream() {
  chooser_.end_stream();
  if (search_) search_->restart();
  next_ = Start{};
  misses_ = kUncounted;
  seemed_shifted_ = false;
}

}  // namespace alternant::detail
