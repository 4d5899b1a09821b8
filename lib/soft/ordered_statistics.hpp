// Ordered-statistics decoding (Fossorier and Lin, 1995). Few of a word's strong bits are wrong, so it tries
// flipping small sets of them, the patterns, and lets the checks fill in the weak bits.
//
// Patterns come by cost, not by size. Each pass walks the tree of patterns a little further out than the
// last, and at each new node the sieve tries every stronger bit as the last flip:
//
//     { }           + 0, 1, 2, …                pass 1
//      ├ {0}        + 1, 2, 3, …                pass 1
//      │  └ {0,1}   + 2, 3, 4, …                pass 2
//      └ {1}        + 2, 3, 4, …                pass 2
//
// After a pass, every pattern below some cost has been seen. The search ends when that proves the answer,
// when chance.hpp expects no rival among the others, or when the effort is spent.
#pragma once

#include "lib/decoding/pipeline.hpp"
#include "lib/soft/reliable_basis.hpp"
#include "lib/soft/shortlist.hpp"

namespace alternant::detail {

class OrderedStatistics final : public SoftSearch {
 public:
  // The pipeline and the shortlist must outlive this. Throws Error if the code does not suit the method.
  OrderedStatistics(Pipeline& pipeline, Shortlist& shortlist, std::size_t effort);

  void search(const Evidence& evidence) override;

 private:
  using Bit = ReliableBasis::Bit;

  BySlope volume_of(std::span<const Bit> bits) const;
  void search_patterns();
  void load_sieve();
  void price_sieve();
  void visit(const Checks& residual, std::size_t depth, std::size_t first, double spent);
  void try_last_flips(const Checks& residual, std::size_t depth, std::size_t first, double spent);
  void try_pattern(const Checks& residual, std::size_t flips);

  Pipeline* pipeline_;
  Shortlist* shortlist_;
  const PatternKernels* kernels_;
  std::int64_t most_patterns_;
  BinaryImage image_;
  ReliableBasis basis_;
  Chance chance_;
  Sieve sieve_{};
  std::vector<std::uint8_t> sieve_columns_;
  std::vector<std::uint8_t> sieve_costs_;
  std::vector<std::uint8_t> row_costs_;
  std::vector<std::uint16_t> passed_;

  // Of the word in progress.
  std::vector<double> floors_;       // Of the strong bits, and then infinity.
  std::vector<std::uint16_t> path_;  // The strong bits that are flipped.
  std::int64_t patterns_left_ = 0;
  double bound_ = 0;
  double steps_per_cost_ = 0;  // In the sieve's bytes.
  // A node belongs to this pass if its cheapest pattern costs from `seen` up to `reach`.
  double seen_ = 0;
  double reach_ = 0;
  double cheapest_left_ = 0;
};

}  // namespace alternant::detail
