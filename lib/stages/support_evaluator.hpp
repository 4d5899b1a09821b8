// A polynomial's values at every point of the support, for the root search and for Forney's formula.
#pragma once

#include <optional>

#include "lib/encoding/subspace.hpp"
#include "lib/plan/plan.hpp"
#include "lib/stages/normal_form.hpp"
#include "lib/stages/plane_folder.hpp"

namespace alternant::detail {

// By a matrix of the support's powers, the normal form or Horner's rule; and for high degrees by the
// subspace's transform. Values go into slots: one per position, or with the normal form one per field
// element.
class SupportEvaluator {
 public:
  // The arguments must outlive this. The subspace may be null.
  SupportEvaluator(const Description& code, const VectorUnits& units, const Subspace* subspace,
                   const Plan& plan);

  const Plan& plan() const { return *plan_; }
  std::size_t slots() const { return by_element() ? code_->field.size() : code_->n(); }
  bool by_element() const { return normal_form_.has_value(); }
  std::size_t slot(std::size_t position) const { return by_element() ? code_->support[position] : position; }

  // Coefficients come highest degree first. `values` has padded(slots()) places.
  void evaluate(std::span<const Element> coefficients, Element* values, Element* scratch) const {
    if (powers_.empty() || coefficients.size() > terms_)
      return evaluate_in_parts(coefficients, values, scratch);
    plan_->took(Task::evaluation, Route::matrix);
    powers_.multiply(coefficients.data(), terms_ - coefficients.size(), coefficients.size(), {values});
  }
  // Lists the slots where a polynomial that is not zero vanishes, and returns their number. Positions come in
  // order and elements in none. It may write kSpareZeros places past the list, and `values` is scratch too.
  std::size_t find_zeros(std::span<const Element> coefficients, std::uint32_t* at, Element* values,
                         Element* scratch) const {
    if (by_element() && coefficients.size() <= terms_) {
      plan_->took(Task::evaluation, Route::normal_form);
      return normal_form_->find_roots(coefficients, at, values, scratch);
    }
    evaluate(coefficients, values, scratch);
    return kernels_->find_zeros(values, slots(), at, coefficients.size() - 1);
  }
  // It is enough for the syndromes too.
  std::size_t scratch_size() const {
    return std::max({padded(slots()) + (by_element() ? normal_form_->scratch_size() : 0),
                     subspace_ != nullptr ? subspace_->size() : 0,
                     plan_->syndromes.route == Route::planes ? PlaneFolder::scratch_size(*plan_) : 0});
  }
  std::size_t table_bytes() const {
    return by_element() ? normal_form_->table_bytes() + bytes_of(top_powers_) : powers_.table_bytes();
  }

 private:
  void evaluate_in_parts(std::span<const Element> coefficients, Element* values, Element* scratch) const;
  void by_fft(std::span<const Element> coefficients, Element* values, Element* scratch) const;

  const Description* code_;
  const Subspace* subspace_;
  const Kernels* kernels_;
  const Plan* plan_;
  std::size_t terms_;  // The most coefficients that the tables take at once; 0 without tables.
  Matrix powers_;
  std::optional<NormalFormEvaluator> normal_form_;
  std::vector<Element> top_powers_;  // x^terms, for a locator that is just too long for the normal form.
};

}  // namespace alternant::detail
