// Keeping numbers small in a field such as Q, whose elements grow as they are computed with.
#pragma once

#include <alternant/polynomial.hpp>

#include <concepts>
#include <span>

namespace alternant {

/// A field of fractions, which can say what a list of elements has in common: content() is not zero, and
/// dividing by it leaves whole numbers with no common factor.
template <class F>
concept FractionField = Field<F> && requires(const F& field, std::span<const typename F::Element> elements) {
  { field.content(elements) } -> std::same_as<typename F::Element>;
};

/// Divides all the polynomials by the content of the first. In any other field it does nothing.
template <Field F, std::same_as<Polynomial<F>>... Others>
void cancel_content([[maybe_unused]] Polynomial<F>& first, [[maybe_unused]] Others&... others) {
  if constexpr (FractionField<F>) {
    const typename F::Element c = first.field().inverse(first.field().content(first.coefficients()));
    first.scale(c);
    (others.scale(c), ...);
  }
}

}  // namespace alternant
