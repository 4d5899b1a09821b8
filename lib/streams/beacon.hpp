// The bits that are known of the first frame of a block, as it is sent: its marker, or whatever `match`
// fixes. Where delays spread a frame over later ones, theirs count too. So DVB's is b8, and 47 every 204
// bytes.
#pragma once

#include <array>
#include <optional>

#include "lib/streams/frame_kind.hpp"
#include "lib/streams/known_bits.hpp"

namespace alternant::detail {

// The wrong bits that a search allows in so many, by default. Noise then has a marker of 24 bits or more at
// under one start in 25,000, which leaves little to decode.
constexpr std::size_t usual_marker_errors(std::size_t bits) {
  return bits >= 32 ? std::min<std::size_t>(bits / 8, 8) : std::max<std::size_t>(bits / 8, 1) - 1;
}

struct Beacon {
  // Nothing if too little is known. Throws Error if so many errors would let any bits pass.
  static std::optional<Beacon> of(const FrameKind& kind, std::optional<std::size_t> most_errors);

  bool is_at(BitWindow& window, std::uint64_t at, bool inverted) const {
    return window.holds(at + bits.end()) && bits.errors(window, at, inverted) <= most_errors;
  }
  bool is_at_either_way(BitWindow& window, std::uint64_t at) const {
    if (!window.holds(at + bits.end())) return false;
    const std::size_t wrong = bits.errors(window, at, false);
    return std::min(wrong, bits.count() - wrong) <= most_errors;
  }

  KnownBits bits;
  std::size_t most_errors = 0;
};

// The kernel's job, for beacons of one shape. It looks at their first bits, and passes every start that
// is_at() would.
class BeaconScan {
 public:
  explicit BeaconScan(const Beacon& beacon);

  // Takes the other's beacons too, if their shape is the same.
  bool absorb(const BeaconScan& other);
  // From a start to the last that is looked at.
  std::size_t bytes() const { return std::ranges::max(offsets_) / 8 + 1; }
  MarkerScan job(const std::uint8_t* planes, std::size_t stride, std::size_t count,
                 std::uint8_t* marks) const {
    return {planes,
            stride,
            count,
            offsets_.data(),
            nibbles_,
            tables_.data(),
            tables_.size() / (16 * kScannedNibbles),
            passing_,
            marks};
  }

 private:
  std::array<std::uint32_t, kScannedNibbles> offsets_{};
  std::size_t nibbles_ = 0;
  Aligned<std::uint8_t> tables_;
  std::uint8_t passing_ = 0;
};

}  // namespace alternant::detail
