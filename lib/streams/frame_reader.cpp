#include "lib/streams/frame_reader.hpp"

namespace alternant::detail {
namespace {

// Enough words for the lanes, and still within the second cache.
constexpr std::size_t kRunBytes = std::size_t{64} << 10;

}  // namespace

FrameReader::FrameReader(const FrameKind& kind, const ReceiverOptions& options, BitWindow& window)
    : kind_(&kind),
      window_(&window),
      body_bits_(kind.body.frame_bits()),
      body_bytes_(kind.body.frame_bytes()),
      message_bytes_(kind.body.message_bytes()),
      words_(kind.body.words()),
      marker_(kind.marker, kind.marker_bits, kind.sent_at),
      tail_(kind.tail, 8 * kind.tail.size()),
      longest_run_(kind.is_fixed() ? std::clamp<std::size_t>(kRunBytes / body_bytes_, 1, 1024) : 1),
      bodies_(kind, options, longest_run_),
      single_(kind.body, kind.most_bodies),
      rival_(single_),
      run_(kind.body, longest_run_),
      header_(kind.header ? std::make_unique<Header>(*kind.header, options) : nullptr),
      header_bytes_(divide_up(kind.header_bits, 8)) {
  match_evidence_ = static_cast<double>(count_bits(kind.matched));
}

Reading FrameReader::read(const Start& start, Effort effort, std::ptrdiff_t skew) {
  const std::optional<std::size_t> wrong = marker_errors(start.at, start.inverted);
  Reading reading{.start = start, .bits = kind_->lead_bits, .marker_errors = wrong.value_or(0)};
  if (!wrong || (skew < 0 && start.at + kind_->lead_bits < static_cast<std::uint64_t>(-skew))) return reading;
  Bodies& to = skew == 0 ? single_ : rival_;
  if (kind_->is_fixed())
    return skew == 0 ? read_fixed(reading, effort) : read_bodies(reading, body_bytes_, effort, skew, to);
  if (kind_->rules.length) {
    const std::optional<std::size_t> bytes = read_length(reading, effort);
    return bytes ? read_bodies(reading, *bytes, effort, skew, to) : reading;
  }
  return read_until_tail(reading, effort);
}

Reading FrameReader::read_fixed(Reading reading, Effort effort) {
  const Start& start = reading.start;
  const std::size_t step = kind_->lead_bits + body_bits_;
  const std::uint64_t ahead = start.at - run_start_.at;
  // A division would cost as much as all the rest.
  std::size_t slot = run_slot_ + (ahead == run_slot_ * step ? 0 : 1);
  const bool follows = ahead == slot * step && start.inverted == run_start_.inverted;
  if (!follows || slot >= run_count_) {
    if (!window_->holds(start.at + kind_->longest_span())) return reading;
    run_wanted_ = follows ? std::min(2 * run_wanted_, longest_run_) : 1;
    const std::uint64_t whole = (window_->end() - start.at - kind_->longest_span()) / step + 1;
    run_count_ = static_cast<std::size_t>(std::min<std::uint64_t>(run_wanted_, whole));
    run_start_ = start;
    exact_marker_at_ = 0;
    slot = 0;
    bodies_.read_run(*window_, source_of(start, 0), run_count_, run_);
  }
  run_slot_ = slot;
  conclude(reading, run_, slot, body_bytes_, true);
  const bool is_clean =
      reading.changed == 0 && (reading.state == Reading::State::decoded || reading.is_misnumbered);
  if (is_clean || effort != Effort::thorough || !bodies_.is_soft()) return reading;
  return read_bodies({.start = start, .marker_errors = reading.marker_errors}, body_bytes_, effort, 0,
                     single_);
}

std::optional<std::size_t> FrameReader::read_length(Reading& reading, Effort effort) {
  const FrameKind& kind = *kind_;
  const BodyReader::Source source{reading.start.at + kind.marker_bits, reading.start.inverted};
  if (!kind.rules.length || !window_->holds(source.at + kind.header_bits)) return std::nullopt;
  reading.state = Reading::State::failed;
  const Bits header(header_bytes_.data(), header_ ? header_->kind.order() : kind.order());
  if (header_) {
    if (!header_->reader.read(*window_, source, effort, header_->room, 0)) return std::nullopt;
    header_->kind.tables().message_to_data(header_->room.messages.data(), header.bytes);
    for (const Outcome& word : header_->room.outcomes) reading.changed += word.changed;
    reading.lead_and_tail_evidence = header_->reader.evidence().of(header_->room.outcomes);
  } else {
    window_->copy(source.at, kind.header_bits, source.inverted, header);
  }
  const auto bytes = static_cast<std::size_t>(std::int64_t{read_field(header, *kind.rules.length)} +
                                              kind.rules.length_extra);
  return bytes > kind.parity_bytes() && bytes <= body_bytes_ ? std::optional(bytes) : std::nullopt;
}

// A tail is made so that it does not decode, and may then have errors of its own.
Reading FrameReader::read_until_tail(Reading reading, Effort effort) {
  BodyReader::Source source = source_of(reading.start, 0);
  bool is_decoded = true;
  for (std::size_t count = 0; window_->holds(source.at + tail_.end()); ++count, source.at += body_bits_) {
    const std::size_t wrong = tail_.errors(*window_, source.at, source.inverted);
    const bool may_end = count > 0 && wrong <= tail_.count() / 8;
    const bool may_go_on =
        (!may_end || wrong > 0) && count < kind_->most_bodies && window_->holds(source.at + body_bits_);
    // Once one has failed, only the length is still of use.
    if (may_go_on && is_decoded &&
        bodies_.read(*window_, source, may_end ? Effort::quick : effort, single_, count))
      continue;
    if (may_end) {
      reading.lead_and_tail_evidence =
          wrong == 0 ? static_cast<double>(tail_.count()) : evidence_of_marker(tail_.count(), wrong);
      if (!is_decoded) return read_bodies(reading, count * body_bytes_, effort, 0, single_);
      conclude(reading, single_, 0, count * body_bytes_, true);
      return reading;
    }
    if (!may_go_on || effort == Effort::quick) break;
    is_decoded = false;
  }
  reading.state = Reading::State::failed;
  return reading;
}

Reading FrameReader::read_bodies(Reading reading, std::size_t bytes, Effort effort, std::ptrdiff_t skew,
                                 Bodies& to) {
  BodyReader::Source source = source_of(reading.start, skew);
  source.missing = bytes < body_bytes_ ? body_bytes_ - bytes : 0;
  const std::size_t count = divide_up(bytes, body_bytes_);
  if (!window_->holds(source.at + count * body_bits_ - 8 * source.missing + kind_->delayed_bits()))
    return {.start = reading.start};
  bool is_decoded = true;
  for (std::size_t slot = 0; slot < count; ++slot, source.at += body_bits_)
    is_decoded &= bodies_.read(*window_, source, effort, to, slot);
  conclude(reading, to, 0, bytes, is_decoded);
  return reading;
}

inline void FrameReader::conclude(Reading& reading, const Bodies& from, std::size_t slot, std::size_t bytes,
                                  bool is_decoded) const {
  const std::size_t count = bytes <= body_bytes_ ? 1 : bytes / body_bytes_;
  const std::size_t missing = count * body_bytes_ - bytes;
  reading.bits = kind_->lead_bits + count * body_bits_ - 8 * missing + 8 * kind_->tail.size();
  reading.body = {&from.frames[slot * body_bytes_], bytes};
  reading.message = {&from.messages[slot * message_bytes_ + missing], count * message_bytes_ - missing};
  reading.words = {&from.outcomes[slot * words_], count * words_};
  for (const Outcome& word : reading.words) {
    reading.changed += word.changed;
    is_decoded &= ok(word.status);
  }
  reading.is_misnumbered =
      is_decoded && !kind_->matched.empty() && !kind_->matches(reading.body, reading.start.number);
  reading.state = is_decoded && !reading.is_misnumbered ? Reading::State::decoded : Reading::State::failed;
}

bool FrameReader::read_next_between_markers(Reading& reading) {
  Start& start = reading.start;
  if (run_slot_ + 2 >= run_count_ || start.at != run_start_.at + run_slot_ * reading.bits) return false;
  start.at += reading.bits;
  if (start.at != exact_marker_at_ && marker_.errors(*window_, start.at, start.inverted) != 0) return false;
  if (marker_.errors(*window_, reading.end(), start.inverted) != 0) return false;
  exact_marker_at_ = reading.end();
  reading.marker_errors = reading.changed = 0;
  conclude(reading, run_, ++run_slot_, body_bytes_, true);
  return reading.state == Reading::State::decoded && (reading.changed == 0 || !bodies_.is_soft());
}

double FrameReader::evidence(const Reading& reading) const {
  return reading.lead_and_tail_evidence + match_evidence_ + evidence_of_words(reading);
}

double FrameReader::closer_evidence(const Reading& reading) {
  const std::span<const std::uint8_t> received =
      read_bodies(reading, reading.body.size(), Effort::copy, 0, rival_).body;
  const std::size_t missing = reading.body.size() < body_bytes_ ? body_bytes_ - reading.body.size() : 0;
  const double by_differences = bodies_.evidence().of_differences(
      reading.words.size(), received, reading.body, {&rival_.erased[missing], received.size()});
  return std::max(evidence(reading), reading.lead_and_tail_evidence + match_evidence_ + by_differences);
}

double FrameReader::evidence_of_clean_frame() const {
  const double of_header = header_ ? static_cast<double>(header_->room.outcomes.size()) *
                                         header_->reader.evidence().of_clean_word()
                                   : 0;
  return of_header + 8 * static_cast<double>(kind_->tail.size()) + match_evidence_ +
         static_cast<double>(words_) * bodies_.evidence().of_clean_word();
}

}  // namespace alternant::detail
