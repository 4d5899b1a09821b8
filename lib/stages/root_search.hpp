// Stage 3, the root search (Chien, 1964): the positions j with
//
//     L(α_j) = 0.
#pragma once

#include "lib/stages/small_roots.hpp"
#include "lib/stages/support_evaluator.hpp"

namespace alternant::detail {

// Soft decoding tries locators of up to this degree more than r.
inline constexpr std::size_t kMaxExtraDegree = 20;

// What one decoder needs for this stage and for Forney's formula.
struct EvaluationScratch {
  EvaluationScratch(const Description& code, const SupportEvaluator& evaluator)
      : values(padded(evaluator.slots())),
        more_values(values.size()),
        work(evaluator.scratch_size()),
        coefficients(padded(code.r + kMaxExtraDegree)),
        points(coefficients.size()),
        unsorted(coefficients.size() + kSpareZeros) {}

  Aligned<Element> values;
  Aligned<Element> more_values;
  Aligned<Element> work;
  Aligned<Element> coefficients;
  Aligned<Element> points;
  std::vector<std::uint32_t> unsorted;
};

class RootSearchStage {
 public:
  // The arguments must outlive this.
  RootSearchStage(const Description& code, const SupportEvaluator& evaluator, const Plan& plan);

  // Whether the monic locator, highest degree first, has as many distinct roots in the support as its degree.
  // If so their positions are written in ascending order, into room for kSpareZeros more.
  bool find(std::span<const Element> locator, std::uint32_t* positions, EvaluationScratch& scratch) const;
  std::size_t table_bytes() const {
    return bytes_of(position_of_) + (small_roots_ ? small_roots_->table_bytes() : 0);
  }

 private:
  bool to_positions(std::span<std::uint32_t> roots, std::uint32_t* positions) const;

  const Description* code_;
  const SupportEvaluator* evaluator_;
  const Plan* plan_;
  // n or more for an element outside the support. Empty where positions are searched directly.
  std::vector<std::uint16_t> position_of_;
  std::optional<SmallRoots> small_roots_;
};

}  // namespace alternant::detail
