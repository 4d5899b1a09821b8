#include <alternant/frames.hpp>

#include "lib/frames/frame_decoding.hpp"
#include "lib/frames/frame_encoding.hpp"
#include "lib/interface/access.hpp"
#include "lib/layers/layered_decoding.hpp"
#include "lib/layers/layered_encoding.hpp"

namespace alternant {
namespace {

using detail::FrameTables;
using detail::Placement;

// What the sizes of a call's buffers are judged by.
struct FrameSizes {
  explicit FrameSizes(const FrameTables& tables)
      : first(tables),
        frame_bytes(tables.frame_bytes()),
        message_bytes(tables.message_bytes()),
        words(tables.layout.words) {}
  explicit FrameSizes(const detail::LayeredTables& tables)
      : first(*tables.first().codes[0]),
        frame_bytes(tables.frame_bytes()),
        message_bytes(tables.first().message_bytes()),
        words(tables.words()) {}

  std::size_t count(ConstBuffer frames) const { return frames.bytes / frame_bytes; }
  // Whether the buffers hold as many whole frames as messages.
  Status check(ConstBuffer frames, std::optional<ConstBuffer> messages = {}) const {
    for (const ConstBuffer buffer : {frames, messages.value_or(frames)}) {
      if (const Status status = first.tables.form.check(buffer); !ok(status)) return status;
    }
    const bool agree = !messages || messages->bytes == count(frames) * message_bytes;
    return frames.bytes % frame_bytes == 0 && agree ? Status::clean : Status::bad_size;
  }

  const FrameTables& first;
  std::size_t frame_bytes;
  std::size_t message_bytes;
  std::size_t words;
};

// One of the two is not null.
FrameSizes sizes_of_frames(const detail::FrameEncoding* one, const detail::LayeredEncoding* layered) {
  return layered != nullptr ? FrameSizes(layered->tables()) : FrameSizes(one->frames());
}
FrameSizes sizes_of_frames(const detail::FrameDecoding* one, const detail::LayeredDecoding* layered) {
  return layered != nullptr ? FrameSizes(layered->tables()) : FrameSizes(*one->frames);
}

Status extract_all(detail::FrameDecoding* state, detail::LayeredDecoding* layered, ConstBuffer frames,
                   Buffer messages, Placement::Content content) {
  if (state == nullptr && layered == nullptr) return Status::bad_argument;
  const FrameSizes shape = sizes_of_frames(state, layered);
  if (const Status status = shape.check(frames, messages); !ok(status)) return status;
  if (state != nullptr) state->messages.read(frames.data, messages.data, shape.count(frames), content);
  const std::size_t each = shape.message_bytes;
  for (std::size_t i = 0; layered != nullptr && i < shape.count(frames); ++i) {
    if (layered->extract({frames.data + i * shape.frame_bytes, i, shape.count(frames), content},
                         messages.data + i * each, each) != each)
      return Status::bad_size;
  }
  return Status::clean;
}

void require_aligned(const Framing& framing) {
  if (framing.is_stream())
    throw Error("this spec describes a stream, so it needs a Transmitter or a Receiver");
}

Summary conclude(detail::FrameDecoding* state, detail::LayeredDecoding* layered, ConstBuffer frames,
                 const detail::Tally& tally) {
  Summary summary = tally.summary();
  const std::size_t count = sizes_of_frames(state, layered).count(frames);
  summary.zeros =
      layered != nullptr ? layered->count_zeros(frames.data, count) : state->zeros.count(frames.data, count);
  return summary;
}

}  // namespace

Framing::Framing(const Code& code, const Layout& layout, Packing packing)
    : tables_(std::make_shared<const FrameTables>(code, layout, packing, 0)) {}

Framing Framing::shortened(std::size_t missing) const {
  if (!can_shorten()) throw Error("this layout fixes the length of its frames, so they cannot be shortened");
  Framing shorter = *this;
  shorter.tables_ = std::make_shared<const FrameTables>(code(), tables_->given, tables_->packing,
                                                        tables_->missing + std::min(missing, frame_bits()));
  return shorter;
}

bool Framing::can_shorten() const noexcept {
  const Layout& given = tables_->given;
  const bool has_places = !given.data.empty() || !given.data_of.empty() || given.frame_bits != 0;
  return !is_stream() && !layers_ && (tables_->is_plain || (!has_places && code().q() != 2));
}

bool Framing::is_stream() const noexcept { return kinds_ || (layers_ && layers_->span() > 1); }
bool Framing::is_layered() const noexcept { return layers_ && layers_->is_layered(); }
bool Framing::is_flash() const noexcept { return !is_stream() && layout().erased_ones; }
std::size_t Framing::block() const noexcept { return layers_ && !kinds_ ? layers_->block() : 1; }

const Code& Framing::code() const noexcept { return tables_->code; }
const Layout& Framing::layout() const noexcept { return tables_->layout; }
std::size_t Framing::words() const noexcept { return is_layered() ? 1 : layout().words; }
std::size_t Framing::frame_bits() const noexcept {
  return layers_ ? layers_->frame_bits() : tables_->resolved.frame_bits;
}
std::size_t Framing::message_bits() const noexcept {
  return layers_ ? layers_->first().message_bits : tables_->message_bits;
}
std::span<const std::uint8_t> Framing::used_in_frame() const noexcept {
  return layers_ ? layers_->first().used_in_frame : tables_->used_in_frame;
}
std::span<const std::uint8_t> Framing::used_in_message() const noexcept {
  return layers_ ? layers_->first().used_in_message : tables_->used_in_message;
}
std::span<const std::uint8_t> Framing::mask() const noexcept {
  return layers_ ? layers_->first().mask : tables_->mask;
}
std::uint8_t Framing::bit_in_byte(std::size_t bit) const noexcept {
  return detail::bit_in_byte(bit, tables_->resolved.order);
}

std::size_t Framing::symbols(std::size_t word) const noexcept {
  if (is_layered()) return layers_->symbol_bits() == 1 ? frame_bits() : frame_bytes();
  return tables_->placement.positions(word).size();
}
std::size_t Framing::symbol_bits(std::size_t word, std::size_t index) const noexcept {
  return is_layered() ? layers_->symbol_bits() : tables_->placement.symbol_bits(word, index);
}
std::size_t Framing::place(std::size_t word, std::size_t index, std::size_t bit) const noexcept {
  if (!is_layered()) return tables_->placement.place(word, index, bit);
  return layers_->symbol_bits() == 1 ? index
                                     : 8 * index + (bit ^ static_cast<unsigned>(tables_->resolved.order));
}
Element Framing::symbol(const std::uint8_t* frame, std::size_t word, std::size_t index) const noexcept {
  if (!is_layered()) return tables_->placement.symbol(frame, word, index);
  return layers_->symbol_bits() == 1 ? Element{detail::Bits(frame, tables_->resolved.order).get(index)}
                                     : frame[index];
}
void Framing::read_symbols(const std::uint8_t* frame, std::size_t word,
                           std::span<Element> symbols) const noexcept {
  if (!is_layered()) return tables_->placement.read_symbols(frame, word, symbols.data());
  for (std::size_t i = 0; i < symbols.size(); ++i) symbols[i] = symbol(frame, word, i);
}
void Framing::set_symbol(std::uint8_t* frame, std::size_t word, std::size_t index,
                         Element value) const noexcept {
  if (!is_layered()) return tables_->placement.set_symbol(frame, word, index, value);
  if (layers_->symbol_bits() == 1)
    return detail::Bits(frame, tables_->resolved.order).set(index, (value & 1) != 0);
  frame[index] = static_cast<std::uint8_t>(value);
}

FrameEncoder::FrameEncoder(const Framing& framing) {
  require_aligned(framing);
  if (const auto& layers = detail::Access::layers(framing)) {
    layered_ = std::make_unique<detail::LayeredEncoding>(layers);
  } else {
    state_ = std::make_unique<detail::FrameEncoding>(detail::Access::tables(framing));
  }
}
FrameEncoder::FrameEncoder(FrameEncoder&& other) noexcept = default;
FrameEncoder& FrameEncoder::operator=(FrameEncoder&& other) noexcept = default;
FrameEncoder::~FrameEncoder() = default;

Status FrameEncoder::encode(ConstBuffer messages, Buffer frames) noexcept {
  if (!state_ && !layered_) return Status::bad_argument;
  const FrameSizes shape = sizes_of_frames(state_.get(), layered_.get());
  if (const Status status = shape.check(frames, messages); !ok(status)) return status;
  return layered_ ? layered_->encode(messages.data, frames.data, shape.count(frames))
                  : state_->encode(messages.data, frames.data, shape.count(frames));
}

Status FrameEncoder::refresh(Buffer frames) noexcept {
  if (!state_ && !layered_) return Status::bad_argument;
  const FrameSizes shape = sizes_of_frames(state_.get(), layered_.get());
  if (const Status status = shape.check(frames); !ok(status)) return status;
  return layered_ ? layered_->refresh(frames.data, shape.count(frames))
                  : state_->refresh(frames.data, shape.count(frames));
}

Status FrameEncoder::conform(Buffer message) noexcept {
  if (!state_ && !layered_) return Status::bad_argument;
  const FrameSizes shape = sizes_of_frames(state_.get(), layered_.get());
  if (const Status status = shape.first.tables.form.check(message); !ok(status)) return status;
  if (message.bytes != shape.message_bytes) return Status::bad_size;
  if (layered_) layered_->conform(message.data);
  for (std::size_t i = 0; state_ && i < message.bytes; ++i) message.data[i] &= shape.first.used_in_message[i];
  return Status::clean;
}

FrameDecoder::FrameDecoder(const SoftOptions* soft, const Framing& framing, const DecoderOptions& options) {
  require_aligned(framing);
  if (const auto& layers = detail::Access::layers(framing)) {
    layered_ = detail::LayeredDecoding::make(layers, options, soft);
    return;
  }
  state_ = std::make_unique<detail::FrameDecoding>(detail::Access::tables(framing), options);
  if (soft != nullptr) state_->soft.emplace(*state_->frames, *soft);
}
FrameDecoder::FrameDecoder(const Framing& framing, const DecoderOptions& options)
    : FrameDecoder(nullptr, framing, options) {}
FrameDecoder::FrameDecoder(const Framing& framing, const DecoderOptions& options, const SoftOptions& soft)
    : FrameDecoder(&soft, framing, options) {}
FrameDecoder::FrameDecoder(FrameDecoder&& other) noexcept = default;
FrameDecoder& FrameDecoder::operator=(FrameDecoder&& other) noexcept = default;
FrameDecoder::~FrameDecoder() = default;

Summary detail::Access::decode(FrameDecoder& decoder, Buffer frames, ConstBuffer erased, Tally& tally) {
  FrameDecoding* const state = decoder.state_.get();
  LayeredDecoding* const layered = decoder.layered_.get();
  if (state == nullptr && layered == nullptr) return {Status::bad_argument};
  const FrameSizes shape = sizes_of_frames(state, layered);
  for (const ConstBuffer buffer : {ConstBuffer(frames), erased}) {
    if (const Status status = shape.check(buffer); !ok(status)) return {status};
  }
  if ((erased.bytes != 0 && erased.bytes != frames.bytes) || !tally.begin(shape.count(frames) * shape.words))
    return {Status::bad_size};
  const std::uint8_t* const flags = erased.bytes != 0 ? erased.data : nullptr;
  layered != nullptr ? layered->decode(frames.data, flags, shape.count(frames), tally)
                     : state->decode(frames, flags, tally);
  return conclude(state, layered, frames, tally);
}

Summary detail::Access::decode_soft(FrameDecoder& decoder, std::span<const float> llrs, Buffer frames,
                                    Tally& tally, std::span<SoftScore> scores) {
  FrameDecoding* const state = decoder.state_.get();
  LayeredDecoding* const layered = decoder.layered_.get();
  if (state == nullptr && layered == nullptr) return {Status::bad_argument};
  if (layered != nullptr ? !layered->is_soft() : !state->soft) return {Status::unsupported};
  const FrameSizes shape = sizes_of_frames(state, layered);
  if (const Status status = shape.check(frames); !ok(status)) return {status};
  const std::size_t count = shape.count(frames);
  const std::size_t words = count * shape.words;
  if (llrs.size() != 8 * std::uint64_t{frames.bytes} || !tally.begin(words) ||
      (!scores.empty() && scores.size() != words))
    return {Status::bad_size};
  if (layered != nullptr) layered->decode_soft(llrs.data(), frames.data, count, tally, scores);
  if (state != nullptr && state->soft)
    state->soft->decode(state->placed, llrs.data(), frames.data, count, tally, scores);
  return conclude(state, layered, frames, tally);
}

Summary FrameDecoder::decode(Buffer frames, std::span<Outcome> outcomes, ConstBuffer erased,
                             Corrections corrections) noexcept {
  detail::Tally tally(outcomes, corrections);
  return detail::Access::decode(*this, frames, erased, tally);
}

Summary FrameDecoder::decode_soft(std::span<const float> llrs, Buffer frames, std::span<Outcome> outcomes,
                                  std::span<SoftScore> scores, Corrections corrections) noexcept {
  detail::Tally tally(outcomes, corrections);
  return detail::Access::decode_soft(*this, llrs, frames, tally, scores);
}

Status FrameDecoder::extract_messages(ConstBuffer frames, Buffer messages) noexcept {
  return extract_all(state_.get(), layered_.get(), frames, messages, Placement::Content::symbols);
}

Status FrameDecoder::extract_messages(ConstBuffer frames, Buffer messages, std::span<std::size_t> sizes,
                                      std::span<const Outcome> outcomes) noexcept {
  if (!state_ && !layered_) return Status::bad_argument;
  const FrameSizes shape = sizes_of_frames(state_.get(), layered_.get());
  for (const ConstBuffer buffer : {frames, ConstBuffer(messages)}) {
    if (const Status status = shape.check(buffer); !ok(status)) return status;
  }
  if (messages.bytes != frames.bytes || sizes.size() != shape.count(frames) ||
      (!outcomes.empty() && outcomes.size() != sizes.size() * shape.words))
    return Status::bad_size;
  if (state_) {
    std::ranges::fill(sizes, shape.message_bytes);
    return extract_messages(frames, {messages.data, sizes.size() * shape.message_bytes});
  }
  std::uint8_t* to = messages.data;
  for (std::size_t i = 0; i < sizes.size(); to += sizes[i++])
    sizes[i] =
        layered_->extract({frames.data + i * shape.frame_bytes, i, sizes.size(), Placement::Content::symbols,
                           outcomes.empty() ? nullptr : &outcomes[i * shape.words]},
                          to, shape.frame_bytes);
  return Status::clean;
}

Status FrameDecoder::extract_erasures(ConstBuffer erased, Buffer messages) noexcept {
  return extract_all(state_.get(), layered_.get(), erased, messages, Placement::Content::flags);
}

}  // namespace alternant
