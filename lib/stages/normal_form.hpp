// A polynomial's values on the whole of GF(2^m), with few multiplications.
//
// Squaring is linear in the m bits of x, so x^i is a polynomial in those bits whose degree is the number of
// ones in i. A locator of degree 30 thus has no monomial of more than 4 bits. One small matrix product
// gives its coefficients in that algebraic normal form, and a Möbius transform gives every value.
#pragma once

#include "lib/plan/normal_form_terms.hpp"
#include "lib/words/vector_units.hpp"

namespace alternant::detail {

class NormalFormEvaluator {
 public:
  // For m > 8. The arguments must outlive this.
  NormalFormEvaluator(const VectorUnits& units, std::size_t max_degree);

  // Sets values[x] for every x, from coefficients with the highest degree first.
  void evaluate(std::span<const Element> coefficients, Element* values, Element* scratch) const;
  // Lists the roots of a polynomial that is not zero, and returns their number. `values` is scratch too.
  std::size_t find_roots(std::span<const Element> coefficients, std::uint32_t* roots, Element* values,
                         Element* scratch) const;
  std::size_t scratch_size() const { return padded(monomials_up_to_.back()); }
  std::size_t table_bytes() const;

 private:
  // No term of the polynomial has more than `weight` ones in its exponent.
  NormalForm normal_form(std::span<const Element> coefficients, unsigned weight, Element* values,
                         Element* scratch) const;

  const GaloisField* field_;
  const WideKernels* kernels_;
  unsigned block_bits_;
  std::vector<std::uint32_t> blocks_;
  std::vector<std::uint32_t> blocks_up_to_;
  Aligned<Element> lane_masks_;
  std::vector<std::uint32_t> lanes_up_to_;
  std::vector<std::uint32_t> offsets_;
  std::vector<std::size_t> monomials_up_to_;  // [w]: how many have w bits or fewer.
  RaggedMatrix powers_;                       // The normal form of each power of x, the highest first.
};

}  // namespace alternant::detail
