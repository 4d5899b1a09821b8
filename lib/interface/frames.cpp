#include <alternant/frames.hpp>

#include "lib/frames/frame_decoding.hpp"
#include "lib/frames/frame_encoding.hpp"
#include "lib/interface/access.hpp"

namespace alternant {
namespace {

using detail::FrameTables;
using detail::Placement;

// Whether the buffers hold as many whole frames as messages.
Status check_sizes(const FrameTables& tables, ConstBuffer frames, std::optional<ConstBuffer> messages = {}) {
  for (const ConstBuffer buffer : {frames, messages.value_or(frames)}) {
    if (const Status status = tables.tables.form.check(buffer); !ok(status)) return status;
  }
  const bool agree =
      !messages || messages->bytes == frames.bytes / tables.frame_bytes() * tables.message_bytes();
  return frames.bytes % tables.frame_bytes() == 0 && agree ? Status::clean : Status::bad_size;
}

Status extract_all(detail::FrameDecoding* state, ConstBuffer frames, Buffer messages,
                   Placement::Content content) {
  if (state == nullptr) return Status::bad_argument;
  const FrameTables& tables = *state->frames;
  if (const Status status = check_sizes(tables, frames, messages); !ok(status)) return status;
  state->messages.read(frames.data, messages.data, frames.bytes / tables.frame_bytes(), content);
  return Status::clean;
}

const std::shared_ptr<const FrameTables>& aligned_tables(const Framing& framing) {
  if (framing.is_stream())
    throw Error("this spec describes a stream, so it needs a Transmitter or a Receiver");
  return detail::Access::tables(framing);
}

Summary conclude(detail::FrameDecoding& state, ConstBuffer frames, const detail::Tally& tally) {
  Summary summary = tally.summary();
  summary.zeros = state.zeros.count(frames.data, frames.bytes / state.frames->frame_bytes());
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
  return !is_stream() && (tables_->is_plain || (!has_places && code().q() != 2));
}

const Code& Framing::code() const noexcept { return tables_->code; }
const Layout& Framing::layout() const noexcept { return tables_->layout; }
std::size_t Framing::frame_bits() const noexcept { return tables_->resolved.frame_bits; }
std::size_t Framing::message_bits() const noexcept { return tables_->message_bits; }
std::span<const std::uint8_t> Framing::used_in_frame() const noexcept { return tables_->used_in_frame; }
std::span<const std::uint8_t> Framing::used_in_message() const noexcept { return tables_->used_in_message; }
std::span<const std::uint8_t> Framing::mask() const noexcept { return tables_->mask; }
std::uint8_t Framing::bit_in_byte(std::size_t bit) const noexcept {
  return detail::bit_in_byte(bit, tables_->resolved.order);
}

std::size_t Framing::symbols(std::size_t word) const noexcept {
  return tables_->placement.positions(word).size();
}
std::size_t Framing::symbol_bits(std::size_t word, std::size_t index) const noexcept {
  return tables_->placement.symbol_bits(word, index);
}
std::size_t Framing::place(std::size_t word, std::size_t index, std::size_t bit) const noexcept {
  return tables_->placement.place(word, index, bit);
}
Element Framing::symbol(const std::uint8_t* frame, std::size_t word, std::size_t index) const noexcept {
  return tables_->placement.symbol(frame, word, index);
}
void Framing::set_symbol(std::uint8_t* frame, std::size_t word, std::size_t index,
                         Element value) const noexcept {
  tables_->placement.set_symbol(frame, word, index, value);
}

FrameEncoder::FrameEncoder(const Framing& framing)
    : state_(std::make_unique<detail::FrameEncoding>(aligned_tables(framing))) {}
FrameEncoder::FrameEncoder(FrameEncoder&& other) noexcept = default;
FrameEncoder& FrameEncoder::operator=(FrameEncoder&& other) noexcept = default;
FrameEncoder::~FrameEncoder() = default;

Status FrameEncoder::encode(ConstBuffer messages, Buffer frames) noexcept {
  if (!state_) return Status::bad_argument;
  if (const Status status = check_sizes(state_->frames(), frames, messages); !ok(status)) return status;
  return state_->encode(messages.data, frames.data, frames.bytes / state_->frames().frame_bytes());
}

FrameDecoder::FrameDecoder(const Framing& framing, const DecoderOptions& options)
    : state_(std::make_unique<detail::FrameDecoding>(aligned_tables(framing), options)) {}
FrameDecoder::FrameDecoder(const Framing& framing, const DecoderOptions& options, const SoftOptions& soft)
    : FrameDecoder(framing, options) {
  state_->soft.emplace(*state_->frames, soft);
}
FrameDecoder::FrameDecoder(FrameDecoder&& other) noexcept = default;
FrameDecoder& FrameDecoder::operator=(FrameDecoder&& other) noexcept = default;
FrameDecoder::~FrameDecoder() = default;

Summary detail::Access::decode(FrameDecoder& decoder, Buffer frames, ConstBuffer erased, Tally& tally) {
  if (!decoder.state_) return {Status::bad_argument};
  const FrameTables& tables = *decoder.state_->frames;
  for (const ConstBuffer buffer : {ConstBuffer(frames), erased}) {
    if (const Status status = check_sizes(tables, buffer); !ok(status)) return {status};
  }
  const std::size_t count = frames.bytes / tables.frame_bytes();
  if ((erased.bytes != 0 && erased.bytes != frames.bytes) || !tally.begin(count * tables.layout.words))
    return {Status::bad_size};
  decoder.state_->decode(frames, erased.bytes != 0 ? erased.data : nullptr, tally);
  return conclude(*decoder.state_, frames, tally);
}

Summary detail::Access::decode_soft(FrameDecoder& decoder, std::span<const float> llrs, Buffer frames,
                                    Tally& tally, std::span<SoftScore> scores) {
  if (!decoder.state_) return {Status::bad_argument};
  if (!decoder.state_->soft) return {Status::unsupported};
  const FrameTables& tables = *decoder.state_->frames;
  if (const Status status = check_sizes(tables, frames); !ok(status)) return {status};
  const std::size_t count = frames.bytes / tables.frame_bytes();
  const std::size_t words = count * tables.layout.words;
  if (llrs.size() != 8 * std::uint64_t{frames.bytes} || !tally.begin(words) ||
      (!scores.empty() && scores.size() != words))
    return {Status::bad_size};
  decoder.state_->soft->decode(decoder.state_->placed, llrs.data(), frames.data, count, tally, scores);
  return conclude(*decoder.state_, frames, tally);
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
  return extract_all(state_.get(), frames, messages, Placement::Content::symbols);
}

Status FrameDecoder::extract_erasures(ConstBuffer erased, Buffer messages) noexcept {
  return extract_all(state_.get(), erased, messages, Placement::Content::flags);
}

}  // namespace alternant
