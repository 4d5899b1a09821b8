// The sequences that the benchmarks run on.
#pragma once

#include <alternant/synthesis/synthesize.hpp>

#include <cstddef>
#include <cstdint>
#include <random>
#include <vector>

namespace alternant::bench {

// Random terms with a unique minimal polynomial, of degree about half their number.
template <Field F>
std::vector<typename F::Element> random_terms(const F& field, std::uint64_t size, std::size_t count) {
  // Each bit of the Mersenne twister has complexity 19,937, which is far too kind. A product's upper bits do
  // not.
  std::mt19937_64 twister(count);
  const auto random = [&] { return twister() * twister() >> 3; };
  std::vector<typename F::Element> terms(count);
  do {
    for (auto& term : terms) term = static_cast<typename F::Element>(random() % size);
  } while (!synthesize(field, terms).unique());
  return terms;
}

}  // namespace alternant::bench
