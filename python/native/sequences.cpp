// Sequence synthesis. Terms have been reduced to elements of the field, and polynomials are lists of
// coefficients from the lowest degree.
#include <alternant/synthesis/extend.hpp>
#include <alternant/synthesis/lfsr.hpp>
#include <alternant/synthesis/pade.hpp>
#include <alternant/synthesis/synthesize.hpp>

#include "memory.hpp"
#include "number_field.hpp"

namespace alternant::python {
namespace {

template <Field F>
using Terms = std::vector<typename F::Element>;

template <Field F>
inline constexpr bool kIsPythons = std::same_as<F, NumberField>;

// Calls `use` with a Field, the rationals for None, or else the integers modulo a prime.
template <std::invocable<const GaloisField&> Use>
py::object in_field(const py::object& field, Use use) {
  if (py::isinstance<GaloisField>(field)) return use(field.cast<const GaloisField&>());
  if (!field.is_none() && field.attr("bit_length")().cast<int>() <= 64)
    return use(PrimeField(field.cast<std::uint64_t>()));
  return use(NumberField(field));
}

template <Field F>
Terms<F> read_terms(const F& /*field*/, const py::list& terms) {
  Terms<F> result;
  for (const py::handle term : terms) {
    if constexpr (kIsPythons<F>) {
      result.push_back({py::reinterpret_borrow<py::object>(term)});
    } else {
      result.push_back(term.cast<typename F::Element>());
    }
  }
  return result;
}

template <std::ranges::range Elements>
py::list list_terms(const Elements& elements) {
  py::list result;
  for (const auto& element : elements) {
    if constexpr (requires { element.value; }) {
      result.append(element.value);
    } else {
      result.append(element);
    }
  }
  return result;
}

template <Field F, std::invocable Work>
auto compute(const F& /*field*/, Work work) {
  return run_unlocked(kIsPythons<F> ? 0 : kLongWork, work);
}

py::object find_recurrence(const py::object& given_field, const py::list& given_terms, int algorithm) {
  return in_field(given_field, [&]<Field F>(const F& field) -> py::object {
    const Terms<F> terms = read_terms(field, given_terms);
    const Recurrence<F> found = compute(field, [&] {
      Recurrence<F> recurrence = synthesize(field, std::span<const typename F::Element>(terms));
      if (algorithm != 0)
        recurrence.minimal = minimal_polynomial(field, terms, static_cast<Algorithm>(algorithm));
      return recurrence;
    });
    return py::make_tuple(list_terms(found.minimal.coefficients()), found.profile.values());
  });
}

py::object extend_terms(const py::object& given_field, const py::list& minimal, const py::list& given_terms,
                        std::size_t count) {
  return in_field(given_field, [&]<Field F>(const F& field) -> py::object {
    const Polynomial<F> polynomial(field, read_terms(field, minimal));
    const Terms<F> terms = read_terms(field, given_terms);
    return list_terms(compute(field, [&] {
      if constexpr (kIsPythons<F>) {
        Lfsr<F> lfsr(polynomial, terms);
        Terms<F> more;
        std::generate_n(std::back_inserter(more), count, [&] { return lfsr.next(); });
        return more;
      } else {
        return extend(polynomial, terms, count);
      }
    }));
  });
}

py::object find_pade(const py::object& given_field, const py::list& given_series, std::size_t M,
                     std::size_t N) {
  return in_field(given_field, [&]<Field F>(const F& field) -> py::object {
    const Terms<F> series = read_terms(field, given_series);
    const std::optional<Fraction<F>> found = compute(field, [&] { return pade(field, series, M, N); });
    if (!found) return py::none();
    return py::make_tuple(list_terms(found->numerator.coefficients()),
                          list_terms(found->denominator.coefficients()));
  });
}

}  // namespace

void bind_sequences(py::module_& module) {
  module.def("synthesize", find_recurrence);
  module.def("extend", extend_terms);
  module.def("pade", find_pade);
}

}  // namespace alternant::python
