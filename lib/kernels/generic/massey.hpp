// The Berlekamp-Massey algorithm on the registers of key_registers.hpp, after J. Massey, "Shift-Register
// Synthesis and BCH Decoding", 1969. A step cancels the discrepancy d with one product:
//
//     current      | C       | V       | d | c  | ...
//     previous       | B       | U     | b | p  | ...     times d/b
//                  ------------------------------------
//     difference   | C′      | V′      | 0 | d′ | ...
//
// If 2·L < n, for term n and a locator of degree L, the locator grows, and what was current becomes previous.
// It cannot grow again at the next term, whose step is therefore known:
//
//     current      | C′      | V′      | 0 | d′ | ...
//     previous       | C       | V         | d  | ...     times d′/d = c/d − p/b
//
// Most of a step's time is the wait from the register to a lane, to a factor and back. This second factor
// does not need the first difference, so the two steps wait together.
#pragma once

#include "lib/kernels/generic/key_registers.hpp"

namespace alternant::detail {

template <Arithmetic A, std::size_t kBlocks>
class VectorMassey {
 public:
  VectorMassey(const FieldTables& tables, const KeyEquation& equation)
      : registers_(tables, equation), b_(A::to_lane(tables, 1)), p_over_b_(b_) {
    if (registers_.has_terms()) p_over_b_ = registers_.lane();
    registers_.add_current_to_previous();
  }

  bool step() {
    const FieldTables& tables = registers_.tables();
    const Lane d = registers_.lane();
    if (A::is_zero(d)) return registers_.pass_zero();

    const auto first = minus_previous_times(A::quotient(tables, d, b_));
    const std::size_t n = registers_.term_number();
    if (2 * registers_.complexity() >= n) {
      registers_.adjust(first);
      return true;
    }
    // A locator that grew at the last term would be too long, so past this line there is a next one.
    if (!registers_.set_complexity(n - registers_.complexity())) return false;
    const Lane c_over_d = A::quotient(tables, registers_.lane(1), d);
    const Lane second = A::difference(tables, c_over_d, p_over_b_);
    b_ = d;
    p_over_b_ = c_over_d;
    registers_.jump(first);
    // As it always is in a binary BCH code.
    if (A::is_zero(second)) return registers_.pass_zero();
    registers_.adjust(minus_previous_times(second));
    return true;
  }

  bool has_terms() const { return registers_.has_terms(); }
  std::size_t finish() { return registers_.store(); }

 private:
  using Block = typename A::Block;
  using Lane = typename A::Lane;

  auto minus_previous_times(Lane ratio) const {
    return
        [this, factor = A::factor(registers_.tables(), ratio)](const Block& current, const Block& previous) {
          return registers_.minus(current, registers_.times(factor, previous));
        };
  }

  KeyRegisters<A, kBlocks> registers_;
  Lane b_;
  Lane p_over_b_;
};

}  // namespace alternant::detail
