// The bits that are known of the first frame of a block, as it is sent: its marker, and whatever `match`
// fixes. Where delays spread a frame over later ones, theirs count too. So DVB's is b8, and 47 every 204
// bytes.
#pragma once

#include <array>
#include <optional>

#include "lib/streams/bit_window.hpp"
#include "lib/streams/frame_kind.hpp"

namespace alternant::detail {

// The wrong bits that a search allows in so many, by default. Noise then has a marker of 24 bits or more at
// under one start in 25,000, which leaves little to decode.
constexpr std::size_t usual_marker_errors(std::size_t bits) {
  return bits >= 32 ? std::min<std::size_t>(bits / 8, 8) : std::max<std::size_t>(bits / 8, 1) - 1;
}

class Beacon {
 public:
  // Nothing if too little is known. Throws Error if so many errors would let any bits pass.
  static std::optional<Beacon> of(const FrameKind& kind, std::optional<std::size_t> most_errors);

  bool is_at(BitWindow& window, std::uint64_t at, bool inverted) const;
  // The kernel's job. It looks at some of the bits, and passes every start that is_at() would.
  MarkerScan scan(const std::uint8_t* nibbles, std::size_t stride, std::size_t count,
                  std::uint8_t* marks) const;
  std::size_t scanned_bytes() const { return std::ranges::max(offsets_) / 8 + 1; }

 private:
  struct Byte {
    std::size_t offset;
    std::uint8_t known;
    std::uint8_t value;
  };
  void add(const FrameKind& kind, std::size_t frame, std::size_t byte, std::uint8_t known,
           std::uint8_t value);
  void make_tables();

  std::vector<Byte> bytes_;
  std::size_t bits_ = 0;
  std::size_t end_ = 0;  // Past the last bit that is known.
  std::size_t most_errors_ = 0;
  std::array<std::uint32_t, kScannedNibbles> offsets_{};
  std::array<std::uint8_t, 16 * kScannedNibbles> errors_{};
  std::size_t scanned_bits_ = 0;
};

}  // namespace alternant::detail
