#include "lib/streams/body_reader.hpp"

#include <limits>
#include <tuple>

namespace alternant::detail {

BodyReader::BodyReader(const FrameKind& kind, const ReceiverOptions& options, std::size_t most)
    : kind_(&kind),
      decoder_(options.soft ? FrameDecoder(kind.body, options.decoder, *options.soft)
                            : FrameDecoder(kind.body, options.decoder)),
      evidence_(kind.body, kind.bits_checked_by_layers()),
      spread_(kind.is_delayed() ? (most + kind.latest) * kind.body.frame_bytes() : 0),
      llrs_(options.soft ? 8 * kind.body.frame_bytes() : 0) {}

template <std::invocable<std::uint64_t, std::size_t, Bits> Copy>
void BodyReader::copy_out(Source source, std::size_t count, std::uint8_t* to, Copy copy) {
  const FrameKind& kind = *kind_;
  const std::size_t bytes = kind.body.frame_bytes();
  if (kind.is_delayed()) {
    copy(source.at, 8 * (count - 1) * bytes + kind.longest_span(), Bits(spread_.data(), kind.order()));
    const std::uint32_t* const sent_at = kind.sent_at.data();
    for (const std::uint8_t* sent = spread_.data(); count > 0; --count, sent += bytes, to += bytes) {
      ALTERNANT_BY_FOURS
      for (std::size_t j = 0; j < bytes; ++j) to[j] = sent[sent_at[j]];
    }
  } else if (kind.frame_bits() == 8 * bytes) {
    copy(source.at, 8 * count * bytes, Bits(to, kind.order()));
  } else {
    for (std::size_t i = 0; i < count; ++i)
      copy(source.at + i * kind.frame_bits(), kind.body.frame_bits() - 8 * source.missing,
           Bits(to + i * bytes, kind.order()));
  }
}

ConstBuffer BodyReader::load(const BitWindow& window, Source source, std::size_t count, Bodies& to,
                             std::size_t slot) {
  const std::size_t bytes = kind_->body.frame_bytes();
  std::uint8_t* const frames = &to.frames[slot * bytes];
  std::uint8_t* const erased = &to.erased[slot * bytes];
  copy_out(source, count, frames, [&](std::uint64_t at, std::size_t bits, Bits out) {
    window.copy(at, bits, source.inverted, out);
  });
  // The stream has more to judge a marker by than the frame's decoder has.
  const std::vector<std::uint8_t>& marker = kind_->body.layout().marker;
  for (std::size_t at = 0; at < marker.size(); ++at) {
    for (std::size_t i = 0, byte = marker[at]; i < count; ++i)
      frames[i * bytes + at] = static_cast<std::uint8_t>(byte);
  }
  if (source.missing > 0) kind_->lengthen(frames, bytes - source.missing);
  if (!window.has_erasures_from(source.at)) return {};

  copy_out(source, count, erased + source.missing,
           [&](std::uint64_t at, std::size_t bits, Bits out) { window.copy_erasures(at, bits, out); });
  std::fill_n(erased, source.missing, 0);
  return is_all(0, erased, count * bytes) ? ConstBuffer() : ConstBuffer(erased, count * bytes);
}

void BodyReader::read_run(const BitWindow& window, Source source, std::size_t count, Bodies& to) {
  const Framing& body = kind_->body;
  const ConstBuffer erased = load(window, source, count, to, 0);
  const Buffer frames(to.frames.data(), count * body.frame_bytes());
  std::ignore = decoder_.decode(frames, std::span(to.outcomes).first(count * body.words()), erased);
  std::ignore = decoder_.extract_messages(frames, {to.messages.data(), count * body.message_bytes()});
}

// The frame has the signs already, with whatever was done to them.
void BodyReader::write_llrs(const BitWindow& window, Source source, const std::uint8_t* frame) {
  const FrameKind& kind = *kind_;
  const Bits signs(frame, kind.order());
  const float* sent = window.confidences(source.at);
  for (std::size_t bit = 0; bit < kind.body.frame_bits(); ++bit) {
    const float confidence = bit < 8 * source.missing ? std::numeric_limits<float>::infinity()
                             : kind.is_delayed()      ? sent[8 * std::size_t{kind.sent_at[bit / 8]} + bit % 8]
                                                      : sent[bit - 8 * source.missing];
    llrs_[bit] = confidence * (signs.get(bit) ? -1.0F : 1.0F);
  }
}

bool BodyReader::read(const BitWindow& window, Source source, Effort effort, Bodies& to, std::size_t slot) {
  const Framing& body = kind_->body;
  const Buffer frame(&to.frames[slot * body.frame_bytes()], body.frame_bytes());
  const std::span<Outcome> outcomes = std::span(to.outcomes).subspan(slot * body.words(), body.words());
  const ConstBuffer erased = load(window, source, 1, to, slot);
  Status status = Status::uncorrectable;
  if (effort == Effort::copy) {
    std::ranges::fill(outcomes, Outcome{status});
    if (erased.bytes == 0) std::fill_n(&to.erased[slot * frame.bytes], frame.bytes, 0);
  } else {
    status = decoder_.decode(frame, outcomes, erased).status;
  }
  // Known erasures may use all the parity, which soft decoding would refuse.
  if (effort == Effort::thorough && is_soft() && status != Status::clean &&
      (erased.bytes == 0 || !ok(status))) {
    load(window, source, 1, to, slot);
    write_llrs(window, source, frame.data);
    status = decoder_.decode_soft(llrs_, frame, outcomes).status;
  }
  std::ignore =
      decoder_.extract_messages(frame, {&to.messages[slot * body.message_bytes()], body.message_bytes()});
  return (source.missing == 0 || kind_->shorten(frame.data, frame.bytes - source.missing)) && ok(status);
}

}  // namespace alternant::detail
