// Goppa codes: y_j = 1 / g(α_j) and r = deg g. A binary code with a square-free g is also the code of g²,
// which doubles r.
#include <alternant/polynomial.hpp>

#include <algorithm>

#include "codes/families.hpp"
#include "codes/family_parts.hpp"
#include "codes/goppa_draw.hpp"
#include "lib/encoding/information_set.hpp"

namespace alternant::detail {
namespace {

// Finding an irreducible polynomial takes time in the cube of its degree.
constexpr std::uint32_t kMaxDrawnDegree = 512;
constexpr std::size_t kMaxDegree = 8192;

void expand_seed(Description& code, Goppa& parameters) {
  const GaloisField& field = code.field;
  if (!parameters.g.empty() || !parameters.support.empty())
    throw Error("a seed draws g and the support, so give either it or them");
  if (parameters.t == 0) throw Error("t is missing or 0: a seed needs the degree of g");
  if (parameters.t > kMaxDrawnDegree) {
    throw Error(keyed("t", parameters.t) + " is too large to draw: the limit is " +
                std::to_string(kMaxDrawnDegree) + "; give g and the support in place of the seed");
  }
  const std::uint32_t longest = field.size() - (parameters.t == 1 ? 1 : 0);
  if (parameters.n == 0) parameters.n = longest;
  if (parameters.n > longest)
    throw Error(keyed("n", parameters.n) + " is too long: this field allows at most " +
                std::to_string(longest));
  // The g to come is irreducible, and so square-free.
  code.r = code.is_binary() ? 2 * parameters.t : parameters.t;
  require_feasible(code, parameters.n);
  draw_goppa(field, parameters);
  parameters.seed.reset();
}

Polynomial<GaloisField> checked_polynomial(const GaloisField& field, Goppa& parameters) {
  require_elements(field, parameters.g, "g");
  Polynomial g(field);
  g.assign_reversed(parameters.g);
  if (g.degree() < 1)
    throw Error(
        "g is missing or constant: give it highest degree first, as in g=1:1:8, or give n, t and a seed");
  const auto degree = static_cast<std::uint32_t>(g.degree());
  if (degree > kMaxDegree)
    throw Error("g has degree " + std::to_string(degree) + ": the limit is " + std::to_string(kMaxDegree));
  if (parameters.t != 0 && parameters.t != degree)
    throw Error(keyed("t", parameters.t) + " is not the degree of g, " + std::to_string(degree));
  parameters.t = degree;
  parameters.g.assign(g.coefficients().rbegin(), g.coefficients().rend());
  return g;
}

void complete_support(const Polynomial<GaloisField>& g, Goppa& parameters) {
  std::vector<Element>& support = parameters.support;
  if (support.empty()) {
    for (std::uint32_t a = 0; a < g.field().size() && (parameters.n == 0 || support.size() < parameters.n);
         ++a) {
      if (g(static_cast<Element>(a)) != 0) support.push_back(static_cast<Element>(a));
    }
  }
  require_support(g.field(), support);
  if (parameters.n != 0 && parameters.n != support.size()) {
    throw Error(keyed("n", parameters.n) + ", but the support has " + std::to_string(support.size()) +
                " elements");
  }
  parameters.n = static_cast<std::uint32_t>(support.size());
}

bool is_square_free(const Polynomial<GaloisField>& g) {
  Polynomial derivative = g;
  derivative.differentiate();
  return gcd(g, derivative).degree() == 0;
}

}  // namespace

Description describe(Goppa& parameters) {
  const std::uint32_t least_size =
      std::max({parameters.n, parameters.q, size_to_hold(parameters.g), size_to_hold(parameters.support)});
  const GaloisField field = make_field(parameters.field, 1, least_size);
  if (parameters.q == 0) parameters.q = field.p();
  Description code{field, Alphabet(field, parameters.q)};

  const bool drawn = parameters.seed.has_value();
  if (drawn) expand_seed(code, parameters);
  const Polynomial g = checked_polynomial(field, parameters);
  complete_support(g, parameters);

  // For a square-free g, the error values e_j that a binary word's syndromes give satisfy Σ (e_j + √e_j) / (x
  // − α_j) ≡ 0 modulo g. So few terms, at most deg g, cannot cancel. So each e_j is its own square root,
  // which makes it 1.
  const bool squared = code.is_binary() && is_square_free(g);
  code.errors_are_ones = squared;
  code.r = squared ? 2 * parameters.t : parameters.t;
  code.support = parameters.support;
  for (const Element point : code.support) {
    const Element value = g(point);
    if (value == 0)
      throw Error("support element " + std::to_string(point) +
                  " is a root of g; leave it out or choose another g");
    code.multipliers.push_back(field.inverse(squared ? field.multiply(value, value) : value));
  }

  find_information_set(code);
  if (drawn) {
    move_parity_last(code);
    parameters.support = code.support;
  }
  return code;
}

}  // namespace alternant::detail
