// Reed-Solomon codes: with β = alpha^step, α_j = β^(n−1−j) and y_j = α_j^fcr.
#include <algorithm>

#include "codes/extension.hpp"
#include "codes/families.hpp"
#include "codes/family_parts.hpp"

namespace alternant::detail {
namespace {

Alphabet make_alphabet(const GaloisField& field, Basis basis) {
  if (basis == Basis::polynomial) return {field, field.size()};
  constexpr std::uint32_t kCcsdsPoly = 0x187;
  constexpr std::uint32_t kCcsdsBasisPower = 117;
  if (field.p() != 2 || field.poly() != kCcsdsPoly)
    throw Error("basis=dual is defined by CCSDS for its own field: give m=8,poly=0x187");
  return Alphabet::dual_basis(field, field.exp(kCcsdsBasisPower));
}

void check_length(const ReedSolomon& parameters, const GaloisField& field, Element beta) {
  const std::uint32_t n = parameters.n;
  const std::uint32_t extra = extra_symbols(parameters.extended);
  const auto alpha = static_cast<Element>(parameters.field.alpha);
  if (n >= field.size() + extra) {
    throw Error(keyed("n", n) + " is too long: a Reed-Solomon code over GF(" + std::to_string(field.size()) +
                ") has at most " + std::to_string(field.size() - 1 + extra) + " symbols" +
                (extra == 0 && n <= field.size() + 1 ? ", unless it is extended" : ""));
  }
  if (n > field.order(alpha) + extra) {
    throw Error(keyed("alpha", alpha) + " is not primitive: its order " + std::to_string(field.order(alpha)) +
                " is less than " + keyed("n", n) + "; try " + keyed("alpha", field.primitive()));
  }
  if (n > field.order(beta) + extra) {
    throw Error(keyed("step", parameters.step) + " repeats positions after " +
                std::to_string(field.order(beta)) + ", short of " + keyed("n", n) +
                "; take a step that shares no factor with " + std::to_string(field.order(alpha)));
  }
  if (parameters.k == 0 || parameters.k >= n) {
    throw Error((parameters.k == 0 ? "k is missing or 0" : keyed("k", parameters.k) + " leaves no parity") +
                ": give a k from 1 to n − 1, where " + keyed("n", n));
  }
  if (n - parameters.k < extra) throw Error("extended=both takes two parity symbols, and n − k is 1");
  if (n > GaloisField::kMaxSize) throw Error("a word has at most 65536 symbols; shorten it by one");
}

// The checks are Σ c_j·y_j·f(α_j) = 0 for each f of degree below r. Those that leave out position p have f =
// (x − α_p)·h, and so are the r − 1 checks of a code whose multipliers are y_j·(α_j − α_p). So a punctured
// code is a description like any other, and needs no erasures.
void puncture(Description& code, std::vector<std::uint32_t>& punctured) {
  std::ranges::sort(punctured);
  punctured.erase(std::unique(punctured.begin(), punctured.end()), punctured.end());
  for (const std::uint32_t p : punctured) {
    if (p < code.k || p >= code.n()) {
      throw Error("punctured position " + std::to_string(p) + " is not parity, which is " +
                  std::to_string(code.k) + " to " + std::to_string(code.n() - 1));
    }
  }
  if (punctured.size() == code.r)
    throw Error("puncturing all " + std::to_string(code.r) + " parity symbols leaves no code");
  for (std::size_t i = punctured.size(); i-- > 0; --code.r) {
    const Element point = code.support[punctured[i]];
    code.support.erase(code.support.begin() + punctured[i]);
    code.multipliers.erase(code.multipliers.begin() + punctured[i]);
    for (std::size_t j = 0; j < code.n(); ++j)
      code.multipliers[j] =
          code.field.multiply(code.multipliers[j], code.field.subtract(code.support[j], point));
  }
}

}  // namespace

Description describe(ReedSolomon& parameters) {
  if (parameters.construction != Construction::cyclic) return describe_storage(parameters);
  const bool binary = parameters.field.p == 2;
  const std::uint32_t extra = extra_symbols(parameters.extended);
  const std::uint64_t least_size = std::max(parameters.n, extra) - extra + std::uint64_t{1};
  const GaloisField field = make_field(parameters.field, binary ? 8 : 1, binary ? least_size : 0);
  const Element beta = field.power(choose_alpha(parameters.field, field), parameters.step);
  if (parameters.n == 0) parameters.n = field.order(beta) + extra;
  check_length(parameters, field, beta);

  Description code{field, make_alphabet(field, parameters.basis)};
  code.k = parameters.k;
  code.r = parameters.n - extra - parameters.k;
  make_cyclic(code, parameters.n - extra, beta, parameters.fcr);
  extend(code, parameters.extended);
  if (!code.fills_field() && !parameters.punctured.empty())
    throw Error("the longest doubly extended code cannot be punctured; shorten it, or extend it once");
  puncture(code, parameters.punctured);
  return code;
}

}  // namespace alternant::detail
