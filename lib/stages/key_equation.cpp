#include "lib/stages/key_equation.hpp"

#include <bit>

#include "lib/contract.hpp"

namespace alternant::detail {
namespace {

Solver checked(Solver solver) {
  if (solver != Solver::bm && solver != Solver::lee && solver != Solver::euclid)
    throw Error("the solver is none of bm, lee and euclid");
  return solver;
}

}  // namespace

Errata to_errata(const Solution<GaloisField>& solution, Element* coefficients) {
  const std::size_t degree = solution.minimal.degree();
  Element* evaluator = std::ranges::reverse_copy(solution.minimal.coefficients(), coefficients).out;
  for (std::size_t i = 0; i < degree; ++i)
    evaluator[i] = solution.minimal.field().negate(solution.evaluator[degree - 1 - i]);
  return {{coefficients, degree + 1}, {evaluator, degree}};
}

// S_(i+1) − X·S_i has no term from an erasure at X, so each erasure costs one syndrome (Forney, 1965).
std::span<Element> forney_syndromes(const GaloisField& field, std::span<Element> syndromes,
                                    std::span<const Element> erased) {
  for (const Element x : erased) {
    for (std::size_t i = 0; i + 1 < syndromes.size(); ++i)
      syndromes[i] = field.subtract(syndromes[i + 1], field.multiply(x, syndromes[i]));
    syndromes = syndromes.first(syndromes.size() - 1);
  }
  return syndromes;
}

PlainKeyEquation::AnySolver PlainKeyEquation::make_solver(const GaloisField& field, std::size_t r,
                                                          Solver solver) {
  if (checked(solver) == Solver::bm) return BerlekampMassey(field, r);
  if (solver == Solver::lee) return LeeAlgorithmL(field, r);
  return SugiyamaEuclid(field, r);
}

PlainKeyEquation::PlainKeyEquation(const GaloisField& field, std::size_t r, Solver solver)
    : field_(&field),
      solver_(make_solver(field, r, solver)),
      remaining_(r),
      erasures_(field, r),
      all_(field, r) {}

const Solution<GaloisField>* PlainKeyEquation::solve(std::span<const Element> syndromes,
                                                     std::span<const Element> erased,
                                                     std::size_t max_degree) {
  std::ranges::copy(syndromes, remaining_.begin());
  const std::span<const Element> sequence =
      forney_syndromes(*field_, std::span(remaining_).first(syndromes.size()), erased);
  const Solution<GaloisField>& errors = std::visit(
      [&](auto& solver) -> const Solution<GaloisField>& { return solver.solve(sequence); }, solver_);
  if (errors.minimal.degree() + erased.size() > max_degree) return nullptr;

  // With Γ and V_Γ for the erasures, and Λ and V_Λ for the errors: L = Λ·Γ and V = Λ·V_Γ + V_Λ.
  erasures_.minimal.set_monomial(1);
  for (const Element x : erased) erasures_.minimal.add_root(x);
  find_evaluator(erasures_.minimal, syndromes, erasures_.evaluator);
  all_.minimal.set_zero();
  all_.minimal.add_product(erasures_.minimal, errors.minimal);
  all_.evaluator = errors.evaluator;
  all_.evaluator.add_product(erasures_.evaluator, errors.minimal);
  return &all_;
}

KeyEquationStage::KeyEquationStage(const Description& code, const VectorUnits& units, Solver solver)
    : solver_(checked(solver)),
      field_(units.any_field()),
      lead_(padded(code.r + 1) + kMaxLanes),
      syndromes_(lead_ + padded(code.r)),
      result_(syndromes_.size()) {
  if (field_ == nullptr || field_->kernels().solve_key_equation == nullptr) {
    plain_.emplace(code.field, code.r, solver);
  } else {
    const FieldKernels& kernels = field_->kernels();
    scratch_.resize(2 * (result_.size() / kernels.register_lanes) * kernels.register_block_bytes);
  }
}

Errata KeyEquationStage::solve(std::span<const Element> syndromes, std::span<const Element> erased,
                               std::size_t max_errors, Wanted wanted) {
  const std::size_t r = syndromes.size();
  ALTERNANT_EXPECT(erased.size() <= r);
  const std::size_t max_degree = erased.size() + std::min(max_errors, (r - erased.size()) / 2);
  if (plain_) {
    const Solution<GaloisField>* solution = plain_->solve(syndromes, erased, max_degree);
    return solution != nullptr ? to_errata(*solution, result_.data()) : Errata{};
  }

  if (syndromes.data() != room_for_syndromes()) std::ranges::copy(syndromes, room_for_syndromes());
  const FieldKernels& kernels = field_->kernels();
  const std::size_t lanes = kernels.register_lanes;
  KeyEquation equation{.solver = solver_,
                       .r = r,
                       .max_degree = max_degree,
                       .erased = erased.data(),
                       .erasures = erased.size(),
                       .evaluator = wanted == Wanted::locator_and_evaluator || !erased.empty(),
                       .result = result_.data(),
                       .scratch = scratch_.data()};
  equation.blocks = (equation.least_lanes() + lanes - 1) >> std::countr_zero(lanes);
  const std::size_t split = equation.blocks * lanes - r;
  equation.start = room_for_syndromes() - split;
  const std::size_t degree = kernels.solve_key_equation(field_->tables(), equation);
  if (degree > max_degree) return {};
  return {{result_.data(), degree + 1}, {&result_[split], equation.evaluator ? degree : 0}};
}

}  // namespace alternant::detail
