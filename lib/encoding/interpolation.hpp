// Any r symbols of a generalised Reed-Solomon codeword from the other k:
//
//     c_u = Σ_j c_j · w_j / (w_u·(α_u − α_j)),   w_j = y_j · Π (α_j − α_v) over the unknown v ≠ j.
//
// It is the parity check by the polynomial that vanishes at every unknown but u.
#pragma once

#include <span>
#include <vector>

#include "lib/encoding/subspace.hpp"

namespace alternant::detail {

class Interpolation {
 public:
  Interpolation() = default;
  // For the parity as the unknowns. The arguments must outlive this. With a subspace, the weights come from
  // its transform.
  explicit Interpolation(const Description& code, const Subspace* subspace = nullptr);

  // Makes these positions the unknowns, with as many of the last others as it takes to have r. They are
  // distinct. It allocates nothing.
  void choose(std::span<const std::uint32_t> wanted);
  // For each position j, the logarithm of Π (α_j − α_v) over the `others` v ≠ j.
  void log_distances(std::span<const std::uint32_t> others, std::span<Element> logs);

  std::span<const std::uint32_t> known() const { return std::span(order_).first(code_->k); }
  // Those wanted come first.
  std::span<const std::uint32_t> unknown() const { return std::span(order_).subspan(code_->k); }
  std::uint32_t log_weight(std::size_t j) const { return log_weights_[j]; }
  Element weight(std::size_t j) const { return code_->field.exp(log_weights_[j]); }
  // What known position j contributes to unknown position u.
  Element coefficient(std::size_t j, std::size_t u) const {
    const GaloisField& field = code_->field;
    const std::uint32_t units = field.size() - 1;
    const std::uint32_t distance = field.log(field.subtract(code_->support[u], code_->support[j]));
    const std::uint32_t sum = log_weights_[j] + 2 * units - log_weights_[u] - distance;
    return field.exp(std::min(sum, sum - units));
  }
  std::size_t table_bytes() const {
    return order_.size() * (sizeof(std::uint32_t) + sizeof(Element)) + sums_.size() * sizeof(std::int64_t);
  }

 private:
  const Description* code_ = nullptr;
  const Subspace* subspace_ = nullptr;
  std::vector<std::uint32_t> order_;
  std::vector<Element> log_weights_;
  std::vector<std::int64_t> sums_;  // By place. Empty without a subspace.
};

}  // namespace alternant::detail
