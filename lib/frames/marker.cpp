#include "lib/frames/marker.hpp"

#include "lib/field/integers.hpp"

namespace alternant::detail {

MarkerCheck::MarkerCheck(const FrameTables& frames, Blank blank)
    : frames_(&frames), marker_(frames.layout.marker), order_(frames.resolved.order), blank_(blank) {
  // Twice the share of wrong bits in a word that only just decodes. A marker that is shifted, or is noise,
  // has about half of its bits wrong.
  const double wrong_symbols =
      static_cast<double>(frames.code.t()) / static_cast<double>(frames.placement.positions(0).size());
  tolerance_ = std::clamp(wrong_symbols * (frames.code.q() == 2 ? 2 : 1), 0.25, 0.375);
}

MarkerCheck::Reading MarkerCheck::judge(const Weights& weights) const {
  const auto [zeros, ones, wrong] = weights;
  const double allowed = tolerance_ * (zeros + ones);
  if (wrong == 0 || (blank_ == Blank::passes && zeros <= allowed)) return Reading::right;
  // A dead link would be within the tolerance of a marker such as 80.
  if (zeros == 0 || ones == 0 || zeros + ones - wrong <= allowed) return Reading::wrong;
  return wrong <= allowed ? Reading::right : Reading::garbled;
}

bool MarkerCheck::has_whole_half(const std::uint8_t* frame) const {
  const std::size_t half = divide_up(marker_.size(), 2);
  return half >= 2 &&
         (std::ranges::equal(marker_.first(half), std::span(frame, half)) ||
          std::ranges::equal(marker_.last(half), std::span(frame + marker_.size() - half, half)));
}

bool MarkerCheck::lies_elsewhere(const std::uint8_t* frame) const {
  const std::size_t bits = 8 * marker_.size();
  // From this bit of the marker on, at this bit of the frame. So many places are tried that the tolerance is
  // less.
  const auto lies_at = [&](std::size_t from, std::size_t at) {
    const std::size_t count = bits - from;
    const std::size_t allowed = from == 0 ? 3 * count / 16 : count / 8;
    std::size_t wrong = 0;
    for (std::size_t i = 0; i < count; ++i) {
      wrong += Bits(frame, order_).get(at + i) != Bits(marker_.data(), order_).get(from + i) ? 1 : 0;
      if (wrong > allowed && i + 1 - wrong > allowed) return false;
    }
    return true;
  };
  const std::size_t step = frames_->layout.data_width;
  const std::size_t most =
      std::min(frames_->tables.reach * frames_->layout.words * step, frames_->resolved.frame_bits - bits);
  for (std::size_t slip = step; slip <= most; slip += step) {
    if (lies_at(0, slip) || (2 * slip <= bits && lies_at(slip, 0))) return true;
  }
  return false;
}

}  // namespace alternant::detail
