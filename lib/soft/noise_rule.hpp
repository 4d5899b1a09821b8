// Keeps noise from being taken for a codeword, whatever the method and its effort.
//
// In noise the hard decisions are random, whatever the confidences are. With p bits of parity, any one error
// pattern then leads to a codeword once in 2^p words. So if the confidences alone settle which patterns may
// be answers, and there are N of them, at most N/2^p of noise is accepted, however well the search looks.
//
//     the patterns of up to t symbols, at any cost      h, the share of noise that hard decoding takes
//     the cheapest patterns, of any number of symbols   the allowance
//                                                       ─────────────
//                                                       the rate: by default 2h, or 0.001 if that is more
//
// An answer is among the cheapest if the patterns that cost no more than it does fit the allowance. Those are
// the likeliest patterns, so no other use of the allowance would lose fewer words.
#pragma once

#include <alternant/options.hpp>

#include "lib/soft/soft_input.hpp"

namespace alternant::detail {

class NoiseRule {
 public:
  // The description must outlive this. Throws Error if the options' rate is none.
  NoiseRule(const Description& code, std::size_t radius, const SoftOptions& options);

  // Whether an answer within the radius passes at any cost, in a word that leaves so many symbols unknown.
  bool spares_radius(std::size_t symbols, double unknown) const;
  // Whether noise is within the radius of a codeword too seldom to matter.
  bool trusts_radius(std::size_t symbols) const { return 2 * hard_share(symbols) <= kLeastRate; }
  // log₂ of the allowance where `open` of the symbols may have any error. It is infinite if all may pass.
  double allowance(std::size_t symbols, std::size_t open) const;
  // Whether an answer of this cost is among the cheapest. `bound` is no less than log₂ of their share.
  bool allows(const SoftInput& input, double cost, double bound);

 private:
  static constexpr double kLeastRate = 0.001;

  double hard_share(std::size_t symbols) const;

  const Description* code_;
  std::size_t radius_;
  double parity_bits_;
  std::optional<double> rate_;
  PatternCount count_;
};

}  // namespace alternant::detail
