#include "lib/streams/start_finder.hpp"

#include <bit>

namespace alternant::detail {
namespace {

// Its planes of nibbles fit the first cache.
constexpr std::size_t kChunkBytes = 2048;

}  // namespace

StartFinder::StartFinder(const FrameKinds& kinds, const ReceiverOptions& options)
    : kernels_(&kinds.front().tables().tables.units.choice().part<BatchKernels>()) {
  for (const FrameKind& kind : kinds) {
    const std::optional<Beacon>& beacon = beacons_.emplace_back(Beacon::of(kind, options.marker_errors));
    if (beacon) {
      const BeaconScan scan(*beacon);
      if (std::ranges::none_of(scans_, [&](BeaconScan& other) { return other.absorb(scan); }))
        scans_.push_back(scan);
      scanned_bytes_ = std::max(scanned_bytes_, scan.bytes());
    }
    reach_bytes_ = std::max({reach_bytes_, scanned_bytes_, beacon ? 0 : kind.body.frame_bytes()});
  }
  chunk_ = padded(std::max(kChunkBytes, reach_bytes_));
  // Planes whose distance is a power of two would crowd into the same sets of the cache.
  stride_ = padded(chunk_ + scanned_bytes_) + kMaxLanes;
  nibbles_.resize(8 * stride_);
  marks_.resize(chunk_);
  for (std::size_t i = 0; i < kinds.size(); ++i) {
    if (!beacons_[i]) probes_.emplace_back(kinds[i].body, options.decoder, chunk_);
  }
}

bool StartFinder::mark_from(BitWindow& window, std::uint64_t byte) {
  // A start at the last bit of a byte reaches into one more.
  const std::size_t needed = window.is_closed() ? 0 : reach_bytes_;
  if (!window.holds(8 * (byte + needed + 1))) return false;
  const auto there = static_cast<std::size_t>((window.end() + 7) / 8 - byte);
  const auto count =
      static_cast<std::size_t>(std::min<std::uint64_t>(chunk_, window.end() / 8 - needed - byte));
  first_ = byte;
  end_ = byte + count;
  std::fill_n(marks_.begin(), padded(count), 0);
  if (scanned_bytes_ > 0)
    kernels_->spread_nibbles(window.bytes_from(byte), padded(std::min(count + scanned_bytes_, there)),
                             nibbles_.data(), stride_);
  for (const BeaconScan& scan : scans_)
    kernels_->scan_for_marker(scan.job(nibbles_.data(), stride_, padded(count), marks_.data()));
  for (WordProbe& probe : probes_) probe.mark(window, byte, {marks_.data(), count});
  return true;
}

StartFinder::Found StartFinder::next(BitWindow& window, std::uint64_t from, std::uint64_t limit) {
  while (from < limit) {
    if ((from / 8 < first_ || from / 8 >= end_) && !mark_from(window, from / 8)) return {from, false};
    const auto count = static_cast<std::size_t>(end_ - first_);
    auto at = static_cast<std::size_t>(from / 8 - first_);
    auto marks = static_cast<std::uint8_t>(marks_[at] & 0xff >> from % 8);
    while (marks == 0 && ++at < count) {
      for (std::uint64_t eight = 0; at + 8 < count && (std::memcpy(&eight, &marks_[at], 8), eight == 0);)
        at += 8;
      marks = marks_[at];
    }
    from = 8 * (first_ + at) + (marks == 0 ? 0 : std::countl_zero(marks));
    if (marks == 0 || from >= limit) continue;
    // The scan saw only the first bits of a long marker.
    const auto is_there = [&](const std::optional<Beacon>& beacon) {
      return !beacon || beacon->is_at_either_way(window, from);
    };
    if (std::ranges::any_of(beacons_, is_there)) return {from, true};
    if (window.is_starved()) return {from, false};
    ++from;
  }
  return {limit, false};
}

}  // namespace alternant::detail
