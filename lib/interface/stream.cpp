#include <alternant/stream.hpp>

#include "lib/streams/frame_reception.hpp"
#include "lib/streams/frame_transmission.hpp"
#include "lib/streams/span_reception.hpp"
#include "lib/streams/span_transmission.hpp"

namespace alternant {
namespace {

using detail::BitWindow;

bool has_span(const Framing& framing) { return framing.is_stream() && !detail::Access::kinds(framing); }

bool is_bytes(ConstBuffer buffer) { return !buffer.wide && (buffer.data != nullptr || buffer.bytes == 0); }

Status push_hard(detail::Reception* state, ConstBuffer piece, ConstBuffer erased,
                 const Receiver::Handler& handler, std::size_t item_bits,
                 std::size_t (BitWindow::*append)(ConstBuffer, const std::uint8_t*)) {
  if (state == nullptr || !handler || !is_bytes(piece) || !is_bytes(erased)) return Status::bad_argument;
  if (erased.bytes != 0 && erased.bytes != piece.bytes) return Status::bad_size;
  state->push(piece.bytes, item_bits, handler, [&](BitWindow& window, std::size_t done) {
    return (window.*append)({piece.data + done, piece.bytes - done},
                            erased.bytes == 0 ? nullptr : erased.data + done);
  });
  return Status::clean;
}

template <std::totally_ordered Value>
Status push_values(detail::Reception* state, std::span<const Value> values,
                   const Receiver::Handler& handler) {
  if (state == nullptr || !handler) return Status::bad_argument;
  state->push(values.size(), 1, handler,
              [&](BitWindow& window, std::size_t done) { return window.append_soft(values.subspan(done)); });
  return Status::clean;
}

}  // namespace

Receiver::Receiver(const Framing& framing, const ReceiverOptions& options) {
  if (has_span(framing)) {
    state_ = std::make_unique<detail::SpanReception>(detail::Access::layers(framing), options);
  } else {
    state_ = std::make_unique<detail::FrameReception>(detail::kinds_of(framing), options);
  }
}
Receiver::Receiver(Receiver&& other) noexcept = default;
Receiver& Receiver::operator=(Receiver&& other) noexcept = default;
Receiver::~Receiver() = default;

Status Receiver::push_packed(ConstBuffer bytes, const Handler& handler, ConstBuffer erased) {
  return push_hard(state_.get(), bytes, erased, handler, 8, &BitWindow::append_packed);
}
Status Receiver::push_bits(ConstBuffer bits, const Handler& handler, ConstBuffer erased) {
  return push_hard(state_.get(), bits, erased, handler, 1, &BitWindow::append_bits);
}
Status Receiver::push_soft(std::span<const float> values, const Handler& handler) {
  return push_values(state_.get(), values, handler);
}
Status Receiver::push_soft(std::span<const std::int8_t> values, const Handler& handler) {
  return push_values(state_.get(), values, handler);
}

Status Receiver::finish(const Handler& handler) {
  if (!state_ || !handler) return Status::bad_argument;
  state_->finish(handler);
  return Status::clean;
}

ReceiverTotals Receiver::totals() const noexcept { return state_ ? state_->counts() : ReceiverTotals{}; }

Transmitter::Transmitter(const Framing& framing) {
  if (has_span(framing)) {
    state_ = std::make_unique<detail::SpanTransmission>(detail::Access::layers(framing));
  } else {
    state_ = std::make_unique<detail::FrameTransmission>(framing);
  }
}
Transmitter::Transmitter(Transmitter&& other) noexcept = default;
Transmitter& Transmitter::operator=(Transmitter&& other) noexcept = default;
Transmitter::~Transmitter() = default;

std::size_t Transmitter::message_bytes() const noexcept { return state_ ? state_->message_bytes() : 0; }

Transmitter::Sent Transmitter::send(ConstBuffer message) noexcept {
  return state_ && is_bytes(message) ? state_->send({message.data, message.bytes})
                                     : Sent{Status::bad_argument};
}

Transmitter::Sent Transmitter::finish() noexcept {
  return state_ ? state_->finish() : Sent{Status::bad_argument};
}

Status Transmitter::conform(Buffer message) noexcept {
  return state_ && is_bytes(message) ? state_->conform({message.data, message.bytes}) : Status::bad_argument;
}

}  // namespace alternant
