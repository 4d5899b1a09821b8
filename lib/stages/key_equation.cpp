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
  const std::span<const Element> sequence = forney_syndromes(*field_, remaining_, erased);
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
    : r_(code.r),
      solver_(checked(solver)),
      field_(units.any_field()),
      lead_(padded(r_ + 1) + kMaxLanes),
      stride_(lead_ + padded(r_)),
      syndromes_(kBatchWords * stride_),
      results_(kBatchWords * stride_) {
  if (field_ == nullptr || field_->kernels().solve_key_equation == nullptr) {
    plain_.emplace(code.field, r_, solver);
  } else {
    const FieldKernels& kernels = field_->kernels();
    scratch_.resize(kBatchWords * 2 * (stride_ / kernels.register_lanes) * kernels.register_block_bytes);
  }
}

void KeyEquationStage::use(const BatchKernels& kernels) {
  if (!plain_ && solver_ == Solver::bm) solve_together_ = kernels.solver_for_field(*field_->tables().field);
}

void KeyEquationStage::solve(std::size_t count, std::span<const Element> erased, std::size_t max_errors,
                             bool locator_is_enough) {
  ALTERNANT_EXPECT(count <= kBatchWords && erased.size() <= r_);
  const std::size_t max_degree = erased.size() + std::min(max_errors, (r_ - erased.size()) / 2);
  if (plain_) {
    for (std::size_t slot = 0; slot < count; ++slot) {
      const Solution<GaloisField>* solution = plain_->solve({syndromes(slot), r_}, erased, max_degree);
      errata_[slot] = solution != nullptr ? to_errata(*solution, &results_[slot * stride_]) : Errata{};
    }
    return;
  }

  const FieldKernels& kernels = field_->kernels();
  const std::size_t lanes = kernels.register_lanes;
  const bool evaluator = !(locator_is_enough && erased.empty());
  KeyEquationShape shape{solver_, r_, max_degree, erased.data(), erased.size(), evaluator};
  shape.blocks = (shape.least_lanes() + lanes - 1) >> std::countr_zero(lanes);
  const std::size_t split = shape.blocks * lanes - r_;
  std::array<KeyEquationRun, kBatchWords> runs;
  for (std::size_t slot = 0; slot < count; ++slot) {
    runs[slot] = {syndromes(slot) - split, &results_[slot * stride_],
                  &scratch_[slot * (scratch_.size() / kBatchWords)], 0};
  }
  if (count == kBatchWords && solve_together_ != nullptr) {
    solve_together_(field_->tables(), shape, runs.data());
  } else {
    for (std::size_t slot = 0; slot < count; ++slot)
      kernels.solve_key_equation(field_->tables(), shape, &runs[slot]);
  }
  for (std::size_t slot = 0; slot < count; ++slot) {
    const KeyEquationRun& run = runs[slot];
    errata_[slot] = run.degree > max_degree ? Errata{}
                                            : Errata{{run.result, run.degree + 1},
                                                     {run.result + split, evaluator ? run.degree : 0}};
  }
}

}  // namespace alternant::detail
