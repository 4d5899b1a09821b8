#include "lib/soft/chase_and_gmd.hpp"

#include <algorithm>

namespace alternant::detail {

static_assert(SoftOptions::kMaxEffort <= kMaxExtraDegree);

ChaseAndGmd::ChaseAndGmd(Pipeline& pipeline, CandidateList& candidates, std::optional<std::size_t> effort)
    : SoftSearch(pipeline, candidates),
      code_(&pipeline.tables().code),
      chases_(effort.has_value()),
      effort_(effort.value_or(0)),
      solver_(code_->field, code_->r),
      coefficients_(2 * (code_->r + kMaxExtraDegree) + 1) {
  while (path_.size() <= effort_) path_.emplace_back(code_->field, 2 * (code_->r + effort_) + 1);
}

void ChaseAndGmd::try_candidate(const LocatorBasis& basis) {
  const Solution<GaloisField>* solution = basis.candidate();
  if (solution == nullptr) return;
  if (candidates_->offer(pipeline_->find_errors(to_errata(*solution, coefficients_.data()),
                                                candidates_->origin(), RootsAre::suspects)))
    candidates_->rule_out_by_distance();
}

// Adds each guess from `next` on to those that path_[depth] has, which cost `spent`. The guesses ascend, so
// once one is too dear, all later ones are.
void ChaseAndGmd::chase(std::size_t depth, std::size_t next, double spent) {
  for (; next < std::min(effort_, weakest_.size()) && !candidates_->is_proven(); ++next) {
    const SecondChoice& weak = weakest_[next];
    const double cost = spent + weak.cost;
    if (cost >= candidates_->bound()) return;
    LocatorBasis& basis = path_[depth + 1] = path_[depth];
    const std::size_t j = candidates_->position_of(weak.symbol);
    const Element x = code_->support[j];
    basis.erase(x);
    basis.fix_error(x, code_->field.multiply(code_->alphabet.to_element(weak.error), code_->multipliers[j]));
    try_candidate(basis);
    chase(depth + 1, next + 1, cost);
  }
}

void ChaseAndGmd::erase_weakest() {
  for (std::size_t erased = 1; erased <= std::min(code_->r, weakest_.size()) && !candidates_->is_proven();
       ++erased) {
    path_[0].erase(code_->support[candidates_->position_of(weakest_[erased - 1].symbol)]);
    // An error takes two checks. So with an odd number left, a trial corrects nothing that the next does not.
    if ((code_->r - erased) % 2 == 0) try_candidate(path_[0]);
  }
}

void ChaseAndGmd::search(const SoftInput& /*input*/, std::span<const Element> syndromes) {
  if (candidates_->is_proven()) return;
  weakest_ = candidates_->weakest(std::max(effort_, code_->r + 1));
  path_[0].solve(solver_, syndromes);
  chases_ ? chase(0, 0, 0) : erase_weakest();
}

}  // namespace alternant::detail
