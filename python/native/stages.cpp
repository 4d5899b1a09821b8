// The stages, with polynomials as lists of coefficients from the lowest degree.
#include <alternant/stages.hpp>

#include "codec.hpp"

namespace alternant::python {
namespace {

using Elements = std::vector<Element>;

Polynomial<GaloisField> polynomial_in(const Code& code, const Elements& coefficients) {
  if (std::ranges::any_of(coefficients, [&](Element c) { return c >= code.field().size(); }))
    throw py::value_error("a coefficient is outside the code's field");
  return Polynomial<GaloisField>(code.field(), coefficients);
}

std::optional<std::pair<Elements, Elements>> solve_stage(const Codec& codec, const Elements& syndromes,
                                                         py::handle erasures, int solver) {
  const auto solution = stages::solve_key_equation(codec.code, syndromes, read_positions(erasures),
                                                   static_cast<Solver>(solver));
  if (!solution) return std::nullopt;
  const auto listed = [](const Polynomial<GaloisField>& p) {
    return Elements(p.coefficients().begin(), p.coefficients().end());
  };
  return std::pair(listed(solution->minimal), listed(solution->evaluator));
}

Elements forney_stage(const Codec& codec, const Elements& locator, const Elements& evaluator,
                      py::handle positions) {
  Solution<GaloisField> solution(codec.code.field());
  solution.minimal = polynomial_in(codec.code, locator);
  solution.evaluator = polynomial_in(codec.code, evaluator);
  return stages::forney(codec.code, solution, read_positions(positions));
}

}  // namespace

void bind_stages(py::module_& module) {
  module.def("to_element",
             [](const Codec& codec, Element symbol) { return stages::to_element(codec.code, symbol); });
  module.def("to_symbol",
             [](const Codec& codec, Element element) { return stages::to_symbol(codec.code, element); });
  module.def("solve_key_equation", solve_stage);
  module.def("chien_search", [](const Codec& codec, const Elements& locator) {
    return stages::chien_search(codec.code, polynomial_in(codec.code, locator));
  });
  module.def("forney", forney_stage);
  module.def("verify", [](const Codec& codec, const Elements& locator, const Elements& errors) {
    return stages::verify(codec.code, polynomial_in(codec.code, locator), errors);
  });
}

}  // namespace alternant::python
