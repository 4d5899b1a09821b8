#include "stream/frame_list.hpp"

#include <fmt/format.h>

namespace alternant::tool {

void FrameList::add(std::uint64_t frame, Kind kind) {
  if (kind == Kind::failed || frame != run_end_) {
    end_run(true);
    run_start_ = run_end_ = frame;
  }
  kind == Kind::failed ? write(frame) : void(++run_end_);
}

// Sound comes before a disc's data or after it, and a track lasts four seconds.
void FrameList::end_run(bool is_followed) {
  constexpr std::uint64_t kShortestTrack = 300;
  const bool is_preceded = run_start_ > 0;
  const bool is_lost =
      run_end_ - run_start_ < kShortestTrack ? is_preceded || is_followed : is_preceded && is_followed;
  for (; is_lost && run_start_ < run_end_; ++run_start_, ++lost_) {
    first_lost_ = first_lost_.value_or(run_start_);
    write(run_start_);
  }
  run_start_ = run_end_;
}

void FrameList::write(std::uint64_t frame) {
  if (file_ != nullptr) file_->write(fmt::format("{}\n", frame));
}

}  // namespace alternant::tool
