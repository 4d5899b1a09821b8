// How often a random trial should erase each symbol (Nguyen, Pfister and Narayanan, 2011).
//
// A trial guesses which symbols are wrong, and erases those. It decodes if its distortion is at most r:
//
//                 kept   erased
//     right        0       1         that is, 1 if the symbol is wrong,
//     wrong        2       1         and 1 more if the guess misses
//
// So a symbol that is wrong with probability e has a mean distortion of e + d, where d is how often the guess
// misses. The 2^R trials must come near every likely set of errors. That is lossy compression at a rate of R
// bits, and rate-distortion theory solves it by reverse water-filling:
//
// - A fixed guess takes no bits, and has d = min(e, 1 − e).
// - Spending H(e) − H(λ) bits brings that down to λ, and bits are best spent on one λ for all symbols.
// - Such a guess says "wrong" with the probability p for which e = p·(1 − λ) + (1 − p)·λ:
//
//       p = (e − λ)/(1 − 2λ)     1 ┤                  ╭───────
//                                  │            ╭─────╯
//                                0 ┼────────────╯
//                                  0            λ   1 − λ    1   e
//
// λ is where the bits add up to R. The e come from the likelihoods, at the slope where the distortion adds up
// to r: easier words are decoded anyway, and harder ones are out of reach.
#pragma once

#include <span>

#include "lib/soft/chernoff_bound.hpp"

namespace alternant::detail {

class ErasureProbabilities {
 public:
  // `weakest` has the e of the symbols that may be erased, and `elsewhere` the sum over the others. `bits` is
  // R.
  ErasureProbabilities(std::span<const BySlope> weakest, const BySlope& elsewhere, std::size_t r, float bits);

  // Interpolates to the slope that was chosen.
  float at_slope(const BySlope& values) const {
    return values[slope_] + between_ * (values[slope_ + 1] - values[slope_]);
  }
  float of_erasing(float wrong) const { return std::clamp((wrong - miss_) / (1 - 2 * miss_), 0.0F, 1.0F); }

 private:
  void choose_slope(std::span<const BySlope> weakest, const BySlope& elsewhere, float r);
  float bits_spent(std::span<const BySlope> weakest) const;

  float miss_ = 0.25F;  // λ
  std::size_t slope_ = 0;
  float between_ = 0;  // How far it is from that slope to the next.
};

}  // namespace alternant::detail
