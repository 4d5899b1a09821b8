// From exponents in the search's field to the poly, alpha, fcr and step that people would write.
#include <alternant/spec.hpp>

#include <algorithm>

#include "lib/identify/hypotheses.hpp"

namespace alternant::detail {
namespace {

// The symbol that stands for an element.
std::uint32_t symbol_of(std::uint32_t exponent, std::uint32_t gamma, const SearchField& field) {
  const SymbolBasis basis(field, gamma, field.m);
  std::uint32_t symbol = 1;
  while (basis.element(symbol) != field.field.exp(exponent)) ++symbol;
  return symbol;
}

Parameters in_one_direction(const RootProgression& roots, const View& view, std::uint32_t gamma, bool dual,
                            const SearchField& field, double& complexity) {
  const std::uint32_t fcr = field.quotient(roots.first, roots.step).value_or(0);
  const bool is_primitive = field.order(view.binary ? roots.step : gamma) == field.group_order;
  // A binary word has no basis, so its step may as well be x.
  if (view.binary) gamma = is_primitive ? roots.step : 1;
  FieldParameters parameters{.m = field.m, .poly = field.minimal_polynomial(gamma)};
  if (!is_primitive) parameters.alpha = symbol_of(roots.step, gamma, field);
  const std::uint32_t step = is_primitive ? field.quotient(roots.step, gamma).value_or(1) : 1;
  // The tiny terms only break ties, in favour of small numbers.
  complexity += (fcr <= 1   ? 0
                 : fcr < 16 ? 2.5
                            : 4) +
                (step == 1 ? 0 : 3 + step / 65536.0) + (is_primitive ? 0 : 3) +
                (field.is_usual(parameters.poly) ? 0 : 1.9) + fcr / 131072.0;
  if (view.binary) return Bch{.d = roots.length + 1, .field = parameters, .fcr = fcr};
  return ReedSolomon{
      .field = parameters, .fcr = fcr, .step = step, .basis = dual ? Basis::dual : Basis::polynomial};
}

}  // namespace

// A run of roots can be counted from either end, and one way is usually the simpler.
Parameters code_with_roots(const RootProgression& roots, const View& view, std::uint32_t gamma, bool dual,
                           const SearchField& field, double& complexity) {
  const RootProgression backwards{
      (roots.first + field.times(roots.length - 1, roots.step)) % field.group_order, field.minus(roots.step),
      roots.length};
  std::array<double, 2> complexities{};
  const std::array<Parameters, 2> codes{
      in_one_direction(roots, view, gamma, dual, field, complexities[0]),
      in_one_direction(backwards, view, gamma, dual, field, complexities[1])};
  complexity += std::min(complexities[0], complexities[1]);
  return codes[complexities[1] < complexities[0] ? 1 : 0];
}

}  // namespace alternant::detail
