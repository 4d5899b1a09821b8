#include "lib/stages/support_evaluator.hpp"

#include "lib/field/powers.hpp"

namespace alternant::detail {
namespace {
constexpr std::size_t kFirstCacheBytes = 40 << 10;
// Where a transform stands behind it, a larger matrix would only make the code slow to build.
constexpr std::size_t kEntriesBesideTransform = std::size_t{1} << 20;
}  // namespace

SupportEvaluator::SupportEvaluator(const Description& code, const VectorUnits& units,
                                   const Subspace* subspace)
    : code_(&code), kernels_(&units.kernels()), break_even_degree_(code.n() + 1) {
  const VectorField* field = units.any_field();
  if (field == nullptr) return;
  if (subspace != nullptr && subspace->beats_powers(code.r)) subspace_ = subspace;
  // Erasures are rare in binary codes, whose tables are meant to stay small.
  const std::size_t max_degree = code.is_binary() ? std::max<std::size_t>(code.r / 2, 1) : code.r;
  const std::size_t usual_degree = std::clamp<std::size_t>(code.r / 2, 1, NormalFormEvaluator::kMaxDegree);
  const MatrixKernels& kernels = field->kernels().elements;
  const std::size_t block_cost =
      divide_up(kernels.block_bytes / kernels.row_group, units.kernels().vector_bytes);
  std::size_t cost = usual_degree * divide_up(code.n(), kernels.lanes) * block_cost;
  // Powers that overflow the first cache level arrive at half the speed.
  if (cost * units.kernels().vector_bytes > kFirstCacheBytes) cost *= 2;

  using Task = NormalFormEvaluator::Task;
  const auto normal_form_cost = [&](Task task) {
    return NormalFormEvaluator::cost(task, code.field.m(), usual_degree, units, block_cost);
  };
  if (code.field.m() > 8 && normal_form_cost(Task::roots) < cost) {
    cost = normal_form_cost(Task::values);
    terms_ = std::min(max_degree, NormalFormEvaluator::kMaxDegree) + 1;
    normal_form_.emplace(units, terms_ - 1);
  } else {
    terms_ = std::min(max_degree + 1,
                      (subspace_ != nullptr ? kEntriesBesideTransform : kMaxMatrixEntries) / code.n());
    powers_ = Matrix(*field, Matrix::Input::elements, terms_, code.n(),
                     [&](std::size_t row, std::span<Element> values) {
                       for (std::size_t j = 0; j < code.n(); ++j)
                         values[j] = code.field.power(code.support[j], terms_ - 1 - row);
                     });
  }
  // One step of Horner's rule costs about two vector instructions.
  break_even_degree_ = cost / usual_degree / 2 + 3;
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
  if (terms_ == 0) return evaluate_at(field, coefficients, code_->support, values);
  if (subspace_ != nullptr && coefficients.size() > terms_ && coefficients.size() <= subspace_->size())
    return by_fft(coefficients, values, scratch);
  const auto evaluate_part = [&](std::span<const Element> part, Element* out) {
    by_element() ? normal_form_->evaluate(part, out, scratch + padded(slots()))
                 : evaluate(part, out, nullptr);
  };

  // Horner's rule in x^terms, whose coefficients are polynomials that the tables can take.
  std::size_t done = (coefficients.size() - 1) % terms_ + 1;
  evaluate_part(coefficients.first(done), values);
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
