#include "lib/streams/frame_transmission.hpp"

#include <tuple>

#include "lib/field/integers.hpp"

namespace alternant::detail {
namespace {

// The field may be too narrow to count a whole body.
std::size_t most_message_bytes(const FrameKind& kind) {
  if (!kind.rules.length) return kind.longest_message();
  const auto counted =
      static_cast<std::size_t>((std::int64_t{1} << kind.rules.length->bits) - 1 + kind.rules.length_extra);
  return std::min(kind.longest_message(), counted - kind.parity_bytes());
}

// Of the message that carries so many bytes.
std::size_t padded_bytes(const FrameKind& kind, std::size_t bytes) {
  if (!kind.rules.length) return round_up(bytes, kind.body.message_bytes());
  const auto least = static_cast<std::size_t>(std::max(kind.rules.length_extra, 0));
  return std::max(bytes + kind.parity_bytes(), least) - kind.parity_bytes();
}

}  // namespace

FrameTransmission::FrameTransmission(const Framing& framing) : kinds_(kinds_of(framing)) {
  for (const FrameKind& kind : *kinds_) {
    encoders_.push_back({FrameEncoder(kind.body), std::nullopt});
    if (kind.header) encoders_.back().header.emplace(*kind.header);
    message_bytes_ = std::max(message_bytes_, most_message_bytes(kind));
    const auto grow = [](std::vector<std::uint8_t>& buffer, std::size_t bytes) {
      buffer.resize(std::max(buffer.size(), bytes));
    };
    grow(message_, std::max(kind.longest_message(), kind.header_bits / 8 + 1));
    grow(frames_, kind.most_bodies * kind.body.frame_bytes());
    grow(header_, kind.header_bits / 8 + 1);
    grow(stream_, kind.longest_span() / 8 + 2);
    if (!kind.is_delayed()) continue;
    delay_lines_.resize((kind.latest + 1) * kind.body.frame_bytes());
    filler_.resize(kind.body.message_bytes());
    kind.write_match(filler_);
  }
}

std::optional<std::size_t> FrameTransmission::next_choice(std::size_t bytes,
                                                          std::optional<std::size_t> after) const {
  const auto rank = [&](std::size_t i) { return std::pair(padded_bytes((*kinds_)[i], bytes), i); };
  std::optional<std::size_t> best;
  for (std::size_t i = 0; bytes > 0 && i < kinds_->size(); ++i) {
    if (rank(i).first > most_message_bytes((*kinds_)[i]) || (after && rank(i) <= rank(*after))) continue;
    if (!best || rank(i) < rank(*best)) best = i;
  }
  return best;
}

std::size_t FrameTransmission::encode(std::size_t index, std::span<const std::uint8_t> message) {
  const FrameKind& kind = (*kinds_)[index];
  const std::size_t padded = padded_bytes(kind, message.size());
  const std::size_t missing = kind.rules.length ? kind.body.message_bytes() - padded : 0;
  std::uint8_t* const start = std::fill_n(message_.data(), missing, 0);
  std::uint8_t* const end = std::ranges::copy(message, start).out;
  const std::span<const std::uint8_t> used = kind.body.used_in_message();
  for (std::uint8_t* byte = end; byte < start + padded; ++byte)
    *byte = kind.rules.pad & used[static_cast<std::size_t>(byte - message_.data()) % used.size()];
  const auto number = static_cast<std::uint32_t>(sent_frames_ % kind.rules.block);
  kind.scramble({start, padded}, number);

  const std::size_t whole = (missing + padded) / used.size() * kind.body.frame_bytes();
  if (!ok(encoders_[index].body.encode({message_.data(), missing + padded}, {frames_.data(), whole})))
    return 0;
  if (missing > 0) kind.shorten(frames_.data(), whole - missing);
  return kind.matches({frames_.data(), whole - missing}, number) ? whole - missing : 0;
}

void FrameTransmission::write(Bits from, std::size_t bits) {
  if (bits > 0) copy_bits(from, 0, {stream_.data(), Order::msb}, bits_, bits);
  bits_ += bits;
}

void FrameTransmission::write_header(std::size_t index, std::size_t bytes) {
  const FrameKind& kind = (*kinds_)[index];
  const Bits header(header_.data(),
                    kind.header ? Access::tables(*kind.header)->resolved.order : kind.order());
  std::ranges::fill(header_, 0);
  if (const std::optional<Range>& field = kind.rules.length)
    write_field(header, *field,
                static_cast<std::uint32_t>(static_cast<std::int32_t>(bytes) - kind.rules.length_extra));
  if (std::optional<FrameEncoder>& encoder = encoders_[index].header; encoder && kind.header) {
    std::fill_n(message_.begin(), kind.header->message_bytes(), 0);
    Access::tables(*kind.header)->data_to_message(header_.data(), message_.data());
    std::ignore = encoder->encode({message_.data(), kind.header->message_bytes()},
                                  {header_.data(), kind.header->frame_bytes()});
  }
  write(header, kind.header_bits);
}

// Deals the frame's bytes into the ring, and returns what is sent in its place.
const std::uint8_t* FrameTransmission::delayed(const FrameKind& kind) {
  const auto start = static_cast<std::size_t>(sent_frames_ % (kind.latest + 1)) * kind.sent_at.size();
  const std::size_t ring = delay_lines_.size();
  std::uint8_t* const lines = delay_lines_.data();
  const std::uint8_t* byte = frames_.data();
  for (const std::uint32_t distance : kind.sent_at)
    lines[start + distance < ring ? start + distance : start + distance - ring] = *byte++;
  return lines + start;
}

void FrameTransmission::write_frame(std::size_t index, std::size_t bytes) {
  const FrameKind& kind = (*kinds_)[index];
  if (kind.lead_bits > 0) write({kind.marker.data(), Order::msb}, kind.marker_bits);
  if (kind.header_bits > 0) write_header(index, bytes);
  for (std::size_t at = 0; at < bytes; at += kind.body.frame_bytes()) {
    write({kind.is_delayed() ? delayed(kind) : &frames_[at], kind.order()},
          std::min(kind.body.frame_bits(), 8 * (bytes - at)));
  }
  write({kind.tail.data(), Order::msb}, 8 * kind.tail.size());
  ++sent_frames_;
}

void FrameTransmission::drop_sent_bytes() {
  stream_[0] = stream_[bits_ / 8];
  bits_ %= 8;
}

Transmitter::Sent FrameTransmission::send(std::span<const std::uint8_t> message) {
  std::optional<std::size_t> choice = next_choice(message.size(), std::nullopt);
  if (!choice) return {Status::bad_size};
  for (; choice; choice = next_choice(message.size(), choice)) {
    const std::size_t bytes = encode(*choice, message);
    if (bytes == 0) continue;
    drop_sent_bytes();
    const std::size_t start = bits_;
    write_frame(*choice, bytes);
    return {Status::clean,
            {stream_.data(), bits_ / 8},
            bits_ - start,
            padded_bytes((*kinds_)[*choice], message.size()) - message.size()};
  }
  return {Status::bad_symbol};
}

Transmitter::Sent FrameTransmission::finish() {
  drop_sent_bytes();
  const std::size_t start = bits_;
  for (std::size_t left = sent_frames_ == 0 ? 0 : kinds_->front().latest; left > 0; --left)
    write_frame(0, encode(0, filler_));
  const std::size_t bits = bits_ - start;
  constexpr std::uint8_t kZeros = 0;
  write({&kZeros, Order::msb}, -bits_ % 8);
  std::ranges::fill(delay_lines_, 0);
  sent_frames_ = 0;
  return {Status::clean, {stream_.data(), bits_ / 8}, bits};
}

Status FrameTransmission::conform(std::span<std::uint8_t> message) {
  const std::optional<std::size_t> choice = next_choice(message.size(), std::nullopt);
  if (!choice) return Status::bad_size;
  const FrameKind& kind = (*kinds_)[*choice];
  const std::span<const std::uint8_t> used = kind.body.used_in_message();
  for (std::size_t i = 0; i < message.size(); ++i) message[i] &= used[i % used.size()];
  for (std::size_t at = 0; at + used.size() <= message.size(); at += used.size())
    std::ignore = encoders_[*choice].body.conform({&message[at], used.size()});
  kind.write_match(message);
  return Status::clean;
}

}  // namespace alternant::detail
