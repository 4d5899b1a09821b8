// Sends frames whose words reach through `span` of them. Each message and its parity are written into the
// frames ahead, and the first of those is then whole.
#pragma once

#include "lib/layers/layered_encoding.hpp"
#include "lib/streams/transmission.hpp"

namespace alternant::detail {

class SpanTransmission final : public Transmission {
 public:
  explicit SpanTransmission(std::shared_ptr<const LayeredTables> tables);

  std::size_t message_bytes() const override { return message_.size(); }
  Transmitter::Sent send(std::span<const std::uint8_t> message) override;
  Transmitter::Sent finish() override;
  Status conform(std::span<std::uint8_t> message) override;

 private:
  Status advance(std::uint8_t* sent);

  LayeredEncoding encoding_;
  std::vector<std::uint8_t> message_;
  std::vector<std::uint8_t> ahead_;
  std::vector<std::uint8_t> sent_;
  bool has_sent_ = false;
};

}  // namespace alternant::detail
