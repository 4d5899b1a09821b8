#include "codes/bch_generator.hpp"

#include <alternant/polynomial.hpp>

#include <algorithm>
#include <numeric>
#include <string>
#include <tuple>
#include <utility>

#include "codes/exponents.hpp"

namespace alternant::detail {
namespace {

using Poly = Polynomial<GaloisField>;

Poly read_generator(const Bch& parameters, const GaloisField& field, const Alphabet& alphabet) {
  std::vector<Element> coefficients;
  for (const Element symbol : parameters.g) {
    if (symbol >= alphabet.q()) {
      throw Error("g holds " + std::to_string(symbol) + ", which is not in GF(" +
                  std::to_string(alphabet.q()) + ")");
    }
    coefficients.push_back(alphabet.to_element(symbol));
  }
  Poly g(field);
  g.assign_reversed(coefficients);
  return g;
}

// The exponents e with g(base^e) = 0, modulo the order of the base.
class RootExponents {
 public:
  RootExponents(const Poly& g, std::uint32_t q, Element base) : q_(q), coset_(g.field().order(base)) {
    for (const std::uint32_t leader : coset_leaders()) {
      if (g(g.field().power(base, leader)) != 0) continue;
      ++cosets_;
      for (std::uint32_t e = leader; coset_[e] == 0; e = times(e, q_)) {
        coset_[e] = cosets_;
        exponents_.push_back(e);
      }
    }
    std::ranges::sort(exponents_);
  }

  std::uint32_t order() const { return static_cast<std::uint32_t>(coset_.size()); }
  const std::vector<std::uint32_t>& exponents() const { return exponents_; }

  // The least exponent of each cyclotomic coset. Conjugates are roots together, and equally good as alpha.
  std::vector<std::uint32_t> coset_leaders() const {
    std::vector<std::uint32_t> leaders;
    for (std::uint32_t leader = 0; leader < order(); ++leader) {
      std::uint32_t e = times(leader, q_);
      while (e > leader) e = times(e, q_);
      if (e == leader) leaders.push_back(leader);
    }
    return leaders;
  }

  // With base^step as alpha, for a step prime to the order. Some exponent must be no root.
  RootRun longest_run(std::uint32_t step, std::optional<std::uint32_t> fcr) const {
    std::uint32_t best_start = 0;
    RootRun best;
    // A run generates g only if it meets every coset. This marks those that the run in hand has met.
    std::vector<std::uint32_t> last_met_from(cosets_ + 1, order());
    for (const std::uint32_t start : exponents_) {
      if (fcr ? start != times(*fcr, step) : coset_[plus(start, order() - step)] != 0) continue;
      std::uint32_t length = 0;
      std::uint32_t met = 0;
      for (std::uint32_t e = start; coset_[e] != 0; e = plus(e, step), ++length)
        met += std::exchange(last_met_from[coset_[e]], start) != start ? 1 : 0;
      if (met < cosets_ || length <= best.length) continue;
      best_start = start;
      best.length = length;
    }
    best.first = divide_exponents(best_start, step, order()).value_or(0);
    return best;
  }

 private:
  std::uint32_t plus(std::uint32_t a, std::uint32_t b) const {
    return a + b - (a + b >= order() ? order() : 0);
  }
  std::uint32_t times(std::uint64_t a, std::uint32_t b) const {
    return static_cast<std::uint32_t>(a * b % order());
  }

  std::uint32_t q_;
  std::vector<std::uint32_t> coset_;  // Numbered from 1; 0 for an exponent that is no root.
  std::uint32_t cosets_ = 0;
  std::vector<std::uint32_t> exponents_;
};

// Documents name a field by the polynomial whose root is alpha. That rewrites every element outside GF(p), so
// it is only for codes whose symbols lie within.
FieldParameters field_with_alpha(const GaloisField& field, std::uint32_t q, Element alpha) {
  const std::uint32_t p = field.p();
  Poly minimal(field, {1});
  for (Element root = alpha; minimal(root) != 0; root = field.power(root, p)) minimal.add_root(root);
  if (q != p || field.m() == 1 || std::cmp_not_equal(minimal.degree(), field.m()))
    return {p, field.m(), field.poly(), alpha};
  std::uint32_t poly = 0;
  for (std::size_t i = field.m() + 1; i-- > 0;) poly = poly * p + minimal[i];
  return {p, field.m(), poly, p};
}

std::optional<Bch> with_best_roots_in(const GaloisField& field, Bch parameters) {
  const std::uint32_t q = parameters.q;
  const Poly g = read_generator(parameters, field, Alphabet(field, q));
  const std::vector<std::uint32_t> logarithms = RootExponents(g, q, field.primitive()).exponents();
  if (g.degree() < 1 || std::ssize(logarithms) != g.degree()) return std::nullopt;

  // Alpha is the ratio of two roots, and each root is a power of it, so it generates the group that they do.
  std::uint32_t index = field.size() - 1;
  for (const std::uint32_t logarithm : logarithms) index = std::gcd(index, logarithm);
  const Element base = field.exp(index);
  const RootExponents roots(g, q, base);
  if (std::cmp_equal(g.degree(), roots.order())) return std::nullopt;

  // Among runs of one length, documents give the one from 1 or else from 0.
  const auto merit = [](RootRun run) { return std::tuple(run.length, run.first == 1, run.first == 0); };
  RootRun best;
  Element alpha = 0;
  for (const std::uint32_t step : roots.coset_leaders()) {
    if (std::gcd(step, roots.order()) != 1) continue;
    const RootRun run = roots.longest_run(step, parameters.fcr);
    if (run.length == 0 || merit(run) <= merit(best)) continue;
    best = run;
    alpha = field.power(base, step);
  }
  if (best.length == 0) return std::nullopt;
  parameters.field = field_with_alpha(field, q, alpha);
  parameters.fcr = best.first;
  return parameters;
}

}  // namespace

RootRun longest_run(const Bch& parameters, const Description& code, Element alpha) {
  const Poly g = read_generator(parameters, code.field, code.alphabet);
  const std::uint32_t order = code.field.order(alpha);
  if (g.degree() < 1) throw Error("g must have a degree of 1 or more");
  if (std::cmp_greater_equal(g.degree(), order)) return {};
  const RootExponents roots(g, parameters.q, alpha);
  return std::ssize(roots.exponents()) == g.degree() ? roots.longest_run(1, parameters.fcr) : RootRun{};
}

std::optional<Bch> with_best_roots(Bch parameters) {
  const auto [p, given_m, poly, alpha] = parameters.field;
  if (parameters.q == 0) parameters.q = p;
  if (given_m != 0) return with_best_roots_in(GaloisField(p, given_m, poly), parameters);
  std::uint64_t size = p;
  for (std::uint32_t m = 1; parameters.q >= 2 && p >= 2 && size <= GaloisField::kMaxSize; ++m, size *= p) {
    if (size < parameters.q || (size - 1) % (parameters.q - 1) != 0) continue;
    if (auto best = with_best_roots_in(GaloisField(p, m), parameters)) return best;
  }
  return std::nullopt;
}

}  // namespace alternant::detail
