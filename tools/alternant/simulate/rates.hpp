// Error rates: measured, with their confidence intervals, and in closed form.
#pragma once

#include "simulate/receiver.hpp"

#include <cstdint>
#include <optional>

namespace alternant::tool::simulation {

/// What one decoder did at one level.
struct Counts {
  std::uint64_t frames = 0;
  std::uint64_t failures = 0;
  std::uint64_t miscorrections = 0;
  std::uint64_t ml_errors = 0;  ///< Lost frames that maximum likelihood would have lost too.
  std::uint64_t wrong_bits = 0;
  double wrong_bits_squared = 0;  ///< Summed over frames.

  std::uint64_t frame_errors() const { return failures + miscorrections; }
  void add(const Loss& loss);
};

/// With its 95% confidence interval.
struct Rate {
  double value = 0;
  double low = 0;
  double high = 0;
};

/// The share of frames that had some event, with Wilson's interval.
Rate frame_rate(std::uint64_t events, std::uint64_t frames);
/// Wrong bits come in clumps, so the interval is Wilson's for the number of independent bits that would
/// scatter as much as these frames did.
Rate bit_error_rate(const Counts& counts, std::uint64_t bits_per_frame);

/// The frame error rate of hard decoding to `radius`. There is none for a burst in a binary code or a layout,
/// nor for FSK where q is odd.
std::optional<double> closed_form(const StreamForm& form, std::size_t radius, Noise noise, double level);

}  // namespace alternant::tool::simulation
