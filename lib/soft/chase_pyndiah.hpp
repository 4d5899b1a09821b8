// One half of a turbo iteration: Chase's decoder with the soft output of Pyndiah (1998), on words that lie
// side by side.
//
// The weakest few bits of a word are tried both ways, and each pattern is decoded. A codeword costs the sum
// of the beliefs that it overrules. A bit's rival is the cheapest codeword that differs there from the best,
// and what the code adds to the bit's own belief, both counted towards the best codeword, is
//
//     extrinsic = min(rival − best − belief, guess + slack)        or, for a bit without a rival, the guess
//     guess = gain·weakest − best
//
// The guess stands for the codewords that were not found. Those differ from the best in d bits or more, so
// `weakest` is the cost of the d + t or so weakest bits. Then
//
//     decision = belief + extrinsic        the next belief = channel + weight·extrinsic
//
// lib/kernels/lanes/chase.hpp gives the same answers, for
// the codes that power_sums.hpp takes.
#pragma once

#include "lib/decoding/pipeline.hpp"
#include "lib/soft/power_sums.hpp"

namespace alternant::detail {

class ChasePyndiah {
 public:
  // The tables must outlive this. Each step of effort from 4 to 11 doubles the patterns.
  ChasePyndiah(const CodeTables& tables, const TurboKernels& kernels, std::size_t effort);

  std::size_t bits() const { return costs_.size(); }  // Of a word.
  // Replaces the beliefs, and writes decisions. The passes of a frame are counted from 0.
  void refine(const SoftWords& words, std::size_t pass);
  // Whether every bit is decided, and every word of decisions is a codeword.
  bool are_codewords(const SoftWords& words);

 private:
  bool read(const std::int8_t* soft, std::size_t pitch);
  void flip(std::uint32_t bit);
  void try_pattern(std::size_t pattern);
  void offer(int cost);
  void write(const SoftWords& words, std::size_t word, int guess) const;

  const Description* code_;
  const TurboKernels* kernels_;
  std::optional<PowerSums> in_lanes_;
  int too_dear_;  // No codeword costs this much. A code that lanes can take has their limit on every route.
  std::size_t symbol_bits_;
  bool is_even_;
  ChaseRule rule_;
  Pipeline pipeline_;
  Aligned<std::uint8_t> scratch_;  // For the lanes.

  // Of the word in progress.
  std::vector<std::uint8_t> word_;
  Aligned<Element> syndromes_;
  std::vector<int> costs_;
  std::vector<std::uint32_t> weakest_;
  std::vector<std::uint32_t> flips_;  // Of the codeword in hand.
  std::vector<std::uint32_t> best_flips_;
  std::vector<int> rivals_;
  int best_ = 0;
};

}  // namespace alternant::detail
