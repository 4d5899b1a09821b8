// A support in a binary field, seen as some of the 2^d points of a subspace, where the additive FFT applies.
// field/twiddles.hpp has its mathematics, and kernels/generic/row_butterflies.hpp draws its butterflies.
#pragma once

#include <bit>
#include <span>

#include "lib/field/twiddles.hpp"
#include "lib/words/description.hpp"

namespace alternant::detail {

class Subspace : public Twiddles {
 public:
  // The description must outlive this.
  explicit Subspace(const Description& code);

  std::size_t place(std::size_t position) const { return places_[position]; }
  // s_b′ / s_b between the blocks of 2^b places that hold these two, or 1 if that is the same block.
  Element block_scale(std::size_t place, std::size_t other, std::size_t block) const {
    const std::size_t apart = (place ^ other) & ~(block - 1);
    return apart == 0 ? 1 : field().divide(derivatives()[std::countr_zero(block)], on_block(apart, block));
  }

  // Takes 1 at some places and 0 at the others. Gives at each place the logarithm, not reduced, of the
  // product of its distances from those, itself left out.
  void sum_log_distances(std::span<std::int64_t> marks) const;
  // Takes a polynomial in the first `count` places, lowest degree first, and gives its value at each place.
  void evaluate(std::span<Element> values, std::size_t count) const;
  // The transpose: takes a value v for each place, and gives Σ v·point^i in the first `count`, for i from 0.
  void sum_powers(std::span<Element> values, std::size_t count) const;

  std::size_t table_bytes() const { return sizeof(Element) * (places_.size() + 2 * size()); }

 private:
  Subspace(const Description& code, const std::vector<Element>& points);

  template <bool kTransposed>
  void change_basis(std::span<Element> coefficients) const;
  template <bool kTransposed>
  void run_butterflies(Element* values, std::size_t start, std::size_t block) const;

  std::vector<Element> places_;
  std::vector<Element> log_spectrum_;
};

}  // namespace alternant::detail
