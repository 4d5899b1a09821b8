// Chase's second algorithm (1972), and Forney's generalised minimum distance (1966). Each trial changes the
// last one's locator a little, and that goes through the pipeline's root search, Forney and verification.
#pragma once

#include "lib/decoding/pipeline.hpp"
#include "lib/soft/locator_basis.hpp"
#include "lib/soft/shortlist.hpp"

namespace alternant::detail {

class ChaseAndGmd final : public SoftSearch {
 public:
  // The pipeline and the shortlist must outlive this. Without an effort, it is gmd.
  ChaseAndGmd(Pipeline& pipeline, Shortlist& shortlist, std::optional<std::size_t> effort);

  bool finds_margins() const override { return false; }
  void search(const Evidence& evidence) override;

 private:
  void consider(const Result& errors);
  void try_candidate(const LocatorBasis& basis);
  bool best_is_proven() const;
  void chase(std::size_t depth, std::size_t next, double spent);
  void erase_weakest();

  Pipeline* pipeline_;
  Shortlist* shortlist_;
  const Description* code_;
  bool chases_;
  std::size_t effort_;
  LeeAlgorithmL<GaloisField> solver_;
  std::vector<LocatorBasis> path_;  // One for each depth of the tree of guesses.
  std::vector<Element> coefficients_;

  // Of the word in progress.
  std::vector<SecondChoice> weakest_;
  bool proven_ = false;
};

}  // namespace alternant::detail
