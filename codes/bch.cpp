// BCH codes: the words of a Reed-Solomon code whose symbols all lie in a subfield.
#include <alternant/polynomial.hpp>

#include <algorithm>

#include "codes/bch_roots.hpp"
#include "codes/families.hpp"
#include "codes/family_parts.hpp"
#include "lib/field/integers.hpp"

namespace alternant::detail {
namespace {

using std::to_string;
using Poly = Polynomial<GaloisField>;

// Codes that are neither binary nor Reed-Solomon keep their whole parity matrix.
constexpr std::uint64_t kMaxParityEntries = std::uint64_t{1} << 26;

// The product of the cosets' minimal polynomials, whose few terms make it quick to form.
Poly generator_of(const GaloisField& field, Element alpha, std::uint32_t q, const BchRoots& roots) {
  Poly generator(field, {1});
  Poly minimal(field, {1});
  for (std::size_t i = 0; i < roots.count(); ++i) {
    const Element root = field.power(alpha, roots.exponents()[i]);
    minimal.add_root(root);
    if (minimal(field.power(root, q)) != 0) continue;
    generator = minimal * generator;
    minimal.set_monomial(1);
  }
  return generator;
}

BchRoots roots_from_distance(const Bch& parameters, std::uint32_t order) {
  const std::uint64_t d = parameters.d != 0 ? parameters.d : 2 * std::uint64_t{parameters.t} + 1;
  if (d < 2) throw Error("d=1 checks nothing: the designed distance is at least 2");
  if (parameters.t != 0 && (d - 1) / 2 != parameters.t)
    throw Error(keyed("d", d) + " does not go with " + keyed("t", parameters.t) + "; give one of them");
  BchRoots roots(order, parameters.q, parameters.fcr.value_or(1));
  while (roots.run() < d - 1 && roots.count() < order) roots.extend();
  if (roots.count() == order) {
    throw Error("a designed distance of " + to_string(d) + " leaves a code of dimension 0 at length " +
                to_string(order) + "; lower t or raise m");
  }
  return roots;
}

// The longest run whose cosets take exactly n − k checks. If there is none, it has some other number of them,
// and `nearest` names the dimensions on either side.
BchRoots roots_from_dimension(const Bch& parameters, std::uint32_t order, std::string& nearest) {
  const auto describe_run = [&](const BchRoots& roots) {
    return keyed("k", parameters.n - roots.count()) + " (" + keyed("t", roots.run() / 2) + ")";
  };
  BchRoots roots(order, parameters.q, parameters.fcr.value_or(1));
  nearest.clear();
  while (roots.count() < std::min(parameters.n - parameters.k, order)) {
    if (roots.count() > 0) nearest = describe_run(roots);
    roots.extend();
    roots.extend_freely();
  }
  if (roots.count() < parameters.n) nearest += (nearest.empty() ? "" : " and ") + describe_run(roots);
  return roots;
}

// The longest run among g's roots whose cosets are all of them.
BchRoots roots_from_generator(Bch& parameters, const Description& code, Element alpha) {
  const GaloisField& field = code.field;
  const std::uint32_t order = field.order(alpha);
  std::vector<Element> coefficients;
  for (const Element symbol : parameters.g) {
    if (symbol >= parameters.q)
      throw Error("g holds " + to_string(symbol) + ", which is not in GF(" + to_string(parameters.q) + ")");
    coefficients.push_back(code.alphabet.to_element(symbol));
  }
  Poly g(field);
  g.assign_reversed(coefficients);
  if (g.degree() < 1 || g.degree() >= order)
    throw Error("g must have a degree from 1 to " + to_string(order - 1));
  std::vector<bool> is_root(order);
  for (std::uint32_t e = 0; e < order; ++e) is_root[e] = g(field.power(alpha, e)) == 0;

  std::optional<BchRoots> best;
  const std::optional<std::uint32_t> given = parameters.fcr;
  for (std::uint32_t first = 0; first < order; ++first) {
    if (given ? first != *given % order : !is_root[first] || is_root[(first + order - 1) % order]) continue;
    BchRoots roots(order, parameters.q, first);
    while (is_root[(first + roots.run()) % order]) roots.extend();
    if (roots.count() != g.degree() || (best && best->run() >= roots.run())) continue;
    best = roots;
    parameters.fcr = first;
  }
  if (!best) {
    throw Error(
        "g generates no BCH code in this field: its roots are not a run of powers of alpha and their "
        "conjugates; check m, poly and alpha");
  }
  if (parameters.t == 0 && parameters.d == 0) return *best;
  BchRoots asked = roots_from_distance(parameters, order);
  if (asked.count() != best->count() || asked.run() > best->run())
    throw Error("g has " + keyed("d", best->run() + 1) + ", which is not the t or d given");
  return asked;
}

// With only n and k, a length such as 23 that divides p^m − 1 may have the code that shortening lacks.
void try_unshortened_field(Bch& parameters) {
  const std::uint32_t p = parameters.field.p;
  if (parameters.field != FieldParameters{.p = p} || parameters.n < 2 || p < 2) return;
  for (std::uint32_t m = 1, size = p; size <= GaloisField::kMaxSize && p < GaloisField::kMaxSize;
       ++m, size *= p) {
    if ((size - 1) % parameters.n != 0) continue;
    const GaloisField field(p, m);
    parameters.field = {p, m, field.poly(), field.exp((size - 1) / parameters.n % (size - 1))};
    return;
  }
}

void set_length(Bch& parameters, std::uint32_t order, std::uint32_t checks) {
  const std::string parity = to_string(checks) + " parity symbols";
  if (parameters.n == 0 && parameters.k > order - checks) {
    throw Error(keyed("k", parameters.k) + " and its " + parity + " pass the longest word of this field, " +
                to_string(order) + "; raise m");
  }
  if (parameters.n == 0) parameters.n = parameters.k == 0 ? order : parameters.k + checks;
  if (parameters.n <= checks)
    throw Error(keyed("n", parameters.n) + " leaves a code of dimension 0 beside its " + parity);
  if (parameters.k != 0 && parameters.k != parameters.n - checks) {
    throw Error(keyed("k", parameters.k) + " does not go with " + keyed("n", parameters.n) + " and its " +
                parity + "; try " + keyed("k", parameters.n - checks));
  }
  parameters.k = parameters.n - checks;
}

void set_packing(Description& code, const Bch& parameters) {
  if (!code.is_binary() &&
      (parameters.bits == BitOrder::lsb || parameters.linux_parity || parameters.nand_mask)) {
    throw Error("bits, parity and mask are for binary codes, and this one has " + keyed("q", parameters.q));
  }
  code.bit_order = parameters.bits;
  code.complemented = parameters.nand_mask;
  if (parameters.linux_parity)
    code.min_parity_bytes = divide_up(std::size_t{code.field.m()} * parameters.t, 8);
}

Description describe_in_field(Bch& parameters) {
  const bool by_dimension = parameters.t == 0 && parameters.d == 0 && parameters.g.empty();
  if (by_dimension && (parameters.k == 0 || parameters.k >= parameters.n))
    throw Error("a BCH code needs t, d or g, or else n and a k below it");
  const GaloisField field =
      make_field(parameters.field, 1, std::max(parameters.n, parameters.k) + std::uint64_t{1});
  if (parameters.q == 0) parameters.q = field.p();
  Description code{field, Alphabet(field, parameters.q)};
  const Element alpha = choose_alpha(parameters.field, field);
  const std::uint32_t order = field.order(alpha);
  if (parameters.n > order) {
    throw Error(keyed("n", parameters.n) + " is too long: alpha has order " + to_string(order) + " in GF(" +
                to_string(field.size()) + ")");
  }

  std::string nearest;
  const BchRoots roots = by_dimension           ? roots_from_dimension(parameters, order, nearest)
                         : parameters.g.empty() ? roots_from_distance(parameters, order)
                                                : roots_from_generator(parameters, code, alpha);
  if (by_dimension && roots.count() != parameters.n - parameters.k) {
    throw Error("no BCH code has " + keyed("n", parameters.n) + " and " + keyed("k", parameters.k) +
                (nearest.empty() ? "" : "; the nearest: " + nearest));
  }
  set_length(parameters, order, roots.count());
  parameters.d = roots.run() + 1;
  parameters.t = roots.run() / 2;
  parameters.fcr = parameters.fcr.value_or(1);
  parameters.g.clear();

  code.k = parameters.k;
  code.r = roots.run();
  make_cyclic(code, parameters.n, alpha, *parameters.fcr);
  set_packing(code, parameters);
  // A binary word has S(x²) = S(x)². Where the run starts at 1, that makes each error its own square.
  code.errors_are_ones = code.is_binary() && *parameters.fcr % order == 1;
  if (code.fills_field()) return code;
  if (!code.is_binary() && std::uint64_t{code.k} * roots.count() > kMaxParityEntries) {
    throw Error("a BCH code with " + keyed("q", parameters.q) +
                " is too large here: k·(n − k) may be at most 2^26");
  }
  const Poly generator = generator_of(field, alpha, parameters.q, roots);
  code.generator.assign(generator.coefficients().begin(), generator.coefficients().end());
  return code;
}

}  // namespace

Description describe(Bch& parameters) {
  // Without m or poly, the field is the first of these in which the code exists.
  std::vector<Bch> candidates{parameters};
  if (parameters.field.m == 0 && parameters.field.poly == 0) {
    if (parameters.n == 0 && parameters.k == 0)
      throw Error("a BCH code needs m, poly, n or k to choose its field");
    try_unshortened_field(candidates.emplace_back(parameters));
    // With no n, the least field is the first to hold the parity as well.
    for (std::uint32_t m = 2; m <= 16 && parameters.n == 0; ++m)
      candidates.emplace_back(parameters).field.m = m;
  }
  std::optional<Error> first_error;
  for (Bch& candidate : candidates) {
    try {
      Description code = describe_in_field(candidate);
      parameters = candidate;
      return code;
    } catch (const Error& error) {
      if (!first_error) first_error = error;
    }
  }
  throw Error(*first_error);
}

}  // namespace alternant::detail
