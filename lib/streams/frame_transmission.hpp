// Sends frames that are encoded one by one:
//
//     message → pad → scramble → encode each body → delay its bytes → marker, header, bodies, tail
#pragma once

#include "lib/streams/frame_kind.hpp"
#include "lib/streams/transmission.hpp"

namespace alternant::detail {

class FrameTransmission final : public Transmission {
 public:
  explicit FrameTransmission(const Framing& framing);

  std::size_t message_bytes() const override { return message_bytes_; }
  Transmitter::Sent send(std::span<const std::uint8_t> message) override;
  Transmitter::Sent finish() override;
  Status conform(std::span<std::uint8_t> message) override;

 private:
  struct Encoders {
    FrameEncoder body;
    std::optional<FrameEncoder> header;
  };
  // The next alternative that holds so many bytes, by its padding and then by its place. Past the last,
  // nothing.
  std::optional<std::size_t> next_choice(std::size_t bytes, std::optional<std::size_t> after) const;
  // Leaves the bodies in frames_, and returns their bytes. It is 0 if the message does not suit.
  std::size_t encode(std::size_t index, std::span<const std::uint8_t> message);
  void write_frame(std::size_t index, std::size_t bytes);
  void write_header(std::size_t index, std::size_t bytes);
  const std::uint8_t* delayed(const FrameKind& kind);
  void write(Bits from, std::size_t bits);
  void drop_sent_bytes();

  std::shared_ptr<const FrameKinds> kinds_;
  std::vector<Encoders> encoders_;
  std::size_t message_bytes_ = 0;
  std::vector<std::uint8_t> message_;
  std::vector<std::uint8_t> frames_;
  std::vector<std::uint8_t> header_;
  std::vector<std::uint8_t> filler_;       // The message of the frames that empty the delay lines.
  std::vector<std::uint8_t> delay_lines_;  // A ring of the frames that are still to be sent.
  std::vector<std::uint8_t> stream_;
  std::size_t bits_ = 0;  // In stream_.
  std::uint64_t sent_frames_ = 0;
};

}  // namespace alternant::detail
