// A code without its lost positions, for many words that all lack the same ones.
//
// Let Γ vanish at the f lost points. The word c_j·Γ(α_j) has no trace of them, and its first r − f syndromes
// are those of a code with r − f checks. So a word costs what its errors do. In the key equation, each
// erasure would cost as much as an error, for every word again.
#pragma once

#include "lib/decoding/pipeline.hpp"

namespace alternant::detail {

class PuncturedCode {
 public:
  // For a code that fills its field. The pipeline must outlive this.
  explicit PuncturedCode(Pipeline& pipeline);

  // The positions are distinct. The interpolation only lends its scratch.
  void puncture(std::span<const std::uint32_t> lost, Interpolation& interpolation);
  // Of a whole word, which it overwrites.
  Damage damage(std::span<std::uint8_t> word);
  // The errors outside the lost positions.
  Result locate(const Damage& damage);

 private:
  Pipeline* pipeline_;
  std::size_t checks_ = 0;
  std::vector<Element> factors_;  // Γ(α_j)
  std::vector<Element> values_;
};

}  // namespace alternant::detail
