// Stage 2, the key equation. With S*(x) = S_0·x^(r−1) + ... + S_(r−1),
//
//     L(x)·S*(x) + V(x)·x^r = R(x),   deg R < deg L,
//
// where the locator L(x) = Π (x − α_j) over the errors and erasures. While 2e + f ≤ r it is the erasures'
// locator times the one minimal polynomial of the syndromes that the erasures leave (Lee, section 7).
#pragma once

#include <alternant/options.hpp>
#include <alternant/synthesis/euclid.hpp>
#include <alternant/synthesis/lee.hpp>
#include <alternant/synthesis/massey.hpp>

#include <optional>
#include <variant>

#include "lib/words/vector_units.hpp"

namespace alternant::detail {

// Errata are errors and erasures together. This is their locator L and their evaluator −V, highest degree
// first: deg L + 1 coefficients and deg L. No locator means no solution.
// The evaluator is empty where it was not wanted.
struct Errata {
  std::span<const Element> locator;
  std::span<const Element> evaluator;

  bool found() const { return !locator.empty(); }
  std::size_t degree() const { return found() ? locator.size() - 1 : 0; }
};

// Lays a solution out in `coefficients`, which has 2·deg L + 1 places.
Errata to_errata(const Solution<GaloisField>& solution, Element* coefficients);

// Forney's modified syndromes, in place: one fewer for each erasure, and with no term from any of them.
// `erased` is the support at the erasures.
std::span<Element> forney_syndromes(const GaloisField& field, std::span<Element> syndromes,
                                    std::span<const Element> erased);

// The equation by one of the synthesis templates.
class PlainKeyEquation {
 public:
  PlainKeyEquation(const GaloisField& field, std::size_t r, Solver solver);

  // `erased` is the support at the erasures. Null if the locator's degree would pass `max_degree`.
  const Solution<GaloisField>* solve(std::span<const Element> syndromes, std::span<const Element> erased,
                                     std::size_t max_degree);

 private:
  using AnySolver =
      std::variant<BerlekampMassey<GaloisField>, LeeAlgorithmL<GaloisField>, SugiyamaEuclid<GaloisField>>;
  static AnySolver make_solver(const GaloisField& field, std::size_t r, Solver solver);

  const GaloisField* field_;
  AnySolver solver_;
  std::vector<Element> remaining_;
  Solution<GaloisField> erasures_;
  Solution<GaloisField> all_;
};

// Without the evaluator, the kernels take two thirds of the time. With erasures they always give it.
enum class Wanted { locator, locator_and_evaluator };

// A decoder's solver and its scratch.
class KeyEquationStage {
 public:
  KeyEquationStage(const Description& code, const VectorUnits& units, Solver solver);

  // For padded(r). Syndromes that are here spare solve() a copy, and any others overwrite them.
  Element* room_for_syndromes() { return &syndromes_[lead_]; }
  // `erased` is the support at the erasures. The answer lasts until the next call.
  Errata solve(std::span<const Element> syndromes, std::span<const Element> erased, std::size_t max_errors,
               Wanted wanted);

 private:
  Solver solver_;
  const VectorField* field_;
  std::optional<PlainKeyEquation> plain_;
  // Zeros lead the syndromes, so the kernel can load its whole register from there.
  std::size_t lead_;
  Aligned<Element> syndromes_;
  Aligned<Element> result_;
  Aligned<std::uint8_t> scratch_;
};

}  // namespace alternant::detail
