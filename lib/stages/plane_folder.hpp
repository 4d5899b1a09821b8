// The syndromes of a long Reed-Solomon word, most of which takes no product in its field.
//
// Dividing by a binary polynomial never mixes the bits of a symbol. So each bit plane of the message is
// divided alone, by carry-less multiplication, and only the remainder goes through a matrix:
//
//     message   ─ transpose ─→   plane 0       │ k bits │   ─ divide ─→   │ │   ─ transpose ─→   │ remainder
//     │
//                                ...                                                             + │ parity │
//                                plane m − 1   │ k bits │   ─ divide ─→   │ │
#pragma once

#include "lib/encoding/cyclic_divider.hpp"
#include "lib/plan/plan.hpp"

namespace alternant::detail {

class PlaneFolder {
 public:
  // The description and the units must outlive this.
  PlaneFolder(const Description& code, const VectorUnits& units, const MatrixPlan& plan);

  static std::size_t scratch_size(const Plan& plan) {
    return round_up(plan.shape.k, 8 * kMaxLanes) + 3 * plan.syndromes.rows;
  }
  void compute(const WordView& word, Element* syndromes, Element* scratch) const;
  std::size_t table_bytes() const { return divider_.table_bytes() + matrix_.table_bytes(); }

 private:
  // The second transposition leaves symbol p of the remainder here.
  std::size_t place(std::size_t p) const { return p % 16 * (rows_ / 16) + p / 16; }

  const Description* code_;
  const Kernels* kernels_;
  std::size_t rows_;
  CyclicDivider divider_;
  Matrix matrix_;
};

}  // namespace alternant::detail
