#include "lib/stages/support_evaluator.hpp"

#include "lib/field/powers.hpp"

namespace alternant::detail {

SupportEvaluator::SupportEvaluator(const Description& code, const VectorUnits& units,
                                   const Subspace* subspace, const Plan& plan)
    : code_(&code),
      subspace_(subspace),
      kernels_(&units.kernels()),
      plan_(&plan),
      terms_(plan.evaluation.terms) {
  if (plan.evaluation.route == Route::normal_form) normal_form_.emplace(units, terms_ - 1);
  for (std::size_t x = 0; by_element() && terms_ <= code.r / 2 && x < slots(); ++x)
    top_powers_.push_back(code.field.power(static_cast<Element>(x), terms_));
  if (plan.evaluation.route != Route::matrix) return;
  powers_ = Matrix(*units.any_field(), Matrix::Input::elements, terms_, code.n(),
                   [&](std::size_t row, std::span<Element> values) {
                     for (std::size_t j = 0; j < code.n(); ++j)
                       values[j] = code.field.power(code.support[j], terms_ - 1 - row);
                   });
}

void SupportEvaluator::by_fft(std::span<const Element> coefficients, Element* values,
                              Element* scratch) const {
  std::ranges::reverse_copy(coefficients, scratch);
  subspace_->evaluate({scratch, subspace_->size()}, coefficients.size());
  // Elements outside the support are not to count as roots.
  std::fill_n(values, slots(), 1);
  for (std::size_t j = 0; j < code_->n(); ++j) values[slot(j)] = scratch[subspace_->place(j)];
}

void SupportEvaluator::evaluate_in_parts(std::span<const Element> coefficients, Element* values,
                                         Element* scratch) const {
  const GaloisField& field = code_->field;
  const bool is_long =
      coefficients.size() >= plan_->evaluation.fft_from && coefficients.size() <= subspace_->size();
  plan_->took(Task::evaluation, is_long ? Route::fft : plan_->evaluation.route);
  if (is_long) return by_fft(coefficients, values, scratch);
  if (terms_ == 0) return evaluate_at(field, coefficients, code_->support, values);
  const auto evaluate_part = [&](std::span<const Element> part, Element* out) {
    by_element() ? normal_form_->evaluate(part, out, scratch + padded(slots()))
                 : evaluate(part, out, nullptr);
  };

  // Horner's rule in x^terms, whose coefficients are polynomials that the tables can take.
  std::size_t done = (coefficients.size() - 1) % terms_ + 1;
  if (done == 1 && coefficients.size() > 1 && coefficients[0] == 1 && !top_powers_.empty()) {
    evaluate_part(coefficients.subspan(1, terms_), values);
    kernels_->runs.add(reinterpret_cast<const std::uint8_t*>(top_powers_.data()),
                       reinterpret_cast<std::uint8_t*>(values), bytes_of(top_powers_));
    done += terms_;
  } else {
    evaluate_part(coefficients.first(done), values);
  }
  const std::uint32_t units = field.size() - 1;
  // Modulo 2^m − 1, the upper m bits count the same as the lower.
  const auto folded = [units, m = field.m()](std::uint32_t v) { return (v & units) + (v >> m); };
  for (; done < coefficients.size(); done += terms_) {
    evaluate_part(coefficients.subspan(done, terms_), scratch);
    const auto exponent = static_cast<std::uint32_t>(terms_ % units);
    for (std::size_t slot = 0, count = slots(); slot < count; ++slot) {
      const Element x = by_element() ? static_cast<Element>(slot) : code_->support[slot];
      std::uint32_t logarithm = field.log(x) * exponent;
      logarithm = field.p() == 2 ? folded(folded(logarithm)) : logarithm % units;
      values[slot] = field.add(scratch[slot], x == 0 ? 0 : field.exp(field.log(values[slot]) + logarithm));
    }
  }
}

}  // namespace alternant::detail
