// What a frame's marker says. The code cannot say it for itself: a cyclic word that is shifted by a few
// symbols, inverted or wiped to zeros is still a codeword, or near one.
#pragma once

#include "lib/frames/frame_tables.hpp"

namespace alternant::detail {

class MarkerCheck {
 public:
  enum class Blank { fails, passes };
  enum class Reading {
    right,    // But for scattered errors.
    garbled,  // By a burst, or because the frame starts elsewhere.
    wrong,    // Inverted, or all one bit.
  };

  // The tables must outlive this.
  MarkerCheck(const FrameTables& frames, Blank blank);

  // Each bit counts by confidence(bit), which is 0 for an erased one.
  template <std::invocable<std::size_t> Confidence>
  Reading read(const std::uint8_t* frame, Confidence confidence) const {
    if (std::equal(marker_.begin(), marker_.end(), frame)) return Reading::right;
    Weights weights;
    for (std::size_t bit = 0; bit < 8 * marker_.size(); ++bit) {
      const bool received = Bits(frame, order_).get(bit);
      const double weight = confidence(bit);
      (received ? weights.ones : weights.zeros) += weight;
      if (received != Bits(marker_.data(), order_).get(bit)) weights.wrong += weight;
    }
    return judge(weights);
  }

  // Whether one half of the marker is there, and is too long for that to be chance.
  bool has_whole_half(const std::uint8_t* frame) const;
  // Whether the marker, or the end of it, lies so near the start that decoding could take the slip for
  // errors.
  bool lies_elsewhere(const std::uint8_t* frame) const;

 private:
  struct Weights {
    double zeros = 0;
    double ones = 0;
    double wrong = 0;
  };
  Reading judge(const Weights& weights) const;

  const FrameTables* frames_;
  std::span<const std::uint8_t> marker_;
  Order order_;
  Blank blank_;
  double tolerance_;
};

}  // namespace alternant::detail
