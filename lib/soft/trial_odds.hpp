// How often a trial should erase each symbol.
//
// A trial decodes if its distortion is at most r, where an erasure counts 1 and an error that is kept 2. So
// the trials must cover the likely sets of errors, which is lossy compression, and rate-distortion theory
// gives the best odds (Nguyen, Pfister and Narayanan, 2011). Let a symbol be wrong with probability e. Its
// distortion is at least e, and e + d if the trial's guess "wrong or right" misses with probability d:
//
// - A fixed guess has d = min(e, 1 − e).
// - Spending H(e) − H(λ) bits of the trial's number brings that down to any λ. Bits are best spent on the
// same
//   λ for all symbols, and a guess that misses so often says "wrong" with probability (e − λ)/(1 − 2λ).
//
//      erase 1 ┤                  ╭───────
//              │            ╭─────╯
//            0 ┼────────────╯
//              0            λ   1 − λ    1   e
//
// With 2^R trials, λ is where the bits add up to R. The e come from the likelihoods at the slope where the
// distortion adds up to r: easier words are decoded anyway, and harder ones are out of reach.
#pragma once

#include <span>

#include "lib/soft/chance.hpp"

namespace alternant::detail {

class TrialOdds {
 public:
  // `doubtful` has the e of the symbols that may be erased, and `elsewhere` the sum over the others.
  TrialOdds(std::span<const BySlope> doubtful, const BySlope& elsewhere, std::size_t r, float bits);

  // Of numbers for each slope, the one for the slope that was chosen.
  float at_slope(const BySlope& values) const {
    return values[slope_] + between_ * (values[slope_ + 1] - values[slope_]);
  }
  float of_erasing(float wrong) const { return std::clamp((wrong - miss_) / (1 - 2 * miss_), 0.0F, 1.0F); }

 private:
  void choose_slope(std::span<const BySlope> doubtful, const BySlope& elsewhere, float r);
  float bits_spent(std::span<const BySlope> doubtful) const;

  float miss_ = 0.25F;  // λ
  std::size_t slope_ = 0;
  float between_ = 0;  // That slope and the next.
};

}  // namespace alternant::detail
