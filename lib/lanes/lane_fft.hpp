// What the additive FFT of kernels/lanes/fft.hpp needs to know of a code: an order for the field's points,
// the factors of its butterflies, and which position and multiplier each point has.
#pragma once

#include <span>

#include "lib/field/twiddles.hpp"
#include "lib/lanes/lane_field.hpp"
#include "lib/words/description.hpp"

namespace alternant::detail {

class LaneFftTables {
 public:
  // For m ≤ kMaxFftBits.
  LaneFftTables(const Description& code, const LaneField& field);
  LaneFftTables(const LaneFftTables&) = delete;
  LaneFftTables& operator=(const LaneFftTables&) = delete;

  const FftTables& tables() const { return tables_; }
  // Builds what only the syndromes need, which is as large as all the rest.
  void add_multipliers(const Description& code, const LaneField& field);
  // Takes a polynomial over the native field, of up to r terms and lowest first, to the FFT's basis.
  void to_basis(const GaloisField& native, std::span<Element> coefficients) const;
  std::size_t table_bytes() const;

 private:
  void add_butterflies(const LaneField& field, const Twiddles& twiddles, std::size_t r);
  void add_basis_steps(const LaneField& field, const Twiddles& twiddles, std::size_t r);
  void add_closed_forms(const LaneField& field);
  void add_points(const Description& code, const LaneField& field);

  std::vector<Element> points_;
  std::vector<std::uint16_t> present_;
  Maps twiddles_;
  std::vector<BasisStep> steps_;
  std::vector<Element> step_factors_{1};
  Maps step_maps_;
  std::vector<Element> positions_;
  Maps multipliers_;
  Aligned<std::uint8_t> position_table_;
  Aligned<std::uint8_t> divisor_table_;
  Maps to_point_;
  Maps to_symbol_;
  Maps root_maps_;
  Aligned<std::uint8_t> cubic_table_;
  FftTables tables_{};
};

}  // namespace alternant::detail
