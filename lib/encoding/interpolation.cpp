#include "lib/encoding/interpolation.hpp"

#include <algorithm>

namespace alternant::detail {

Interpolation::Interpolation(const Description& code, const Subspace* subspace)
    : code_(&code), subspace_(subspace), order_(code.n()), log_weights_(code.n()) {
  if (subspace != nullptr) sums_.resize(subspace->size());
  choose({});
}

void Interpolation::choose(std::span<const std::uint32_t> wanted) {
  const GaloisField& field = code_->field;
  // Until they are computed, the weights mark the wanted positions.
  std::ranges::fill(log_weights_, 0);
  for (const std::uint32_t j : wanted) log_weights_[j] = 1;
  std::ranges::copy(wanted, order_.begin() + static_cast<std::ptrdiff_t>(code_->k));
  for (std::uint32_t j = 0, others = 0; j < code_->n(); ++j) {
    if (log_weights_[j] != 0) continue;
    order_[others < code_->k ? others : others + wanted.size()] = j;
    ++others;
  }

  log_distances(unknown(), log_weights_);
  for (std::size_t j = 0; j < code_->n(); ++j) {
    const std::uint32_t sum = log_weights_[j] + field.log(code_->multipliers[j]);
    log_weights_[j] = static_cast<Element>(std::min(sum, sum - (field.size() - 1)));
  }
}

void Interpolation::log_distances(std::span<const std::uint32_t> others, std::span<Element> logs) {
  const GaloisField& field = code_->field;
  if (!sums_.empty()) {
    std::ranges::fill(sums_, 0);
    for (const std::uint32_t v : others) sums_[subspace_->place(v)] = 1;
    subspace_->sum_log_distances(sums_);
  }
  for (std::size_t j = 0; j < code_->n(); ++j) {
    std::uint64_t logarithm = 0;
    if (sums_.empty()) {
      // The factor that vanishes for v = j adds the logarithm of zero, a multiple of the modulus.
      const Element point = code_->support[j];
      for (const std::uint32_t v : others) logarithm += field.log(field.subtract(point, code_->support[v]));
    } else {
      logarithm = sums_[subspace_->place(j)];
    }
    logs[j] = static_cast<Element>(logarithm % (field.size() - 1));
  }
}

}  // namespace alternant::detail
