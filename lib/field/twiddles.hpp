// The constants of the additive FFT of Lin, Chung and Han (2014), on the first 2^d points of a binary field
// in the order of a basis. Place u holds the sum of the basis elements that u's bits choose.
//
// Let s_b be the polynomial that vanishes on the first 2^b places and is 1 at the next. It is linear over
// GF(2), so it is constant on every aligned block of 2^b places, and its derivative is a constant too. The
// transform takes polynomials as sums of X_i = Π s_b, over the bits b of i. Splitting off the highest bit,
//
//     P = low + s_b·high,   and s_b is t on one half of a block of 2^(b+1) places and t + 1 on the other,
//
// so each half sees a polynomial of half the degree. That t is the block's twiddle.
#pragma once

#include <alternant/galois_field.hpp>

#include <span>
#include <vector>

namespace alternant::detail {

class Twiddles {
 public:
  // The field must outlive this.
  Twiddles(const GaloisField& field, std::span<const Element> points)
      : field_(&field), twiddles_(points.size()) {
    // s_0 is x, and s_(b+1) is s_b² + s_b, each scaled. `values` has s_b on the blocks of 2^b.
    std::vector<Element> values(points.begin(), points.end());
    for (std::size_t half = 1; half < size(); half *= 2) {
      const Element scale = values[half];
      derivatives_.push_back(field.divide(half == 1 ? 1 : derivatives_.back(), scale));
      for (std::size_t first = 0; first < size(); first += 2 * half) {
        const Element twiddle = twiddles_[first + half] = field.divide(values[first], scale);
        values[first] = field.multiply(twiddle, twiddle) ^ twiddle;
      }
    }
  }

  const GaloisField& field() const { return *field_; }
  std::size_t size() const { return twiddles_.size(); }
  // The twiddle of the block of 2h places from u is at index u + h.
  const Element* twiddles() const { return twiddles_.data(); }
  // The derivative of each s_b.
  const Element* derivatives() const { return derivatives_.data(); }
  // By what s_b was scaled: it is this times x, or times s_(b−1)² + s_(b−1).
  Element scale(std::size_t b) const {
    return field_->divide(derivatives_[b], b == 0 ? 1 : derivatives_[b - 1]);
  }
  // The value of s_b on the block of 2^b places from `first`, where b < d.
  Element on_block(std::size_t first, std::size_t block) const {
    return twiddles_[first | block] ^ Element { (first & block) != 0 };
  }

 private:
  const GaloisField* field_;
  std::vector<Element> twiddles_;
  std::vector<Element> derivatives_;
};

}  // namespace alternant::detail
