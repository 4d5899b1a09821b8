// What a Receiver owns:
//
//     pieces → window → where may a frame start? → read it there → is it really there? → hand it over
//              bit_window     start_finder          frame_reader       frame_judge         frame_chooser
//                             └──────────────────────── frame_search ──────────────────────────────────┘
//
// The members refer to each other, so this is never copied or moved.
#pragma once

#include "lib/streams/frame_search.hpp"

namespace alternant::detail {

class Reception {
 public:
  Reception(const Framing& framing, const ReceiverOptions& options);

  // Calls append(window, items done) until it has taken so many, each of `item_bits`.
  template <std::invocable<BitWindow&, std::size_t> Append>
  void push(std::size_t items, std::size_t item_bits, const Receiver::Handler& handler, Append append) {
    chooser_.use(handler);
    chooser_.totals().bits += std::uint64_t{items} * item_bits;
    for (std::size_t done = 0; done < items;) {
      done += append(window_, done);
      if (!window_.is_starved()) run();
    }
  }
  void finish(const Receiver::Handler& handler);
  const ReceiverTotals& totals() const { return chooser_.totals(); }

 private:
  void run();
  bool take_aligned_frame(const Start& next);

  std::shared_ptr<const FrameKinds> kinds_;
  BitWindow window_;
  FrameChooser chooser_;
  std::optional<FrameSearch> search_;
  // Without a search: the next frame, unless one of unknown length has failed; and the failures since the
  // count within a block was last confirmed.
  std::optional<Start> next_ = Start{};
  std::size_t misses_;
  bool seemed_shifted_ = false;
};

}  // namespace alternant::detail
