#include "lib/streams/beacon.hpp"

#include <bit>

namespace alternant::detail {

std::optional<Beacon> Beacon::of(const FrameKind& kind, std::optional<std::size_t> most_errors) {
  constexpr std::size_t kEnough = 4 * kScannedNibbles;
  constexpr std::size_t kFewestMatched = 16;
  KnownBits bits;
  const auto add = [&](std::size_t frame, std::size_t byte, std::uint8_t known, std::uint8_t value) {
    const std::size_t offset =
        frame * kind.body.frame_bytes() + (kind.is_delayed() ? kind.sent_at[byte] : byte);
    // A whole frame must show its beacon, even if it is the stream's last.
    if (known != 0 && 8 * offset < kind.longest_span()) bits.add(offset, known, value);
  };
  for (std::size_t frame = 0; frame <= kind.latest && bits.count() < kEnough; ++frame) {
    for (std::size_t bit = 0; bit < kind.marker_bits; bit += 8) {
      const auto known =
          static_cast<std::uint8_t>(0xff00 >> std::min<std::size_t>(kind.marker_bits - bit, 8));
      add(frame, bit / 8, known, kind.marker[bit / 8]);
    }
    for (std::size_t i = 0; kind.marker.empty() && i < kind.matched.size() && bits.count() < kEnough; ++i) {
      std::array<std::uint8_t, 2> sent{};
      const std::array pair{kind.matched[i],
                            kind.match_values[frame % kind.rules.block * kind.matched.size() + i]};
      copy_bits({pair.data(), kind.order()}, 0, {sent.data(), Order::msb}, 0, 16);
      add(frame, i, sent[0], sent[1]);
    }
  }
  const std::size_t count = bits.count();
  if (kind.marker.empty() && count < kFewestMatched) return std::nullopt;
  if (most_errors > count / 3)
    throw Error("a marker of " + std::to_string(count) + " bits allows " + std::to_string(count / 3) +
                " errors at most");
  return Beacon{std::move(bits), most_errors.value_or(usual_marker_errors(count))};
}

BeaconScan::BeaconScan(const Beacon& beacon) : tables_(16 * kScannedNibbles) {
  std::size_t bits = 0;
  for (const KnownBits::Word& word : beacon.bits.words()) {
    for (unsigned bit = 0; bit < 64 && nibbles_ < kScannedNibbles; bit += 4) {
      const std::uint64_t known = word.known >> (60 - bit) & 15;
      if (known == 0) continue;
      for (unsigned value = 0; value < 16; ++value)
        tables_[16 * nibbles_ + value] =
            static_cast<std::uint8_t>(std::popcount((value ^ word.value >> (60 - bit)) & known));
      offsets_[nibbles_++] = static_cast<std::uint32_t>(8 * word.offset + bit);
      bits += std::popcount(known);
    }
  }
  // Less `most` + 1, the sums that pass at either end become the greatest, as bytes.
  const std::size_t most = std::min(beacon.most_errors, bits / 2);
  for (std::uint8_t& errors : std::span(tables_).first(16))
    errors = static_cast<std::uint8_t>(errors - most - 1);
  passing_ = static_cast<std::uint8_t>(std::max(bits - most, most + 1) - most - 1);
}

bool BeaconScan::absorb(const BeaconScan& other) {
  if (offsets_ != other.offsets_ || nibbles_ != other.nibbles_ || passing_ != other.passing_) return false;
  tables_.insert(tables_.end(), other.tables_.begin(), other.tables_.end());
  return true;
}

}  // namespace alternant::detail
