// Algorithm L of K. Lee, "Minimal Polynomial Synthesis of Finite Sequences", 2008, section 7, on the
// registers of key_registers.hpp. Names and step numbers are the paper's. A step cancels the discrepancy a
// with two products, so that the only inverse comes at the very end:
//
//     current      | C       | V       | a | ...     times b
//     previous       | B       | U     | b | ...     times a
//                  -------------------------------
//     difference   | C′      | V′      | 0 | ...
//
// The paper multiplies C by x^(n − 2v) in a jump, and B by x^(2v − n) in an adjustment. With the highest
// degree first, both come to moving B up by one lane a step.
#pragma once

#include "lib/kernels/generic/key_registers.hpp"

namespace alternant::detail {

template <Arithmetic A, std::size_t kBlocks>
class VectorLee {
 public:
  // L1, initialisation.
  VectorLee(const FieldTables& tables, const KeyEquation& equation)
      : registers_(tables, equation), b_(A::to_lane(tables, 1)) {
    registers_.add_current_to_previous();
  }

  bool step() {
    // L2, the discrepancy, and L3, no adjustment.
    const Lane a = registers_.lane();
    if (A::is_zero(a)) return registers_.pass_zero();

    const typename A::Factor times_a = A::factor(registers_.tables(), a);
    const typename A::Factor times_b = A::factor(registers_.tables(), b_);
    const auto cancelled = [&](const Block& current, const Block& previous) {
      return registers_.minus(registers_.times(times_b, current), registers_.times(times_a, previous));
    };
    const std::size_t n = registers_.term_number();
    const std::size_t v = registers_.complexity();
    if (2 * v > n) {
      // L5, adjustment.
      registers_.adjust(cancelled);
      return true;
    }
    // L4, jump.
    registers_.jump(cancelled);
    b_ = a;
    return registers_.set_complexity(n - v);
  }

  bool has_terms() const { return registers_.has_terms(); }
  // L6, make C monic.
  std::size_t finish() {
    registers_.make_monic();
    return registers_.store();
  }

 private:
  using Block = typename A::Block;
  using Lane = typename A::Lane;

  KeyRegisters<A, kBlocks> registers_;
  Lane b_;
};

}  // namespace alternant::detail
