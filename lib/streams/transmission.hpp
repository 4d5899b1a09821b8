// What a Transmitter owns.
#pragma once

#include <alternant/stream.hpp>

namespace alternant::detail {

class Transmission {
 public:
  virtual ~Transmission() = default;

  virtual std::size_t message_bytes() const = 0;
  virtual Transmitter::Sent send(std::span<const std::uint8_t> message) = 0;
  virtual Transmitter::Sent finish() = 0;
  virtual Status conform(std::span<std::uint8_t> message) = 0;
};

}  // namespace alternant::detail
