#include "lib/streams/span_transmission.hpp"

#include <tuple>

namespace alternant::detail {

SpanTransmission::SpanTransmission(std::shared_ptr<const LayeredTables> tables)
    : encoding_(std::move(tables)),
      message_(encoding_.tables().first().message_bytes()),
      ahead_(encoding_.tables().first().frame_bytes()),
      sent_(ahead_.size()) {}

Status SpanTransmission::advance(std::uint8_t* sent) {
  const Stack& stack = encoding_.tables().first();
  const auto bytes = static_cast<std::ptrdiff_t>(encoding_.tables().frame_bytes());
  stack.write_message(message_.data(), ahead_.data());
  const Status status = encoding_.write_checks(0, ahead_.data(), 1);
  stack.toggle_mask(ahead_.data());
  copy_bits({ahead_.data(), stack.order}, 0, {sent, Order::msb}, 0, encoding_.tables().frame_bits());
  std::fill_n(std::copy(ahead_.begin() + bytes, ahead_.end(), ahead_.begin()), bytes, 0);
  return status;
}

Transmitter::Sent SpanTransmission::send(std::span<const std::uint8_t> message) {
  if (message.empty() || message.size() > message_.size()) return {Status::bad_size};
  const auto fits = [](std::uint8_t byte, std::uint8_t used) { return (byte & ~used) == 0; };
  if (!std::equal(message.begin(), message.end(), encoding_.tables().first().used_in_message.begin(), fits))
    return {Status::bad_symbol};
  std::fill(std::ranges::copy(message, message_.begin()).out, message_.end(), 0);
  has_sent_ = true;
  const std::size_t bytes = encoding_.tables().frame_bytes();
  return {advance(sent_.data()), {sent_.data(), bytes}, 8 * bytes, message_.size() - message.size()};
}

Transmitter::Sent SpanTransmission::finish() {
  const std::size_t each = encoding_.tables().frame_bytes();
  const std::size_t bytes = std::exchange(has_sent_, false) ? sent_.size() - each : 0;
  std::ranges::fill(message_, 0);
  for (std::size_t at = 0; at < bytes; at += each) std::ignore = advance(&sent_[at]);
  std::ranges::fill(ahead_, 0);
  return {Status::clean, {sent_.data(), bytes}, 8 * bytes};
}

Status SpanTransmission::conform(std::span<std::uint8_t> message) {
  if (message.empty() || message.size() > message_.size()) return Status::bad_size;
  std::ranges::transform(message, encoding_.tables().first().used_in_message, message.begin(),
                         std::bit_and<std::uint8_t>());
  return Status::clean;
}

}  // namespace alternant::detail
