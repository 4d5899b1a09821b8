#include "lib/soft/chase_and_gmd.hpp"

#include <algorithm>

namespace alternant::detail {

static_assert(SoftOptions::kMaxEffort <= kMaxExtraDegree);

ChaseAndGmd::ChaseAndGmd(Pipeline& pipeline, Shortlist& shortlist, std::optional<std::size_t> effort)
    : pipeline_(&pipeline),
      shortlist_(&shortlist),
      code_(&pipeline.tables().code),
      chases_(effort.has_value()),
      effort_(effort.value_or(0)),
      solver_(code_->field, code_->r),
      coefficients_(2 * (code_->r + kMaxExtraDegree) + 1) {
  while (path_.size() <= effort_) path_.emplace_back(code_->field, 2 * (code_->r + effort_) + 1);
  weakest_.reserve(code_->n());
}

// Any other codeword differs from the best in r + 1 places. Those outside the best's own changes cost it at
// least the weakest symbols there (Taipale and Pursley, 1991).
bool ChaseAndGmd::best_is_proven() const {
  const std::span<const std::uint32_t> changed = shortlist_->best().positions;
  double least_rival = 0;
  std::size_t places = changed.size();
  for (const SecondChoice& weak : weakest_) {
    if (places > code_->r) break;
    if (std::ranges::binary_search(changed, shortlist_->position_of(weak.symbol) - shortlist_->origin()))
      continue;
    least_rival += weak.cost;
    ++places;
  }
  return shortlist_->best_cost() <= least_rival;
}

void ChaseAndGmd::consider(const Result& errors) {
  if (!errors.ok()) return;
  const double cost = shortlist_->cost_of(errors);
  if (shortlist_->allows(cost, errors.positions.size()) && shortlist_->offer(errors, cost))
    proven_ = best_is_proven();
}

void ChaseAndGmd::try_candidate(const LocatorBasis& basis) {
  if (const Solution<GaloisField>* solution = basis.candidate())
    consider(pipeline_->find_errors(to_errata(*solution, coefficients_.data()), shortlist_->origin(), false));
}

// Adds each later guess to those that path_[depth] has, which cost `spent`.
void ChaseAndGmd::chase(std::size_t depth, std::size_t next, double spent) {
  for (; next < std::min(effort_, weakest_.size()) && !proven_; ++next) {
    const SecondChoice& weak = weakest_[next];
    const double cost = spent + weak.cost;
    if (cost >= shortlist_->best_cost() || cost > shortlist_->limit()) return;
    LocatorBasis& basis = path_[depth + 1] = path_[depth];
    const std::size_t j = shortlist_->position_of(weak.symbol);
    const Element x = code_->support[j];
    basis.erase(x);
    basis.fix_error(x, code_->field.multiply(code_->alphabet.to_element(weak.error), code_->multipliers[j]));
    try_candidate(basis);
    chase(depth + 1, next + 1, cost);
  }
}

void ChaseAndGmd::erase_weakest() {
  for (std::size_t erased = 1; erased <= std::min(code_->r, weakest_.size()) && !proven_; ++erased) {
    path_[0].erase(code_->support[shortlist_->position_of(weakest_[erased - 1].symbol)]);
    // An odd check left over corrects nothing that the next trial does not.
    if ((code_->r - erased) % 2 == 0) try_candidate(path_[0]);
  }
}

void ChaseAndGmd::search(const Evidence& evidence) {
  shortlist_->set_default_limit(static_cast<double>(pipeline_->radius()) * evidence.mean_confidence());
  weakest_.resize(evidence.symbols());
  evidence.list_second_choices(weakest_.data());
  const auto wanted = static_cast<std::ptrdiff_t>(std::min(weakest_.size(), std::max(effort_, code_->r + 1)));
  std::partial_sort(weakest_.begin(), weakest_.begin() + wanted, weakest_.end());
  weakest_.resize(wanted);

  proven_ = false;
  consider(pipeline_->locate_from_syndromes(shortlist_->origin(), true));
  if (proven_) return;
  path_[0].solve(solver_, {pipeline_->syndromes(0), code_->r});
  chases_ ? chase(0, 0, 0) : erase_weakest();
}

}  // namespace alternant::detail
