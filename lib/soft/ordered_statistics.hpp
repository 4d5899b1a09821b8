// Ordered-statistics decoding (Fossorier and Lin, 1995). Few of a word's strong bits are wrong, so it tries
// flipping small sets of them, the patterns, and lets the checks fill in the weak bits, as reliable_basis.hpp
// shows.
//
// Patterns come by cost, not by size. Each pass walks the tree of patterns a little further out than the
// last, and at each new node the sieve tries every stronger bit as the last flip:
//
//     { }           + 0, 1, 2, …                pass 1
//      ├ {0}        + 1, 2, 3, …                pass 1
//      │  └ {0,1}   + 2, 3, 4, …                pass 2
//      └ {1}        + 2, 3, 4, …                pass 2
//
// The sieve is a vector kernel that prices many codewords at once, roughly, in a byte each. The few that pass
// it are priced exactly.
//
// After a pass, every pattern below some cost has been seen, and a codeword costs at least what its pattern
// does. The search ends when that proves the answer, when the Chernoff bound expects no rival among the
// other patterns, or when the effort is spent.
#pragma once

#include "lib/soft/reliable_basis.hpp"
#include "lib/soft/soft_search.hpp"

namespace alternant::detail {

class OrderedStatistics final : public SoftSearch {
 public:
  // Throws Error if the code does not suit the method.
  OrderedStatistics(Pipeline& pipeline, CandidateList& candidates, std::size_t effort);

  void search(const SoftInput& input, std::span<const Element> syndromes) override;

 private:
  using Bit = ReliableBasis::Bit;

  BySlope log_z_of(std::span<const Bit> bits) const;
  std::size_t strong_bits_wanted() const;
  void search_patterns();
  void load_sieve();
  void price_sieve();
  void visit(const Checks& residual, std::size_t depth, std::size_t first, double spent);
  void try_last_flips(const Checks& residual, std::size_t depth, std::size_t first, double spent);
  void try_pattern(const Checks& residual, std::size_t flips);

  const PatternKernels* kernels_;
  std::int64_t most_patterns_;
  BinaryImage image_;
  ReliableBasis basis_;
  ChernoffBound* chernoff_;
  Sieve sieve_{};
  std::vector<std::uint8_t> sieve_columns_;
  std::vector<std::uint8_t> sieve_costs_;
  std::vector<std::uint8_t> row_costs_;
  std::vector<std::uint16_t> passed_;

  // Of the word in progress.
  std::vector<double> floors_;       // The strong bits' Bit::floor(), and then infinity.
  std::vector<std::uint16_t> path_;  // The strong bits that are flipped.
  std::int64_t patterns_left_ = 0;
  double bound_ = 0;           // A copy of CandidateList::bound().
  double steps_per_cost_ = 0;  // In the sieve's bytes.
  // A node belongs to this pass if its cheapest pattern costs from seen_ up to pass_end_.
  double seen_ = 0;
  double pass_end_ = 0;
  double cheapest_unseen_ = 0;
};

}  // namespace alternant::detail
