// Chooses among a stream's alternatives at one start, and hands frames over.
#pragma once

#include "lib/streams/frame_judge.hpp"

namespace alternant::detail {

struct Choice {
  Reading reading{};
  Verdict verdict = Verdict::absent;
};

class FrameChooser {
 public:
  // The kinds and the window must outlive this, which is never moved.
  FrameChooser(const FrameKinds& kinds, const ReceiverOptions& options, BitWindow& window);
  FrameChooser(const FrameChooser&) = delete;

  std::span<FrameJudge> judges() { return judges_; }

  Choice try_at(const Start& start, Support support) {
    FrameJudge& judge = judges_[start.kind];
    Choice choice{judge.read(start, support)};
    choice.verdict = judge.judge(choice.reading, support);
    return choice;
  }
  // Among the kinds that pass the filter. One that `match` selects wins at once, and otherwise the most
  // evidence.
  template <std::predicate<std::size_t> Filter>
  Choice choose(Start start, Support support, Filter filter) {
    if (judges_.size() == 1) return filter(0) ? try_at(start, support) : Choice{};
    Choice best;
    for (start.kind = 0; start.kind < judges_.size(); ++start.kind) {
      if (!filter(start.kind)) continue;
      const Choice choice = try_at(start, support);
      if (choice.verdict == Verdict::sound && !judges_[start.kind].kind().matched.empty()) return choice;
      best = better(best, choice);
    }
    return best;
  }
  Choice better(const Choice& first, const Choice& second);
  // Of the frame that would come next, if it were of the same kind.
  Start after(const Reading& reading) const {
    const Start& start = reading.start;
    const std::uint32_t next = start.number + 1;
    return {reading.end(), start.kind, start.inverted,
            next == judges_[start.kind].kind().rules.block ? 0 : next};
  }

  // Counts the frame, and calls the handler unless it failed and is not to be kept.
  void hand_over(const Choice& choice);
  void use(const Receiver::Handler& handler) { handler_ = &handler; }
  void end_stream();
  ReceiverTotals& totals() { return totals_; }

 private:
  std::span<const std::uint8_t> message_of(const Reading& reading, bool has_failed);
  void pass_over_to(std::uint64_t at);

  BitWindow* window_;
  bool keeps_failed_;
  std::vector<FrameJudge> judges_;
  std::vector<std::uint8_t> message_;
  const Receiver::Handler* handler_ = nullptr;
  ReceiverTotals totals_;
  std::uint64_t covered_ = 0;  // To the end of the last frame.
};

}  // namespace alternant::detail
