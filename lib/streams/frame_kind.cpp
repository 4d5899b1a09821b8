#include "lib/streams/frame_kind.hpp"

#include <bit>

#include "lib/field/integers.hpp"
#include "lib/frames/constants.hpp"
#include "lib/layers/stack.hpp"

namespace alternant::detail {
namespace {

// A receiver keeps several frames' worth of bits, and perhaps a float for each.
constexpr std::size_t kMostSpanBytes = std::size_t{256} << 10;
// Of the bodies before a tail: four times the longest telecommand.
constexpr std::size_t kRepeatedBytes = 4096;
constexpr std::size_t kFewestRepeats = 16;

bool has_lead(const StreamLayout& rules) {
  return rules.marker_bits != 0 || rules.header || rules.length || !rules.tail.empty();
}

Framing make_body(const Alternative& spec, std::string_view isa) {
  Layout layout = spec.frame.layout;
  if (has_lead(spec.stream)) layout.marker.clear();
  if (spec.layers == Layers{}) return Framing(Code(spec.frame.code, isa), layout, Packing::bits);
  if (spec.stream.length) throw Error("a frame with layers has one size, so it takes no length");
  return Framing(
      std::array{Alternative{{spec.frame.code, layout}, {.match = spec.stream.match}, spec.layers}}, isa);
}

std::vector<std::uint8_t> in_time_order(const std::vector<std::uint8_t>& bytes, Order order) {
  std::vector<std::uint8_t> sent(bytes.size());
  if (!bytes.empty()) copy_bits({bytes.data(), order}, 0, {sent.data(), Order::msb}, 0, 8 * bytes.size());
  return sent;
}

void require_streamable(const FrameKind& kind) {
  const std::uint32_t q = kind.body.code().q();
  if (!std::has_single_bit(q))
    throw Error("a stream is bits, but the " + std::to_string(q) +
                " symbols of this code are not made of bits");
  if (kind.longest_span() > 8 * kMostSpanBytes)
    throw Error("a frame of a stream may reach over 256 KiB at most, with its delays");
}

std::size_t field_bit(Bits frame, const Range& field, std::size_t significance) {
  return static_cast<std::size_t>(piece_start(field, 0, 0)) +
         (frame.order == Order::lsb ? significance : field.bits - 1 - significance);
}

}  // namespace

std::uint32_t read_field(Bits frame, const Range& field) {
  std::uint32_t value = 0;
  for (std::size_t bit = 0; bit < field.bits; ++bit)
    value |= frame.get(field_bit(frame, field, bit)) ? 1U << bit : 0;
  return value;
}

void write_field(Bits frame, const Range& field, std::uint32_t value) {
  for (std::size_t bit = 0; bit < field.bits; ++bit)
    frame.set(field_bit(frame, field, bit), (value >> bit & 1) != 0);
}

FrameKind::FrameKind(const Framing& aligned)
    : body(aligned), marker(in_time_order(aligned.layout().marker, order())), marker_bits(8 * marker.size()) {
  require_streamable(*this);
  const auto& layers = Access::layers(body);
  if (layers && layers->needs_page_judge())
    throw Error(
        "erase blocks, their marks and their alternatives are decoded as whole pages, and not from a stream "
        "of bits");
  const auto is_like_first = [&](const Stack& stack) {
    return stack.message_bytes() == body.message_bytes() &&
           stack.spec.frame.layout.marker == body.layout().marker && !stack.codes.empty();
  };
  if (layers && !std::ranges::all_of(layers->stacks, is_like_first))
    throw Error(
        "these alternatives differ in their markers, messages or parity, so they are decoded as whole "
        "frames, and not from a stream of bits");
}

FrameKind::FrameKind(const Alternative& spec, std::string_view isa)
    : body(make_body(spec, isa)),
      rules(spec.stream),
      marker(in_time_order(spec.frame.layout.marker, order())),
      tail(in_time_order(rules.tail, order())),
      marker_bits(8 * marker.size()) {
  if (has_lead(rules)) check_lead(spec.frame.layout, isa);
  if (rules.length_extra != 0 && !rules.length) throw Error("length_extra needs length");
  if (!tail.empty()) most_bodies = std::max(kFewestRepeats, kRepeatedBytes / body.frame_bytes());
  if (!rules.delay.empty()) latest = std::ranges::max(rules.delay);
  if (std::uint64_t{latest} * body.frame_bytes() > kMostSpanBytes)
    latest = kMostSpanBytes / body.frame_bytes() + 1;
  require_streamable(*this);
  if (is_delayed()) plan_delays();
  if (rules.block == 0 || (rules.block > 1 && !is_fixed()))
    throw Error("block counts frames of one length, from 1 up");
  if (rules.flag) require_inside(*rules.flag, 0, 8 * body.message_bytes(), "flag, in the message,");
  lay_scrambler();
  lay_match();
}

void FrameKind::check_lead(const Layout& layout, std::string_view isa) {
  if (layout.marker.empty()) throw Error("marker_bits, header, length and tail need a marker");
  if (rules.marker_bits != 0) {
    if (divide_up(std::size_t{rules.marker_bits}, 8) != marker.size())
      throw Error("marker_bits must end in the marker's last byte: fill that up with zeros");
    marker_bits = rules.marker_bits;
  }
  if (rules.header) {
    if (!rules.length) throw Error("a header needs length: the place in it that counts the body's bytes");
    if (!rules.header->layout.marker.empty()) throw Error("the marker is the frame's, and not its header's");
    header.emplace(Code(rules.header->code, isa), rules.header->layout, Packing::bits);
    if (!std::has_single_bit(header->code().q())) throw Error("the header's symbols must be made of bits");
    header_bits = header->frame_bits();
  } else if (rules.length) {
    require_inside(*rules.length, 0, 8 * kMostSpanBytes, "length");
    header_bits = static_cast<std::size_t>(piece_start(*rules.length, 0, 0)) + rules.length->bits;
  }
  lead_bits = marker_bits + header_bits;
  if (rules.length) check_length();
}

void FrameKind::check_length() const {
  const Range& field = *rules.length;
  if (!tail.empty()) throw Error("give length or tail, not both");
  require_inside(field, 0, header_bits, "length, in the header,");
  if (field.bits == 0 || field.bits > 24) throw Error("length may have 1 to 24 bits");
  if (header) {
    const FrameTables& coded = *Access::tables(*header);
    std::vector<std::uint8_t> data(coded.frame_bytes());
    coded.message_to_data(coded.used_in_message.data(), data.data());
    if (read_field({data.data(), coded.resolved.order}, field) != (1U << field.bits) - 1)
      throw Error("length must lie in the header's data");
  }
  const Layout& layout = tables().given;
  const auto is_over_frame = [](const Constant& mask) { return mask.over == Constant::Over::frame; };
  if (!body.can_shorten() || body.code().q() != 256 || body.frame_bytes() != body.words() * body.code().n() ||
      layout.reverse_data || layout.reverse_parts || layout.product ||
      !std::ranges::all_of(layout.masks, is_over_frame)) {
    throw Error(
        "length shortens a code of bytes at its front, so its layout may have no places, and xor only over "
        "the frame");
  }
  if (std::int64_t{(1 << field.bits) - 1} + rules.length_extra <= static_cast<std::int64_t>(parity_bytes()))
    throw Error("length cannot count past the " + length_text(8 * parity_bytes()) + " of parity");
  if (rules.length_extra > static_cast<std::int64_t>(body.frame_bytes()))
    throw Error("length_extra is more than the " + length_text(body.frame_bits()) + " of the longest body");
}

void FrameKind::plan_delays() {
  if (lead_bits != 0) throw Error("delay needs frames of one length, with no marker_bits or header");
  if (body.frame_bits() % 8 != 0)
    throw Error("delay moves bytes, but the frame has " + length_text(body.frame_bits()));
  if (rules.delay.size() > body.frame_bytes()) throw Error("delay has more items than the frame has bytes");
  for (std::size_t j = 0; j < body.frame_bytes(); ++j)
    sent_at.push_back(
        static_cast<std::uint32_t>(j + rules.delay[j % rules.delay.size()] * body.frame_bytes()));
}

void FrameKind::lay_scrambler() {
  if (std::uint64_t{rules.block} * body.frame_bytes() > Framing::kMaxFrameBytes)
    throw Error("a block of a stream may have 2 MiB at most");
  if (rules.scramble.empty()) return;
  scrambler = block_scrambler(rules, longest_message(), order());
  const std::span<const std::uint8_t> used = body.used_in_message();
  for (std::size_t i = 0; i < scrambler.size(); ++i) scrambler[i] &= used[i % used.size()];
}

void FrameKind::lay_match() {
  // A body with layers sees to its own.
  if (rules.match.empty() || Access::layers(body)) return;
  const FrameTables& frames = tables();
  auto [covered, values] = lay_constants(rules.match, "match", frames.frame_bytes(), order());
  matched_in_message_.resize(frames.message_bytes());
  message_match_.resize(frames.message_bytes());
  frames.data_to_message(covered.data(), matched_in_message_.data());
  frames.data_to_message(values.data(), message_match_.data());
  std::vector<std::uint8_t> frame(frames.frame_bytes());
  frames.message_to_data(matched_in_message_.data(), frame.data());
  if (frame != covered || frames.layout.product)
    throw Error("match must lie in the data of a systematic code");

  matched = std::move(covered);
  while (matched.back() == 0) matched.pop_back();
  for (std::uint32_t number = 0; number < rules.block; ++number) {
    std::vector<std::uint8_t> message = message_match_;
    scramble(message, number);
    frames.message_to_data(message.data(), frame.data());
    add_bytes(frames.mask.data(), frame.data(), frames.mask.size());
    for (std::size_t i = 0; i < matched.size(); ++i) match_values.push_back(frame[i] & matched[i]);
  }
}

Alternative FrameKind::spec() const {
  Alternative resolved{{body.code().parameters(), lead_bits == 0 ? body.layout() : tables().given}, rules};
  if (const auto& layers = Access::layers(body))
    resolved = {layers->first().spec.frame, rules, layers->first().spec.layers};
  resolved.frame.layout.marker = in_time_order(marker, order());
  return resolved;
}

std::size_t FrameKind::bits_checked_by_layers() const {
  const auto& layers = Access::layers(body);
  return !layers ? 0 : layers->is_layered() ? layers->first().check_bits : layers->first().crc_bits;
}

bool FrameKind::matches(std::span<const std::uint8_t> sent, std::uint32_t number) const {
  for (std::size_t i = 0; i < matched.size(); ++i) {
    if (i == sent.size() || (sent[i] & matched[i]) != match_values[number * matched.size() + i]) return false;
  }
  return true;
}

void FrameKind::write_match(std::span<std::uint8_t> message) const {
  for (std::size_t i = 0; i < std::min(message.size(), message_match_.size()); ++i)
    message[i] = static_cast<std::uint8_t>((message[i] & ~matched_in_message_[i]) | message_match_[i]);
}

void FrameKind::lengthen(std::uint8_t* frame, std::size_t bytes) const {
  const std::span<const std::uint8_t> mask = body.mask();
  const std::size_t missing = body.frame_bytes() - bytes;
  add_bytes(mask.data(), frame, std::min(bytes, mask.size()));
  std::memmove(frame + missing, frame, bytes);
  std::memset(frame, 0, missing);
  add_bytes(mask.data(), frame, mask.size());
}

bool FrameKind::shorten(std::uint8_t* frame, std::size_t bytes) const {
  const std::span<const std::uint8_t> mask = body.mask();
  const std::size_t missing = body.frame_bytes() - bytes;
  add_bytes(mask.data(), frame, mask.size());
  const bool has_zeros = std::none_of(frame, frame + missing, std::identity{});
  std::memmove(frame, frame + missing, bytes);
  add_bytes(mask.data(), frame, std::min(bytes, mask.size()));
  return has_zeros;
}

std::shared_ptr<const FrameKinds> kinds_of(const Framing& framing) {
  if (const auto& kinds = Access::kinds(framing)) return kinds;
  return std::make_shared<const FrameKinds>(FrameKinds{{FrameKind(framing)}});
}

}  // namespace alternant::detail
