// Frames in a stream of bits, as a radio sends and hears them. Bits are in the order of time, and the first
// of a packed byte is its top one.
//
//     ~~~~ noise ~~~│ marker │ frame │ marker │ frame │~~ gap ~~│ marker │ longer frame │~~~~
#pragma once

#include <alternant/frames.hpp>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>

namespace alternant {

namespace detail {
class Reception;
class Transmission;
}  // namespace detail

struct ReceiverOptions {
  /// Without it, frames must follow each other from the first bit, upright, and failed ones are always kept.
  bool search = true;
  /// Also hands over the frames that are there, by their markers or their neighbours, but do not decode.
  bool keep_failed = false;
  /// The wrong bits that a search allows in a marker: by default 1 of 16, 4 of 32, or 8 of 64. A frame
  /// that touches one that was found may have any number.
  std::optional<std::size_t> marker_errors{};
  DecoderOptions decoder{};
  /// Makes use of the confidence in soft values, of which otherwise only the signs count.
  std::optional<SoftOptions> soft{};
};

/// The spans are valid until the call that was given this returns.
struct ReceivedFrame {
  Status status = Status::clean;  ///< Clean, corrected or uncorrectable.
  std::uint64_t offset = 0;       ///< Of its first bit in the stream.
  std::size_t bits = 0;           ///< From there to where the next frame can start.
  std::size_t lead_bits = 0;      ///< Those before `body`.
  std::size_t alternative = 0;    ///< Of Framing::alternatives().
  std::uint32_t number = 0;       ///< Within its block.
  bool inverted = false;
  std::size_t marker_errors = 0;  ///< Bits.
  std::size_t changed = 0;        ///< Symbols, in its header too.
  /// Empty if it failed and has no known length.
  std::span<const std::uint8_t> message{};
  /// Upright and repaired: one frame of Framing::body(), a shortened one, or as many as come before the tail.
  std::span<const std::uint8_t> body{};
  std::span<const Outcome> words{};
  /// Empty, or as long as the message and not zero at each byte that may be wrong. With `span`, the others
  /// are right even if the frame has failed.
  std::span<const std::uint8_t> lost{};
};

struct ReceiverTotals {
  std::uint64_t bits = 0;  ///< That were pushed.
  std::uint64_t clean = 0;
  std::uint64_t corrected = 0;
  std::uint64_t failed = 0;
  std::uint64_t changed = 0;      ///< Symbols.
  std::uint64_t inverted = 0;     ///< Frames, of any of those.
  std::uint64_t passed_over = 0;  ///< Bits that lie in no frame.
  std::uint64_t gaps = 0;         ///< The stretches that they make.
  /// Markers with no wrong bit that led to no frame. Noise has two of 32 bits in every 2^32.
  std::uint64_t stray_markers = 0;
  bool operator==(const ReceiverTotals&) const = default;
};

/// Finds and decodes the frames in a stream, in constant memory. The frames do not depend on how the stream
/// is cut into pieces, and each is handed over as soon as nothing that follows could change it.
///
/// Use one per thread. Only the constructor allocates or throws. If a handler throws, use it no further.
class ALTERNANT_API Receiver {
 public:
  using Handler = std::function<void(const ReceivedFrame&)>;

  /// Throws Error, with the reason, if the frames are too weak to be told from noise or from their own
  /// shifts.
  explicit Receiver(const Framing& framing, const ReceiverOptions& options = {});
  /// Until it is assigned to, `other` answers every call with bad_argument.
  Receiver(Receiver&& other) noexcept;
  Receiver& operator=(Receiver&& other) noexcept;
  ~Receiver();

  // Each takes the next piece of the stream, and calls the handler for every frame that it completes.
  // `erased` is empty, or is laid out as the piece is and is not zero at each bit that was lost.

  Status push_packed(ConstBuffer bytes, const Handler& handler, ConstBuffer erased = {});
  /// A bit in each byte: its lowest.
  Status push_bits(ConstBuffer bits, const Handler& handler, ConstBuffer erased = {});
  /// A value for each bit, positive for 0 and 0 where nothing is known. NaN counts as 0.
  Status push_soft(std::span<const float> values, const Handler& handler);
  Status push_soft(std::span<const std::int8_t> values, const Handler& handler);
  /// Ends the stream, and hands over the frames that were waiting. The next piece starts another at offset 0.
  Status finish(const Handler& handler);

  /// Of all the streams so far. Bits count as passed over once a frame follows them, or the stream ends.
  ReceiverTotals totals() const noexcept;

 private:
  std::unique_ptr<detail::Reception> state_;
};

/// Turns messages into a stream. Use one per thread. Only the constructor allocates or throws.
class ALTERNANT_API Transmitter {
 public:
  struct [[nodiscard]] Sent {
    Status status = Status::clean;
    /// The next bytes of the stream, valid until the next call. Bits that fill no byte wait for more.
    std::span<const std::uint8_t> bytes{};
    std::size_t bits = 0;     ///< That the frame takes.
    std::size_t padding = 0;  ///< The bytes that were added to the message, and will be received with it.
  };

  explicit Transmitter(const Framing& framing);
  /// Until it is assigned to, `other` answers every call with bad_argument.
  Transmitter(Transmitter&& other) noexcept;
  Transmitter& operator=(Transmitter&& other) noexcept;
  ~Transmitter();

  /// Of the longest message.
  std::size_t message_bytes() const noexcept;
  /// Sends one message, in the first of the alternatives that need the least padding. The status is bad_size
  /// if it is empty or too long, and bad_symbol if it breaks `match` or sets a bit that has no place.
  Sent send(ConstBuffer message) noexcept;
  /// Ends the stream: empties the delay lines, and fills the last byte with zeros. The next message starts
  /// another.
  Sent finish() noexcept;
  /// Changes those bits of a message that send() would refuse, as random test data needs.
  Status conform(Buffer message) noexcept;

 private:
  std::unique_ptr<detail::Transmission> state_;
};

}  // namespace alternant
