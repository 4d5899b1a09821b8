// Products of polynomial matrices over GF(p^m), as products over GF(p). Each coefficient's m digits are laid
// out 2m − 1 places from the last one's, so that products of coefficients do not overlap (Kronecker's
// substitution).
#pragma once

#include <alternant/synthesis/divide_and_conquer.hpp>

#include <concepts>
#include <cstddef>
#include <cstdint>
#include <utility>
#include <vector>

#include "lib/field/integers.hpp"
#include "lib/synthesis/bit_multiplier.hpp"

namespace alternant::detail {

// A field whose elements are the integers with their coefficients as digits.
template <class F>
concept DigitField = Field<F> && std::unsigned_integral<typename F::Element> && requires(const F& field) {
  field.p();
  field.m();
  field.power(field.one(), 1);
};

// With kPacked, p is 2 and the multiplier takes 64 digits to a word.
template <DigitField F, MatrixMultiplier M, bool kPacked>
class KroneckerMultiplier {
 public:
  using Digit = typename F::Element;

  KroneckerMultiplier(const F& field, M multiplier)
      : field_(&field),
        multiplier_(std::move(multiplier)),
        m_(field.m()),
        stride_(2 * m_ - 1),
        x_to_m_(m_ == 1 ? field.zero() : field.power(static_cast<Digit>(field.p()), m_)) {}

  PolynomialMatrix<Digit> product(const PolynomialMatrix<Digit>& a, const PolynomialMatrix<Digit>& b,
                                  std::size_t from, std::size_t to) {
    to = std::max(from, product_end(a, b, to));
    const PolynomialMatrix<std::uint64_t> wide = multiplier_.product(
        spread(a, to), spread(b, to), from * stride_ / kPlaces, divide_up(to * stride_, kPlaces));
    PolynomialMatrix<Digit> result(wide.size(), std::vector<Digit>(to - from));
    for (std::size_t i = 0; i < wide.size(); ++i) {
      std::size_t place = from * stride_ % kPlaces;
      for (Digit& coefficient : result[i]) {
        const Digit overflow = field_->multiply(gather(wide[i], place + m_, m_ - 1), x_to_m_);
        coefficient = field_->add(gather(wide[i], place, m_), overflow);
        place += stride_;
      }
      drop_leading_zeros(result[i], field_->zero());
    }
    return result;
  }

 private:
  static constexpr std::size_t kPlaces = kPacked ? 64 : 1;

  PolynomialMatrix<std::uint64_t> spread(const PolynomialMatrix<Digit>& matrix, std::size_t count) const {
    PolynomialMatrix<std::uint64_t> wide(matrix.size());
    for (std::size_t i = 0; i < matrix.size(); ++i) {
      const std::span<const Digit> coefficients = first_digits(matrix[i], count);
      wide[i].resize(coefficients.size() * stride_ / kPlaces + 2);
      for (std::size_t j = 0; j < coefficients.size(); ++j) scatter(coefficients[j], wide[i], j * stride_);
      drop_leading_zeros<std::uint64_t>(wide[i], 0);
    }
    return wide;
  }

  void scatter(std::uint64_t element, std::vector<std::uint64_t>& wide, std::size_t place) const {
    if constexpr (kPacked) {
      wide[place / 64] |= element << place % 64;
      wide[place / 64 + 1] |= element >> 1 >> (63 - place % 64);
    } else {
      for (; element >= field_->p(); element /= field_->p()) wide[place++] = element % field_->p();
      wide[place] = element;
    }
  }

  Digit gather(const std::vector<std::uint64_t>& wide, std::size_t place, unsigned count) const {
    if constexpr (kPacked) return static_cast<Digit>(read_bits(wide, place, count));
    std::uint64_t element = 0;
    for (std::size_t i = std::min(place + count, wide.size()); i-- > place;)
      element = element * field_->p() + wide[i];
    return static_cast<Digit>(element);
  }

  const F* field_;
  M multiplier_;
  unsigned m_;
  std::size_t stride_;
  Digit x_to_m_;
};

}  // namespace alternant::detail
