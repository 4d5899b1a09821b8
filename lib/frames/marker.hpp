// Whether a frame starts with its marker. The code cannot say that for itself: a cyclic word that is shifted
// by a few symbols, inverted or wiped to zeros is still a codeword, or near one.
#pragma once

#include "lib/frames/frame_tables.hpp"

namespace alternant::detail {

class MarkerCheck {
 public:
  enum class Blank { fails, passes };

  // The tables must outlive this.
  MarkerCheck(const FrameTables& frames, Blank blank)
      : marker_(&frames.layout.marker), order_(frames.resolved.order), blank_(blank) {
    // Twice the share of wrong bits in a word that only just decodes. A marker that is shifted, or is noise,
    // has about half of its bits wrong.
    const double wrong_symbols =
        static_cast<double>(frames.code.t()) / static_cast<double>(frames.placement.positions(0).size());
    tolerance_ = std::clamp(wrong_symbols * (frames.code.q() == 2 ? 2 : 1), 0.25, 0.375);
  }

  // Each bit counts by confidence(bit), which is 0 for an erased one.
  template <std::invocable<std::size_t> Confidence>
  bool passes(const std::uint8_t* frame, Confidence confidence) const {
    if (std::equal(marker_->begin(), marker_->end(), frame)) return true;
    double zeros = 0;
    double ones = 0;
    double wrong = 0;
    for (std::size_t bit = 0; bit < 8 * marker_->size(); ++bit) {
      const bool received = Bits(frame, order_).get(bit);
      const double weight = confidence(bit);
      (received ? ones : zeros) += weight;
      if (received != Bits(marker_->data(), order_).get(bit)) wrong += weight;
    }
    const double allowed = tolerance_ * (zeros + ones);
    if (wrong == 0 || (blank_ == Blank::passes && zeros <= allowed)) return true;
    // A dead link would be within the tolerance of a marker such as 80.
    return wrong <= allowed && zeros > 0 && ones > 0;
  }

 private:
  const std::vector<std::uint8_t>* marker_;
  Order order_;
  Blank blank_;
  double tolerance_;
};

}  // namespace alternant::detail
