#include "lib/streams/frame_judge.hpp"

#include <cmath>

#include "lib/streams/beacon.hpp"

namespace alternant::detail {
namespace {

// Noise makes so many bits wrong in a row too seldom to matter.
constexpr std::size_t kInvertedRun = 12;

}  // namespace

FrameJudge::FrameJudge(const FrameKind& kind, const ReceiverOptions& options, BitWindow& window,
                       const std::vector<FrameJudge>& judges)
    : kind_(&kind),
      window_(&window),
      judges_(&judges),
      reader_(kind, options, window),
      symmetries_(kind),
      is_soft_(options.soft.has_value()),
      has_short_cut_(kind.is_fixed() && kind.rules.block == 1 &&
                     static_cast<double>(kind.marker_bits) >= kEvidenceBesideFrame),
      tolerance_(options.marker_errors.value_or(usual_marker_errors(kind.marker_bits))),
      slack_(std::min(kind.body.code().r() * kind.body.words() * symmetries_.symbol_bits,
                      kind.body.frame_bits() / 2) +
             8 * kind.tail.size()),
      first_word_bit_(8 * kind.body.layout().marker.size()) {
  for (std::size_t errors = 0; errors <= kind.marker_bits; ++errors)
    marker_evidence_.push_back(2 * errors < kind.marker_bits ? evidence_of_marker(kind.marker_bits, errors)
                                                             : 0);
  const Bits used(kind.body.used_in_frame().data(), kind.order());
  while (!used.get(first_word_bit_)) ++first_word_bit_;
  while (!used.get(kind.body.frame_bits() - 1 - bits_after_words_)) ++bits_after_words_;
}

void FrameJudge::require_searchable() const {
  const FrameKind& kind = *kind_;
  const auto refuse = [](const std::string& reason) {
    throw Error("these frames cannot be searched for: " + reason);
  };
  const bool has_beacon = Beacon::of(kind, std::nullopt).has_value();
  if (!has_beacon && kind.is_delayed()) refuse("with delay they need a marker, or a match");
  if (!has_beacon && (symmetries_.hides_shifts || symmetries_.hides_inversion)) {
    refuse(std::string("they have no marker, and their words still decode when they are ") +
           (symmetries_.hides_shifts ? "shifted" : "inverted") +
           "; give the marker that is sent before them");
  }
  const std::span<const std::uint8_t> values = kind.match_values;
  for (std::size_t number = 1, size = kind.matched.size(); number < kind.rules.block; ++number) {
    if (!has_beacon || std::ranges::equal(values.first(size), values.subspan(number * size, size)))
      refuse(
          "nothing shows which is the first of its block; give a match that the scrambler changes there "
          "alone");
  }
  const double evidence = marker_evidence(0) + reader_.evidence_of_clean_frame();
  if (evidence < kEvidenceAnywhere + std::log2(judges_->size())) {
    refuse("their marker and parity check only " + std::to_string(static_cast<int>(evidence)) +
           " bits, and noise would pass for frames with fewer than " +
           std::to_string(static_cast<int>(std::ceil(kEvidenceAnywhere + std::log2(judges_->size())))));
  }
}

Reading FrameJudge::read(const Start& start, Support support) {
  if (!is_soft_ && kind_->tail.empty()) return reader_.read(start, Effort::quick);
  const std::size_t errors = reader_.marker_errors(start.at, start.inverted).value_or(0);
  const bool is_likely = support == Support::none
                             ? kind_->is_delayed() || (kind_->marker_bits > 0 && errors <= tolerance_ / 2)
                         : support == Support::frame_before ? errors <= kind_->marker_bits / 4
                                                            : true;
  return reader_.read(start, is_likely ? Effort::thorough : Effort::quick);
}

double FrameJudge::next_marker(std::uint64_t at, bool inverted) const {
  double best = 0;
  for (const FrameJudge& next : *judges_) {
    const std::optional<std::size_t> errors =
        next.kind_->marker_bits > 0 ? next.reader_.marker_errors(at, inverted) : std::nullopt;
    if (errors && *errors <= next.tolerance_) best = std::max(best, next.marker_evidence(*errors));
  }
  return best;
}

bool FrameJudge::is_witnessed(const Reading& reading, double needed) const {
  const double own = marker_evidence(reading.marker_errors) + reading.lead_and_tail_evidence;
  return own >= needed ||
         (reading.has_length() && own + next_marker(reading.end(), reading.start.inverted) >= needed);
}

bool FrameJudge::has_evidence(const Reading& reading, Support support) {
  const double needed = support == Support::none   ? kEvidenceAnywhere + std::log2(judges_->size())
                        : support == Support::both ? kEvidenceBetweenFrames
                                                   : kEvidenceBesideFrame;
  const double lacking = needed - marker_evidence(reading.marker_errors);
  if (reader_.evidence(reading) >= lacking) return true;
  const double closer = reader_.closer_evidence(reading);
  if (closer >= lacking || support == Support::frame_after || support == Support::both)
    return closer >= lacking;
  if (kind_->marker_bits > 0) return closer + next_marker(reading.end(), reading.start.inverted) >= lacking;
  return support == Support::none && closer + next_frames(reading, lacking - closer) >= lacking;
}

// With no marker, the frames that follow must speak for a weak one.
double FrameJudge::next_frames(const Reading& reading, double enough) {
  double sum = 0;
  for (std::size_t ahead = 1; ahead <= kMostFramesAhead && sum < enough; ++ahead) {
    const Reading next =
        reader_.read(reading.start, Effort::quick, static_cast<std::ptrdiff_t>(ahead * reading.bits));
    if ((next.state != Reading::State::decoded && !next.is_misnumbered) || is_dead(next)) break;
    sum += reader_.evidence_of_words(next);
  }
  return sum;
}

// A dead link decodes at every start. So does a preamble, in a word of full length: that may have a period of
// 1, 3, 5 or 15 bytes.
bool FrameJudge::is_dead(const Reading& reading) const {
  const std::uint8_t* words = &reading.body[first_word_bit_ / 8];
  const std::size_t whole = std::max<std::size_t>(end_of_words(reading) / 8 - first_word_bit_ / 8, 1);
  const auto has_period = [&](std::size_t bytes) {
    return whole >= 2 * bytes && std::equal(words + bytes, words + whole, words);
  };
  return is_all(0, words, whole) || is_all(0xff, words, whole) || has_period(kind_->body.words()) ||
         has_period(15 * kind_->body.words());
}

// The parity of such a body proves nothing, and the noise before it has many places for a marker.
bool FrameJudge::may_be_idle(const Reading& reading, Support support) const {
  if (!is_marked(reading)) return is_dead(reading);
  return support == Support::none && reading.changed + reading.marker_errors > 0 && is_dead(reading) &&
         !is_witnessed(reading, kEvidenceBesideFrame);
}

Verdict FrameJudge::judge_closely(const Reading& reading, Support support) {
  const bool is_given = support == Support::alignment && reading.marker_errors <= kind_->marker_bits / 4;
  if (is_given && kind_->marker_bits == 0) return Verdict::sound;
  if (!is_given && (may_be_idle(reading, support) || !has_evidence(reading, support))) return Verdict::noise;
  if (marker_may_lie(reading, support) || (!is_given && has_likelier_start(reading))) return Verdict::noise;
  if (kind_->is_delayed() || support == Support::both) return Verdict::sound;
  if (!is_given && may_have_died(reading)) return Verdict::doubtful;
  return may_be_shifted(reading, support) || (support != Support::frame_after && may_be_inverted(reading))
             ? Verdict::doubtful
             : Verdict::sound;
}

// A frame that falls silent early is corrected to silence, with its own first symbols as the errors.
bool FrameJudge::may_have_died(const Reading& reading) const {
  return reading.changed > 0 && is_wrong(reading, first_word_bit_, symmetries_.symbol_bits) &&
         is_dead(reading) && next_marker(reading.end(), reading.start.inverted) == 0;
}

// Where the code cannot confirm the start or the polarity, something of the marker must, or the next one.
bool FrameJudge::marker_may_lie(const Reading& reading, Support support) const {
  const std::size_t bits = kind_->marker_bits;
  if (reading.marker_errors <= bits / 4) return false;
  // The frame after it lends it its kind, and one kind's words may be words of another.
  const bool is_followed = support == Support::frame_after || support == Support::both;
  if (is_followed && judges_->size() > 1) return true;
  if (!symmetries_.hides_shifts && !symmetries_.hides_inversion) return false;
  if (symmetries_.hides_inversion && bits - reading.marker_errors <= bits / 4) return true;
  if (is_followed) return false;
  bool ends_whole = bits >= 32 && !kind_->is_delayed();
  for (std::size_t bit = bits / 2; ends_whole && bit < bits; ++bit)
    ends_whole = !is_marker_wrong(reading.start, bit);
  return !ends_whole && next_marker(reading.end(), reading.start.inverted) == 0;
}

// A weak body may be "corrected" out of the idle bits and the true marker, and then the tail speaks for it.
bool FrameJudge::has_likelier_start(const Reading& reading) const {
  if (kind_->tail.empty()) return false;
  const std::size_t words = kind_->body.words();
  double own = marker_evidence(reading.marker_errors);
  std::uint64_t at = reading.start.at;
  for (std::size_t word = 0; word + words < reading.words.size() && own < marker_evidence(0); word += words) {
    const auto body = reading.words.subspan(word, words);
    if (std::ranges::all_of(body, [](const Outcome& each) { return each.changed == 0; }))
      own += reader_.evidence_of_words({.words = body});
    at += kind_->body.frame_bits();
    if (next_marker(at, reading.start.inverted) > own) return true;
  }
  return false;
}

bool FrameJudge::is_marker_wrong(const Start& start, std::size_t bit) const {
  return (window_->bit_at(start.at + bit) != start.inverted) !=
         Bits(kind_->marker.data(), Order::msb).get(bit);
}

std::size_t FrameJudge::end_of_words(const Reading& reading) const {
  return reading.bits - kind_->lead_bits - 8 * kind_->tail.size() - bits_after_words_;
}

bool FrameJudge::is_same(const Reading& reading, std::size_t received, std::size_t decoded,
                         std::size_t bits) const {
  const Bits body(reading.body.data(), kind_->order());
  const std::uint64_t at = reading.start.at + kind_->lead_bits + received;
  if (!window_->holds(at + bits)) return false;
  bool differs = false;
  for (std::size_t i = 0; i < bits; ++i)
    differs |= (window_->bit_at(at + i) != reading.start.inverted) != body.get(decoded + i);
  return !differs;
}

bool FrameJudge::is_zero(const Reading& reading, std::size_t bit, std::size_t bits) const {
  const std::span<const std::uint8_t> mask = kind_->body.mask();
  for (std::size_t each = bit; each < bit + bits; ++each) {
    if (Bits(reading.body.data(), kind_->order()).get(each) !=
        (!mask.empty() && Bits(mask.data(), kind_->order()).get(each)))
      return false;
  }
  return true;
}

// A change of polarity near the start leaves a run of wrong bits on one side of the marker's end.
bool FrameJudge::may_be_inverted(const Reading& reading) const {
  if (!symmetries_.hides_inversion) return false;
  const Start& start = reading.start;
  std::size_t run = 0;
  while (run < kInvertedRun && first_word_bit_ + run < end_of_words(reading) &&
         is_wrong(reading, first_word_bit_ + run, 1))
    ++run;
  for (std::size_t bit = kind_->marker_bits; bit-- > 0 && is_marker_wrong(start, bit);) ++run;
  if (run == 0 || next_marker(reading.end(), start.inverted) > 0) return false;
  return run >= kInvertedRun || next_marker(reading.end(), !start.inverted) > 0;
}

// A frame that is read a symbol too early or too late has an error at that end, which its rival has not.
bool FrameJudge::may_be_shifted(const Reading& reading, Support support) {
  if (!kind_->tail.empty()) return false;
  const std::size_t symbol = symmetries_.symbol_bits;
  const bool starts_wrong = reading.changed > 0 && is_wrong(reading, first_word_bit_, symbol);
  const bool ends_wrong = reading.changed > 0 && is_wrong(reading, end_of_words(reading) - symbol, symbol);
  // With nothing else to go by, a rival that is as good is too good.
  const bool stands_alone = kind_->marker_bits == 0 && support == Support::none;
  if (!starts_wrong && !ends_wrong && !stands_alone) return false;
  const bool is_followed =
      support == Support::frame_after || next_marker(reading.end(), reading.start.inverted) > 0;
  const auto loses_to = [&](std::ptrdiff_t skew, bool has_error_there) {
    if (!has_error_there && !stands_alone) return false;
    const Reading rival = reader_.read(reading.start, Effort::quick, skew);
    // A rival that the stream cuts off can still be ruled out: a shortened word is shifted over a zero.
    if (rival.state == Reading::State::absent)
      return stands_alone && has_error_there &&
             is_zero(reading, skew > 0 ? first_word_bit_ : end_of_words(reading) - symbol, symbol);
    return rival.state == Reading::State::decoded && rival.changed < reading.changed + (stands_alone ? 1 : 0);
  };
  const auto skew = static_cast<std::ptrdiff_t>(symbol);
  if (!is_followed && loses_to(skew, starts_wrong) &&
      (!is_marked(reading) || may_have_gained_symbols(reading)))
    return true;
  if (!is_marked(reading) && loses_to(-skew, ends_wrong)) return true;
  return kind_->marker_bits > 0 && !is_followed && (starts_wrong || ends_wrong) &&
         may_have_lost_symbols(reading, starts_wrong);
}

// The rival is better by chance for one noisy frame in 4,000, so a good marker asks for a second sign: no
// other error, the next marker a symbol late, or the second symbol where a shift would have put it.
bool FrameJudge::may_have_gained_symbols(const Reading& reading) const {
  const std::size_t symbol = symmetries_.symbol_bits;
  const std::size_t second = first_word_bit_ + symbol;
  return reading.changed == 1 || next_marker(reading.end() + symbol, reading.start.inverted) > 0 ||
         is_same(reading, first_word_bit_, second, symbol) ||
         is_same(reading, end_of_words(reading) + symbol, second, symbol);
}

// Symbols that are lost near the end make a longer run of errors there than their number, and the frame is
// right. Those lost near the start make just as long a run, which is the frame's first symbols come round.
bool FrameJudge::may_have_lost_symbols(const Reading& reading, bool starts_wrong) const {
  const std::size_t symbol = symmetries_.symbol_bits;
  const std::size_t end = end_of_words(reading);
  const std::size_t most = std::min(slack_, (end - first_word_bit_) / 2);
  for (std::size_t lost = symbol; lost <= most; lost += symbol) {
    if (is_wrong(reading, end - lost - symbol, symbol)) continue;
    if (next_marker(reading.end() - lost, reading.start.inverted) > 0) return true;
  }
  if (!starts_wrong || !symmetries_.hides_shifts || !is_wrong(reading, end - symbol, symbol)) return false;
  std::size_t run = symbol;
  while (run < most && is_wrong(reading, end - run - symbol, symbol)) run += symbol;
  return is_same(reading, first_word_bit_, end - run, symbol);
}

}  // namespace alternant::detail
