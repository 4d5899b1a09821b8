// Proposes the bits at which a frame may start, much faster than decoding there could refuse them.
#pragma once

#include <alternant/stream.hpp>

#include "lib/streams/beacon.hpp"
#include "lib/streams/word_probe.hpp"

namespace alternant::detail {

class StartFinder {
 public:
  // The kinds must outlive this.
  StartFinder(const FrameKinds& kinds, const ReceiverOptions& options);

  bool has_beacon(std::size_t kind) const { return beacons_[kind].has_value(); }
  // The first start from `from` on. It is `limit` if there is none before that, and otherwise where the
  // window ran out.
  struct Found {
    std::uint64_t at;
    bool is_start;
  };
  Found next(BitWindow& window, std::uint64_t from, std::uint64_t limit);
  // Whether this is one of the kinds that may start there.
  bool may_start(BitWindow& window, std::size_t kind, std::uint64_t at, bool inverted) const {
    const std::optional<Beacon>& beacon = beacons_[kind];
    return !beacon || beacon->is_at(window, at, inverted);
  }
  void restart() { first_ = end_ = 0; }

 private:
  bool mark_from(BitWindow& window, std::uint64_t byte);

  const BatchKernels* kernels_;
  std::vector<std::optional<Beacon>> beacons_;  // For each kind.
  std::vector<BeaconScan> scans_;
  std::vector<WordProbe> probes_;  // For those that have none.
  std::size_t reach_bytes_ = 0;    // That the marks of a byte depend on.
  std::size_t scanned_bytes_ = 0;  // The same for the beacons alone.
  std::size_t chunk_;
  std::size_t stride_;
  Aligned<std::uint8_t> nibbles_;
  Aligned<std::uint8_t> marks_;  // A bit for each of the stream's, in the bytes from first_ to end_.
  std::uint64_t first_ = 0;
  std::uint64_t end_ = 0;
};

}  // namespace alternant::detail
