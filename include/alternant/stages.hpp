// The decoder's stages one by one, in their plain form, for study and for building other decoders. They work
// on whole words of field elements, allocate their results, and throw Error on a bad argument.
//
//     word → syndromes → solve_key_equation → chien_search → forney → verify
#pragma once

#include <alternant/code.hpp>
#include <alternant/options.hpp>
#include <alternant/synthesis/solution.hpp>

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

namespace alternant::stages {

/// The field element that a symbol stands for, and back. They differ only in the dual basis and in a
/// subfield that is not prime.
ALTERNANT_API Element to_element(const Code& code, Element symbol);
/// Nothing if the element is outside the symbols' field.
ALTERNANT_API std::optional<Element> to_symbol(const Code& code, Element element);

/// S_i = Σ c_j·y_j·α_j^i for 0 ≤ i < r, from the n symbols of a word.
ALTERNANT_API std::vector<Element> syndromes(const Code& code, std::span<const Element> symbols);

/// The locator L(x) = Π (x − α_j) over the errors and erasures, and its evaluator V. They refer to the
/// code's field. Nothing if the syndromes need more errors than 2e + f ≤ r allows.
ALTERNANT_API std::optional<Solution<GaloisField>> solve_key_equation(const Code& code,
                                                                      std::span<const Element> syndromes,
                                                                      Erasures erasures = {},
                                                                      Solver solver = Solver::bm);
/// The same for a temporary code, of whose field they keep a copy.
inline std::optional<Solution<GaloisField>> solve_key_equation(const Code&& code,
                                                               std::span<const Element> syndromes,
                                                               Erasures erasures = {},
                                                               Solver solver = Solver::bm) {
  std::optional<Solution<GaloisField>> solution = solve_key_equation(code, syndromes, erasures, solver);
  if (solution) {
    solution->minimal.set_field(GaloisField(code.field()));
    solution->evaluator.set_field(solution->minimal.field_ref());
  }
  return solution;
}

/// The positions j with L(α_j) = 0, ascending.
ALTERNANT_API std::vector<std::uint32_t> chien_search(const Code& code,
                                                      const Polynomial<GaloisField>& locator);

/// e_j = −V(α_j) / (y_j·L′(α_j)) at each position, which must be a simple root of L.
ALTERNANT_API std::vector<Element> forney(const Code& code, const Solution<GaloisField>& solution,
                                          std::span<const std::uint32_t> positions);

/// Whether there is an error for every root of the locator, and each is in the symbols' field. If `forney`
/// gave them, subtracting them then leaves a codeword.
ALTERNANT_API bool verify(const Code& code, const Polynomial<GaloisField>& locator,
                          std::span<const Element> errors);

}  // namespace alternant::stages
