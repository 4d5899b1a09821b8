// Receives frames that are decoded one by one:
//
//     pieces → window → where may a frame start? → read it there → is it really there? → hand it over
//              bit_window     start_finder          frame_reader       frame_judge         frame_chooser
//                             └──────────────────────── frame_search ──────────────────────────────────┘
//
// The members refer to each other, so this is never copied or moved.
#pragma once

#include "lib/streams/frame_search.hpp"
#include "lib/streams/reception.hpp"

namespace alternant::detail {

class FrameReception final : public Reception {
 public:
  FrameReception(std::shared_ptr<const FrameKinds> kinds, const ReceiverOptions& options);

 private:
  void run() override;
  void end_stream() override;
  void use(const Receiver::Handler& handler) override { chooser_.use(handler); }
  ReceiverTotals& counts() override { return chooser_.totals(); }

  bool take_aligned_frame(const Start& next);

  std::shared_ptr<const FrameKinds> kinds_;
  FrameChooser chooser_;
  std::optional<FrameSearch> search_;
  // Without a search: the next frame, unless one of unknown length has failed; and the failures since the
  // count within a block was last confirmed.
  std::optional<Start> next_ = Start{};
  std::size_t misses_;
  bool seemed_shifted_ = false;
};

}  // namespace alternant::detail
