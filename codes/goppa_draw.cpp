#include "codes/goppa_draw.hpp"

#include <numeric>

#include "codes/irreducible.hpp"
#include "support/split_mix.hpp"

namespace alternant::detail {

void draw_goppa(const GaloisField& field, Goppa& parameters) {
  SplitMix random(*parameters.seed);
  const auto below = [&random](std::uint32_t bound) {
    return static_cast<std::uint32_t>(random.next() % bound);
  };
  IrreducibilityTest test(field);
  do {
    parameters.g.assign(1, 1);
    while (parameters.g.size() <= parameters.t)
      parameters.g.push_back(static_cast<Element>(below(field.size())));
  } while (!test.passes(parameters.g));

  std::vector<Element>& support = parameters.support;
  support.resize(field.size());
  std::iota(support.begin(), support.end(), 0);
  if (parameters.t == 1) std::erase(support, field.negate(parameters.g[1]));
  for (std::uint32_t j = 0; j < parameters.n; ++j) {
    std::swap(support[j], support[j + below(static_cast<std::uint32_t>(support.size()) - j)]);
  }
  support.resize(parameters.n);
}

}  // namespace alternant::detail
