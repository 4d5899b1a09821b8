// Euclid's algorithm on x^r and S*, after Y. Sugiyama, M. Kasahara, S. Hirasawa and T. Namekawa, "A Method
// for Solving Key Equation for Decoding Goppa Codes", 1975. Names and step numbers are those of Algorithm F
// in K. Lee, "Minimal Polynomial Synthesis of Finite Sequences", 2008.
//
// Each register of key_registers.hpp holds a remainder R beside its cofactors G and H, so long division of
// the remainders builds the cofactors too. For a quotient q1·x + q0:
//
//     dividend         | G̃   | H̃   | b | . | . | ...
//     divisor      | G     | H     | a | . | . | ...     times q1 = b/a
//     divisor        | G     | H     | a | . | ...       times q0, which cancels the next lane
//                  ---------------------------------
//     remainder    | G′      | H′  | 0 | 0 | . | ...
//
// R's terms below the degree of G fall off the register's end. No quotient of a word within the radius
// depends on them, and F3, which stops when deg R < deg G, then asks whether all that is left of R is zero.
#pragma once

#include "lib/kernels/generic/key_registers.hpp"

namespace alternant::detail {

template <Arithmetic A, std::size_t kBlocks>
class VectorEuclid {
 public:
  // F1, initialisation. Between divisions the current register is the divisor, and the previous the dividend.
  VectorEuclid(const FieldTables& tables, const KeyEquation& equation)
      : registers_(tables, equation), dividend_leading_(A::to_lane(tables, 1)) {
    registers_.move_previous();
  }

  // Looks for the divisor's leading term in the next lane, and divides if it is there.
  bool step() {
    const Lane leading = registers_.lane();
    if (A::is_zero(leading)) return registers_.pass_zero();

    // F2, division. G gains as many degrees as the quotient has.
    const std::size_t degree = registers_.complexity();
    const std::size_t quotient_degree = registers_.term_number() - 2 * degree;
    if (!registers_.set_complexity(degree + quotient_degree)) return false;
    const auto quotient_term = [&](Lane to_cancel) {
      return A::factor(registers_.tables(), A::quotient(registers_.tables(), to_cancel, leading));
    };
    // The registers change places with the first term: the remainder is the next divisor.
    registers_.jump([&, q = quotient_term(dividend_leading_)](const Block& divisor, const Block& dividend) {
      return registers_.minus(dividend, registers_.times(q, divisor));
    });
    for (std::size_t left = quotient_degree; left > 0; --left) {
      const typename A::Factor q = quotient_term(registers_.lane());
      registers_.adjust([&](const Block& remainder, const Block& divisor) {
        return registers_.minus(remainder, registers_.times(q, divisor));
      });
    }
    dividend_leading_ = leading;
    return true;
  }

  bool has_terms() const { return registers_.has_terms(); }
  std::size_t finish() {
    registers_.make_monic();
    return registers_.store();
  }

 private:
  using Block = typename A::Block;
  using Lane = typename A::Lane;

  KeyRegisters<A, kBlocks> registers_;
  Lane dividend_leading_;
};

}  // namespace alternant::detail
