#include "lib/streams/beacon.hpp"

#include <bit>

namespace alternant::detail {

void Beacon::add(const FrameKind& kind, std::size_t frame, std::size_t byte, std::uint8_t known,
                 std::uint8_t value) {
  const std::size_t offset =
      frame * kind.body.frame_bytes() + (kind.is_delayed() ? kind.sent_at[byte] : byte);
  const std::size_t end = 8 * offset + 8 - std::countr_zero(known);
  // A whole frame must show its beacon, even if it is the stream's last.
  if (known == 0 || end > kind.longest_span()) return;
  bytes_.push_back({offset, known, value});
  bits_ += std::popcount(known);
  end_ = std::max(end_, end);
}

std::optional<Beacon> Beacon::of(const FrameKind& kind, std::optional<std::size_t> most_errors) {
  constexpr std::size_t kEnough = 4 * kScannedNibbles;
  constexpr std::size_t kFewestMatched = 16;
  Beacon beacon;
  for (std::size_t frame = 0; frame <= kind.latest && beacon.bits_ < kEnough; ++frame) {
    for (std::size_t bit = 0; bit < kind.marker_bits; bit += 8) {
      const auto known =
          static_cast<std::uint8_t>(0xff00 >> std::min<std::size_t>(kind.marker_bits - bit, 8));
      beacon.add(kind, frame, bit / 8, known, kind.marker[bit / 8]);
    }
    for (std::size_t i = 0; kind.marker.empty() && i < kind.matched.size() && beacon.bits_ < kEnough; ++i) {
      std::array<std::uint8_t, 2> sent{};
      const std::array pair{kind.matched[i],
                            kind.match_values[frame % kind.rules.block * kind.matched.size() + i]};
      copy_bits({pair.data(), kind.order()}, 0, {sent.data(), Order::msb}, 0, 16);
      beacon.add(kind, frame, i, sent[0], sent[1]);
    }
  }
  if (kind.marker.empty() && beacon.bits_ < kFewestMatched) return std::nullopt;
  beacon.most_errors_ = most_errors.value_or(usual_marker_errors(beacon.bits_));
  if (beacon.most_errors_ > beacon.bits_ / 3) {
    throw Error("a marker of " + std::to_string(beacon.bits_) + " bits allows " +
                std::to_string(beacon.bits_ / 3) + " errors at most");
  }
  beacon.make_tables();
  return beacon;
}

void Beacon::make_tables() {
  std::size_t nibble = 0;
  for (const Byte& byte : bytes_) {
    for (const unsigned shift : {4U, 0U}) {
      const unsigned known = byte.known >> shift & 15;
      if (known == 0 || nibble == kScannedNibbles) continue;
      offsets_[nibble] = static_cast<std::uint32_t>(8 * byte.offset + 4 - shift);
      for (unsigned value = 0; value < 16; ++value)
        errors_[16 * nibble + value] =
            static_cast<std::uint8_t>(std::popcount((value ^ byte.value >> shift) & known));
      scanned_bits_ += std::popcount(known);
      ++nibble;
    }
  }
}

MarkerScan Beacon::scan(const std::uint8_t* nibbles, std::size_t stride, std::size_t count,
                        std::uint8_t* marks) const {
  const std::size_t most = std::min(most_errors_, scanned_bits_ / 2);
  return {nibbles,
          stride,
          count,
          offsets_.data(),
          errors_.data(),
          static_cast<std::uint8_t>(most),
          static_cast<std::uint8_t>(std::max(scanned_bits_ - most, most + 1)),
          marks};
}

bool Beacon::is_at(BitWindow& window, std::uint64_t at, bool inverted) const {
  if (!window.holds(at + end_)) return false;
  std::size_t wrong = 0;
  for (const Byte& byte : bytes_) {
    const unsigned differences = window.byte_at(at + 8 * byte.offset) ^ byte.value ^ (inverted ? 0xff : 0);
    if ((wrong += std::popcount(differences & byte.known)) > most_errors_) return false;
  }
  return true;
}

}  // namespace alternant::detail
