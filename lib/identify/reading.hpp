// Runs an explanation on the capture as decode would, and keeps what became of each word.
#pragma once

#include <optional>

#include "lib/identify/sample.hpp"

namespace alternant::detail {

// The frames that were read as one alternative, without those that are blank or repeat another.
struct FrameGroup {
  static constexpr std::uint32_t kNoWord = UINT32_MAX;

  std::size_t size() const { return offsets.size(); }
  FramePointer frame(std::size_t f) const { return &repaired[f * words.frame_bytes()]; }
  // The bits that vary among the frames in which something decoded.
  ByteString varying() const;
  // The word that has each bit of a frame, where bit b of byte i has the index 8i + b.
  std::vector<std::uint32_t> owners() const;

  Framing words;  // The alternative's first code alone, which says where its words lie.
  bool knows_mask = true;
  std::vector<std::uint64_t> offsets{};  // In bits.
  ByteString repaired{};                 // Without a mask that `words` lacks.
  ByteString flips{};                    // What the repair changed, where frames lie in place.
  std::vector<Outcome> outcomes{};
  // For each word: it decoded, and is unlike all before it. Zeros and repeats decode under any explanation.
  std::vector<bool> is_new{};
};

struct Reading {
  Framing framing;
  std::vector<FrameGroup> groups{};
  ByteString messages{};
  std::vector<std::size_t>
      marked{};  // The bytes at which pages start that hold something, but are marked bad.
  bool has_recurring_error = false;  // decode would take it for a wrong mask or offset.
  double work = 0;                   // In the scheduler's steps.
};

// Nothing if decode would refuse it, or hardly anything decodes.
std::optional<Reading> read_as(const Explanation& explanation, const Capture& capture);

// The part of a stream that is read. It goes on past a blank start.
std::span<const std::uint8_t> window_of(std::span<const std::uint8_t> stream);

}  // namespace alternant::detail
