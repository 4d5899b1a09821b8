#include "lib/encoding/interpolation.hpp"

#include <algorithm>

namespace alternant::detail {

Interpolation::Interpolation(const Description& code) : code_(&code), order_(code.n()), weights_(code.n()) {
  choose({});
}

void Interpolation::choose(std::span<const std::uint32_t> wanted) {
  const GaloisField& field = code_->field;
  // Until they are computed, the weights mark the wanted positions.
  std::ranges::fill(weights_, 0);
  for (const std::uint32_t j : wanted) weights_[j] = 1;
  std::ranges::copy(wanted, order_.begin() + static_cast<std::ptrdiff_t>(code_->k));
  for (std::uint32_t j = 0, others = 0; j < code_->n(); ++j) {
    if (weights_[j] != 0) continue;
    order_[others < code_->k ? others : others + wanted.size()] = j;
    ++others;
  }

  for (std::size_t j = 0; j < code_->n(); ++j) {
    // The factor that vanishes for an unknown j adds the logarithm of zero, a multiple of the modulus.
    std::uint64_t logarithm = field.log(code_->multipliers[j]);
    const Element point = code_->support[j];
    for (const std::uint32_t v : unknown()) logarithm += field.log(field.subtract(point, code_->support[v]));
    weights_[j] = field.exp(static_cast<std::uint32_t>(logarithm % (field.size() - 1)));
  }
}

}  // namespace alternant::detail
