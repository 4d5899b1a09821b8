// Which frames of a stream are bad: those that fail, and those that a burst left with no marker at all. These
// pass for sound, which has none, so only their place gives them away.
#pragma once

#include "common/output.hpp"

#include <cstdint>
#include <optional>

namespace alternant::tool {

class FrameList {
 public:
  enum class Kind { failed, unmarked };

  /// The numbers are written there, unless it is null.
  void write_to(Output* file) { file_ = file; }
  /// In the stream's order. The frames between those that are added are good.
  void add(std::uint64_t frame, Kind kind);
  void finish(std::uint64_t frames) { end_run(frames > run_end_); }

  std::uint64_t lost() const { return lost_; }  ///< Of the unmarked.
  std::optional<std::uint64_t> first_lost() const { return first_lost_; }

 private:
  void end_run(bool is_followed);
  void write(std::uint64_t frame);

  Output* file_ = nullptr;
  std::uint64_t run_start_ = 0;  ///< Of unmarked frames.
  std::uint64_t run_end_ = 0;
  std::uint64_t lost_ = 0;
  std::optional<std::uint64_t> first_lost_;
};

}  // namespace alternant::tool
