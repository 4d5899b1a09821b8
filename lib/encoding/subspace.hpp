// A support in a binary field, seen as some of the 2^d points of a subspace, where the additive FFT of Lin,
// Chung and Han (2014) applies. Place u holds the sum of the basis elements that u's bits choose.
//
// Let s_b be the polynomial that vanishes on the first 2^b places and is 1 at the next. It is linear over
// GF(2), so it is constant on every aligned block of 2^b places, and its derivative is a constant too. The
// transform takes polynomials as sums of X_i = Π s_b, over the bits b of i. Splitting off the highest bit,
//
//     P = low + s_b·high,   and s_b is t on one half of a block of 2^(b+1) places and t + 1 on the other,
//
// so each half sees a polynomial of half the degree. That t is the block's twiddle, and
// kernels/generic/row_butterflies.hpp draws the butterflies.
#pragma once

#include <bit>
#include <memory>
#include <span>

#include "lib/words/description.hpp"

namespace alternant::detail {

class Subspace {
 public:
  // With fewer inputs or outputs than this, a matrix is always faster.
  static constexpr std::size_t kFewestShards = 6;

  // Null for a code that no transform could speed up. The description must outlive it.
  static std::unique_ptr<const Subspace> make(const Description& code);
  // `points` is the whole field, in the order of a basis.
  Subspace(const Description& code, const std::vector<Element>& points);

  std::size_t size() const { return twiddles_.size(); }
  std::size_t place(std::size_t position) const { return places_[position]; }
  // The twiddle of the block of 2h places from u is at index u + h.
  const Element* twiddles() const { return twiddles_.data(); }
  // The derivative of each s_b.
  const Element* derivatives() const { return derivatives_.data(); }
  // The value of s_b on the block of 2^b places from `first`, where b < d.
  Element on_block(std::size_t first, std::size_t block) const {
    return twiddles_[first | block] ^ Element { (first & block) != 0 };
  }
  // s_b′ / s_b between the blocks of 2^b places that hold these two, or 1 if that is the same block.
  Element block_scale(std::size_t place, std::size_t other, std::size_t block) const {
    const std::size_t apart = (place ^ other) & ~(block - 1);
    return apart == 0 ? 1 : field_->divide(derivatives_[std::countr_zero(block)], on_block(apart, block));
  }

  // Takes 1 at some places and 0 at the others. Gives at each place the logarithm, not reduced, of the
  // product of its distances from those, itself left out.
  void sum_log_distances(std::span<std::int64_t> marks) const;
  // Takes a polynomial in the first `count` places, lowest degree first, and gives its value at each place.
  void evaluate(std::span<Element> values, std::size_t count) const;
  // The transpose: takes a value v for each place, and gives Σ v·point^i in the first `count`, for i from 0.
  void sum_powers(std::span<Element> values, std::size_t count) const;
  // Whether those two beat a matrix of the support's powers, which vectors multiply, for a single word.
  bool beats_powers(std::size_t count) const {
    constexpr std::uint64_t kProductsPerButterfly = 128;
    return kProductsPerButterfly * size() / 2 * std::bit_width(count) < std::uint64_t{places_.size()} * count;
  }

  std::size_t table_bytes() const { return sizeof(Element) * (places_.size() + 2 * size()); }

 private:
  template <bool kTransposed>
  void change_basis(std::span<Element> coefficients) const;
  template <bool kTransposed>
  void run_butterflies(Element* values, std::size_t start, std::size_t block) const;

  const GaloisField* field_;
  std::vector<Element> places_;
  std::vector<Element> twiddles_;
  std::vector<Element> derivatives_;
  std::vector<Element> log_spectrum_;
};

}  // namespace alternant::detail
