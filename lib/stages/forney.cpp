#include "lib/stages/forney.hpp"

#include "lib/contract.hpp"
#include "lib/field/powers.hpp"

namespace alternant::detail {
namespace {

void by_horner(const Description& code, const Errata& errata, const std::uint32_t* positions, Element* errors,
               EvaluationScratch& scratch) {
  const GaloisField& field = code.field;
  const std::size_t degree = errata.degree();
  const std::span<Element> points(scratch.points.data(), degree);
  const std::span<Element> derivative(scratch.coefficients.data(), degree);
  Element multiple = 0;
  for (std::size_t i = degree; i-- > 0;) {
    points[i] = code.support[positions[i]];
    multiple = field.add(multiple, 1);
    derivative[i] = field.multiply(multiple, errata.locator[i]);
  }
  Element* derivative_values = scratch.values.data();
  evaluate_at(field, derivative, points, derivative_values);
  evaluate_at(field, errata.evaluator, points, errors);
  for (std::size_t i = 0; i < degree; ++i)
    errors[i] = field.divide(errors[i], field.multiply(code.multipliers[positions[i]], derivative_values[i]));
}

// With many errors it is quicker to evaluate everywhere, on vectors. In characteristic 2, L′ has even powers
// only, so it is the square of a polynomial of half its degree.
void by_evaluation(const Description& code, const SupportEvaluator& evaluator, const Errata& errata,
                   const std::uint32_t* positions, Element* errors, EvaluationScratch& scratch) {
  const GaloisField& field = code.field;
  const std::size_t degree = errata.degree();
  const std::span<Element> root(scratch.coefficients.data(), (degree + 1) / 2);
  for (std::size_t i = 0; i < root.size(); ++i)
    root[i] = square_root(field, errata.locator[(degree + 1) % 2 + 2 * i]);
  evaluator.evaluate(errata.evaluator, scratch.values.data(), scratch.work.data());
  evaluator.evaluate(root, scratch.more_values.data(), scratch.work.data());
  const std::uint32_t units = field.size() - 1;
  const auto reduced = [units](std::uint32_t logarithm) { return std::min(logarithm, logarithm - units); };
  for (std::size_t i = 0; i < degree; ++i) {
    const std::size_t slot = evaluator.slot(positions[i]);
    const std::uint32_t divisor = reduced(reduced(2 * field.log(scratch.more_values[slot])) +
                                          field.log(code.multipliers[positions[i]]));
    errors[i] = field.exp(field.log(scratch.values[slot]) + units - divisor);
  }
}

// Or at the roots alone, one in each lane.
void by_lanes(const Description& code, const VectorField& field, const Errata& errata,
              const std::uint32_t* positions, Element* errors, EvaluationScratch& scratch) {
  for (std::size_t i = 0; i < errata.degree(); ++i) {
    scratch.points[i] = code.support[positions[i]];
    scratch.coefficients[i] = code.multipliers[positions[i]];
  }
  field.kernels().forney(field.tables(), {errata.locator.data(), errata.evaluator.data(), errata.degree(),
                                          scratch.points.data(), scratch.coefficients.data(), errors});
}

}  // namespace

void find_error_values(const Description& code, const VectorUnits& units, const SupportEvaluator& evaluator,
                       const Errata& errata, const std::uint32_t* positions, Element* errors,
                       EvaluationScratch& scratch) {
  ALTERNANT_EXPECT(errata.found() && errata.evaluator.size() == errata.degree());
  ALTERNANT_EXPECT(padded(errata.degree()) <= scratch.points.size());
  const VectorField* field = units.any_field();
  // The commonest damage is one error, whose locator has a derivative of 1.
  if (field != nullptr && errata.degree() == 1) {
    errors[0] = code.field.divide(errata.evaluator[0], code.multipliers[positions[0]]);
    return;
  }
  const Plan& plan = evaluator.plan();
  const std::size_t degree = errata.degree();
  const Route route = degree > 2 && degree < plan.forney.lanes_below ? Route::lanes
                      : degree >= plan.forney.everywhere_from        ? Route::everywhere
                                                                     : Route::plain;
  plan.took(Task::forney, route);
  if (route == Route::lanes) return by_lanes(code, *field, errata, positions, errors, scratch);
  if (route == Route::everywhere) return by_evaluation(code, evaluator, errata, positions, errors, scratch);
  by_horner(code, errata, positions, errors, scratch);
}

}  // namespace alternant::detail
