#include "codes/bch_roots.hpp"

#include <algorithm>

#include "codes/bch_generator.hpp"
#include "codes/family_parts.hpp"

namespace alternant::detail {

BchRoots roots_from_distance(const Bch& parameters, std::uint32_t order) {
  const std::uint64_t d = parameters.d != 0 ? parameters.d : 2 * std::uint64_t{parameters.t} + 1;
  if (d < 2) throw Error("d=1 checks nothing: the designed distance is at least 2");
  if (parameters.t != 0 && (d - 1) / 2 != parameters.t)
    throw Error(keyed("d", d) + " does not go with " + keyed("t", parameters.t) + "; give one of them");
  BchRoots roots(order, parameters.q, parameters.fcr.value_or(1));
  while (roots.run() < d - 1 && roots.count() < order) roots.extend();
  if (roots.count() == order) {
    throw Error("a designed distance of " + std::to_string(d) + " leaves a code of dimension 0 at length " +
                std::to_string(order) + "; lower t or raise m");
  }
  return roots;
}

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

BchRoots roots_from_generator(Bch& parameters, const Description& code, Element alpha) {
  const RootRun run = longest_run(parameters, code, alpha);
  if (run.length == 0) {
    throw Error(
        "g generates no BCH code here: its roots are not a run of powers of alpha and their conjugates; "
        "check g and the field");
  }
  parameters.fcr = run.first;
  const std::uint32_t order = code.field.order(alpha);
  BchRoots whole(order, parameters.q, run.first);
  while (whole.run() < run.length) whole.extend();
  if (parameters.t == 0 && parameters.d == 0) return whole;
  BchRoots asked = roots_from_distance(parameters, order);
  if (asked.count() != whole.count() || asked.run() > whole.run())
    throw Error("g has " + keyed("d", whole.run() + 1) + ", which is not the t or d given");
  return asked;
}

// The product of the cosets' minimal polynomials, whose few terms make it quick to form. A coset is complete
// when its next conjugate is a root already.
Polynomial<GaloisField> generator_polynomial(const GaloisField& field, Element alpha, std::uint32_t q,
                                             const BchRoots& roots) {
  Polynomial<GaloisField> generator(field, {1});
  Polynomial<GaloisField> minimal(field, {1});
  for (std::size_t i = 0; i < roots.count(); ++i) {
    const Element root = field.power(alpha, roots.exponents()[i]);
    minimal.add_root(root);
    if (minimal(field.power(root, q)) != 0) continue;
    generator = minimal * generator;
    minimal.set_monomial(1);
  }
  return generator;
}

}  // namespace alternant::detail
