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
  weakest_.reserve(code_->n());
}

// Any other codeword differs from the best in at least r + 1 positions. Where the best keeps the hard
// decision, it must contradict that, which costs at least as much as the weakest symbols there do (Taipale
// and Pursley, 1991).
bool ChaseAndGmd::best_is_proven() const {
  const std::span<const std::uint32_t> changed = candidates_->best().positions;
  double least_rival = 0;
  std::size_t differences = changed.size();
  for (const SecondChoice& weak : weakest_) {
    if (differences > code_->r) break;
    if (std::ranges::binary_search(changed, candidates_->position_of(weak.symbol) - candidates_->origin()))
      continue;
    least_rival += weak.cost;
    ++differences;
  }
  return candidates_->best_cost() <= least_rival;
}

void ChaseAndGmd::consider(const Result& errors) {
  if (!errors.ok()) return;
  const double cost = candidates_->cost_of(errors);
  if (candidates_->allows(cost, errors.positions.size()) && candidates_->offer(errors, cost))
    proven_ = best_is_proven();
}

void ChaseAndGmd::try_candidate(const LocatorBasis& basis) {
  if (const Solution<GaloisField>* solution = basis.candidate())
    consider(
        pipeline_->find_errors(to_errata(*solution, coefficients_.data()), candidates_->origin(), false));
}

// Adds each guess from `next` on to those that path_[depth] has, which cost `spent`. The guesses ascend, so
// once one is too dear, all later ones are.
void ChaseAndGmd::chase(std::size_t depth, std::size_t next, double spent) {
  for (; next < std::min(effort_, weakest_.size()) && !proven_; ++next) {
    const SecondChoice& weak = weakest_[next];
    const double cost = spent + weak.cost;
    if (cost >= candidates_->best_cost() || cost > candidates_->limit()) return;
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
  for (std::size_t erased = 1; erased <= std::min(code_->r, weakest_.size()) && !proven_; ++erased) {
    path_[0].erase(code_->support[candidates_->position_of(weakest_[erased - 1].symbol)]);
    // An error takes two checks. So with an odd number left, a trial corrects nothing that the next does not.
    if ((code_->r - erased) % 2 == 0) try_candidate(path_[0]);
  }
}

void ChaseAndGmd::search(const SoftInput& input) {
  // The mean takes a pass over the word, so it is not worked out in vain.
  if (!candidates_->has_threshold())
    candidates_->set_default_limit(static_cast<double>(pipeline_->radius()) * input.mean_confidence());
  weakest_.resize(input.symbols());
  input.list_second_choices(weakest_.data());
  const auto wanted = static_cast<std::ptrdiff_t>(std::min(weakest_.size(), std::max(effort_, code_->r + 1)));
  std::partial_sort(weakest_.begin(), weakest_.begin() + wanted, weakest_.end());
  weakest_.resize(wanted);

  proven_ = false;
  consider(decode_algebraically());
  if (proven_) return;
  path_[0].solve(solver_, {pipeline_->syndromes(0), code_->r});
  chases_ ? chase(0, 0, 0) : erase_weakest();
}

}  // namespace alternant::detail
