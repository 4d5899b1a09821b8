// Two searches that make guesses about the weakest symbols, and decode algebraically after each:
//
// - Chase's second algorithm (1972) takes the second choice at every subset of the `effort` weakest.
// - Forney's generalised minimum distance (1966) erases the weakest, two more at a time.
//
// No trial starts afresh. It updates the last one's locator, as locator_basis.hpp explains, and only the root
// search, Forney's formula and the verification run again.
#pragma once

#include "lib/soft/locator_basis.hpp"
#include "lib/soft/soft_search.hpp"

namespace alternant::detail {

class ChaseAndGmd final : public SoftSearch {
 public:
  // Without an effort, it is gmd.
  ChaseAndGmd(Pipeline& pipeline, CandidateList& candidates, std::optional<std::size_t> effort);

  void search(const SoftInput& input, std::span<const Element> syndromes) override;

 private:
  void try_candidate(const LocatorBasis& basis);
  void chase(std::size_t depth, std::size_t next, double spent);
  void erase_weakest();

  const Description* code_;
  bool chases_;
  std::size_t effort_;
  LeeAlgorithmL<GaloisField> solver_;
  std::vector<LocatorBasis> path_;  // One for each depth of Chase's tree of subsets.
  std::vector<Element> coefficients_;

  // Of the word in progress.
  std::span<const SecondChoice> weakest_;  // Ascending, as far as the guesses go.
};

}  // namespace alternant::detail
