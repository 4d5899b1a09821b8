#include "codes/goppa_draw.hpp"

#include <alternant/polynomial.hpp>

#include <numeric>

namespace alternant::detail {
namespace {

using Poly = Polynomial<GaloisField>;

// SplitMix64, by Steele, Lea and Flood.
class SplitMix {
 public:
  explicit SplitMix(std::uint64_t seed) : state_(seed) {}

  std::uint32_t below(std::uint32_t bound) {
    std::uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ z >> 30) * 0xbf58476d1ce4e5b9;
    z = (z ^ z >> 27) * 0x94d049bb133111eb;
    return static_cast<std::uint32_t>((z ^ z >> 31) % bound);
  }

 private:
  std::uint64_t state_;
};

Poly power_modulo(const Poly& base, std::uint32_t exponent, const Poly& modulus) {
  if (exponent == 1) return base;
  const Poly half = power_modulo(base, exponent / 2, modulus);
  const Poly square = half * half % modulus;
  return exponent % 2 == 0 ? square : square * base % modulus;
}

// Ben-Or's test: g has a factor whose degree divides i exactly if it shares one with x^(size^i) − x. Most
// polynomials have a small factor and fail early.
bool is_irreducible(const Poly& g) {
  const GaloisField& field = g.field();
  const Poly x(field, {0, 1});
  const auto degree = static_cast<std::size_t>(g.degree());
  if (degree < 2) return true;
  Poly power = power_modulo(x, field.size(), g);
  if (gcd(g, power - x).degree() > 0) return false;

  // Raising to the field's size is linear, so from here on it is a product with the images of 1, x, x², ...
  std::vector<Poly> images{Poly(field, {1}), power};
  for (std::size_t i = 2; i <= degree / 2; ++i) {
    // Those images cost more than a few powers do, so they wait until g has shown some promise.
    constexpr std::size_t kPromising = 6;
    if (i < kPromising) {
      power = power_modulo(power, field.size(), g);
    } else {
      while (images.size() < degree) images.push_back(images.back() * images[1] % g);
      Poly next(field);
      for (std::size_t j = 0; j < degree; ++j) next.add_multiple(power[j], images[j]);
      power = next;
    }
    if (gcd(g, power - x).degree() > 0) return false;
  }
  return true;
}

}  // namespace

void draw_goppa(const GaloisField& field, Goppa& parameters) {
  SplitMix random(*parameters.seed);
  Poly g(field);
  do {
    parameters.g.assign(1, 1);
    while (parameters.g.size() <= parameters.t)
      parameters.g.push_back(static_cast<Element>(random.below(field.size())));
    g.assign_reversed(parameters.g);
  } while (!is_irreducible(g));

  std::vector<Element>& support = parameters.support;
  support.resize(field.size());
  std::iota(support.begin(), support.end(), 0);
  if (parameters.t == 1) std::erase(support, field.negate(parameters.g[1]));
  for (std::uint32_t j = 0; j < parameters.n; ++j) {
    std::swap(support[j], support[j + random.below(static_cast<std::uint32_t>(support.size()) - j)]);
  }
  support.resize(parameters.n);
}

}  // namespace alternant::detail
