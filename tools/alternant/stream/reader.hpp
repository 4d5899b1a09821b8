// Turns a batch, as it was read, into frames as the library takes them.
#pragma once

#include "stream/source.hpp"

#include <functional>

namespace alternant::tool {

/// Consecutive frames of a batch that have one length.
struct Frames {
  const StreamForm& form;
  std::size_t first;  ///< In the batch.
  std::size_t count;
  std::span<std::uint8_t> bytes;   ///< Free to be written to. For LLRs it is room for the decoded frame.
  std::span<std::uint8_t> erased;  ///< Laid out alike, and set at each `?`. It may be empty.
  std::span<const float> llrs;
};

/// Each thread has its own.
class FrameReader {
 public:
  explicit FrameReader(const Source& source) : source_(source) {}

  /// Throws Error, with the place, if a frame is malformed.
  void read(Batch& batch, const std::function<void(const Frames&)>& visit);
  /// Throws Error, with the place, if they hold something that is no symbol, or no part of a message.
  void check_units(const Batch& batch, const Frames& frames) const;

 private:
  const StreamForm& form_with(std::size_t units);
  void read_llrs(const Batch& batch, const std::function<void(const Frames&)>& visit);
  void read_lines(const Batch& batch, const std::function<void(const Frames&)>& visit);
  [[noreturn]] void fail_at(const Batch& batch, std::size_t index, std::string_view cause) const;

  const Source& source_;
  std::optional<StreamForm> short_;
  std::vector<Unit> units_;
  std::vector<std::uint8_t> bytes_;
  std::vector<std::uint8_t> erased_;
  Llrs llrs_;
};

}  // namespace alternant::tool
