#include "lib/streams/frame_chooser.hpp"

namespace alternant::detail {

FrameChooser::FrameChooser(const FrameKinds& kinds, const ReceiverOptions& options, BitWindow& window)
    : window_(&window), keeps_failed_(options.keep_failed || !options.search) {
  for (const FrameKind& kind : kinds) {
    judges_.emplace_back(kind, options, window, judges_);
    message_.resize(std::max(message_.size(), kind.longest_message()));
  }
}

Choice FrameChooser::better(const Choice& first, const Choice& second) {
  if (first.verdict != second.verdict) return first.verdict > second.verdict ? first : second;
  const Reading& a = first.reading;
  const Reading& b = second.reading;
  if (first.verdict == Verdict::sound)
    return judges_[b.start.kind].evidence(b) > judges_[a.start.kind].evidence(a) ? second : first;
  if (a.marker_errors != b.marker_errors) return a.marker_errors < b.marker_errors ? first : second;
  if (a.bits == b.bits) return first;
  // Both failed, and nothing says how long the frame is.
  return {{a.start, a.state, false, judges_[a.start.kind].kind().marker_bits, a.marker_errors},
          first.verdict};
}

std::span<const std::uint8_t> FrameChooser::message_of(const Reading& reading, bool has_failed) {
  const FrameKind& kind = judges_[reading.start.kind].kind();
  if (kind.scrambler.empty() && !has_failed) return reading.message;
  const std::span<std::uint8_t> message(message_.data(), reading.message.size());
  std::ranges::copy(reading.message, message.begin());
  kind.scramble(message, reading.start.number);
  if (!has_failed) return message;
  kind.write_match(message);
  const Range flag = kind.rules.flag.value_or(Range{});
  for (std::size_t bit = 0; bit < flag.bits; ++bit)
    Bits(message_.data(), kind.order()).set(static_cast<std::size_t>(piece_start(flag, 0, 0)) + bit, true);
  return message;
}

void FrameChooser::pass_over_to(std::uint64_t at) {
  if (at <= covered_) return;
  totals_.passed_over += at - covered_;
  ++totals_.gaps;
}

void FrameChooser::hand_over(const Choice& choice) {
  const bool has_failed = choice.verdict != Verdict::sound;
  const Start& start = choice.reading.start;
  pass_over_to(start.at);
  covered_ = choice.reading.end();
  const std::size_t changed = has_failed ? 0 : choice.reading.changed;
  ++(has_failed ? totals_.failed : changed > 0 ? totals_.corrected : totals_.clean);
  totals_.changed += changed;
  totals_.inverted += start.inverted ? 1 : 0;
  if (has_failed && !keeps_failed_) return;

  // Corrections that were refused are undone. Those of the other words of a frame that failed are kept.
  FrameJudge& judge = judges_[start.kind];
  const bool was_refused =
      has_failed && choice.reading.has_length() &&
      std::ranges::all_of(choice.reading.words, [](const Outcome& word) { return ok(word.status); });
  std::optional<Reading> undone;
  const Reading& reading =
      was_refused ? undone.emplace(judge.reader().read_as_received(choice.reading)) : choice.reading;
  (*handler_)({.status = has_failed    ? Status::uncorrectable
                         : changed > 0 ? Status::corrected
                                       : Status::clean,
               .offset = start.at,
               .bits = reading.bits,
               .lead_bits = judge.kind().lead_bits,
               .alternative = start.kind,
               .number = start.number,
               .inverted = start.inverted,
               .marker_errors = reading.marker_errors,
               .changed = changed,
               .message = message_of(reading, has_failed),
               .body = reading.body,
               .words = reading.words});
}

void FrameChooser::end_stream() {
  // Neither what empties the delay lines nor what fills the last byte is lost.
  const std::uint64_t expected = covered_ == 0 ? 0 : covered_ + judges_.front().kind().delayed_bits() + 7;
  if (window_->end() > expected) pass_over_to(window_->end());
  covered_ = 0;
  for (FrameJudge& judge : judges_) judge.reader().restart();
}

}  // namespace alternant::detail
