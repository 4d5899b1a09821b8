// Chooses how to multiply long polynomials over a field.
//
//     GF(p)      number-theoretic transforms
//     GF(2^m)    Kronecker's substitution, then carry-less products
//     GF(p^m)    Kronecker's substitution, then number-theoretic transforms
#pragma once

#include <concepts>
#include <cstddef>
#include <utility>

#include "lib/synthesis/bit_multiplier.hpp"
#include "lib/synthesis/kronecker.hpp"
#include "lib/synthesis/ntt_multiplier.hpp"

namespace alternant::detail {

// Returns use(multiplier), for one that suits products of about `longest` coefficients.
template <Field F, std::move_constructible Use>
auto with_multiplier(const SequenceKernels& kernels, const F& field, std::size_t longest, Use use) {
  if constexpr (DigitField<F>) {
    if (field.p() == 2) {
      // A coefficient takes about 2m bits, of 64 to a word.
      BitMultiplier bits(kernels, longest * field.m() / 32);
      return use(KroneckerMultiplier<F, BitMultiplier, true>(field, std::move(bits)));
    }
    NttMultiplier digits(kernels, PrimeField(field.p()), longest * (2 * field.m() - 1));
    return use(KroneckerMultiplier<F, NttMultiplier, false>(field, std::move(digits)));
  } else {
    return use(NttMultiplier(kernels, field, longest));
  }
}

}  // namespace alternant::detail
