// How the default algorithm's time grows with ten times the terms, in each kind of field.
#include <benchmark/benchmark.h>

#include "random_terms.hpp"

namespace alternant::bench {
namespace {

template <Field F>
void growth(benchmark::State& state, const F& field, std::uint64_t size) {
  const auto terms = random_terms(field, size, static_cast<std::size_t>(state.range(0)));
  for ([[maybe_unused]] auto iteration : state) benchmark::DoNotOptimize(synthesize(field, terms));
}

void tenfold(benchmark::internal::Benchmark* run) {
  run->RangeMultiplier(10)->Unit(benchmark::kMillisecond)->MinTime(0.1);
}

constexpr std::uint64_t kMersenne = (1ULL << 61) - 1;

BENCHMARK_CAPTURE(growth, 2, GaloisField(2, 1), 2)->Apply(tenfold)->Range(10'000, 10'000'000);
BENCHMARK_CAPTURE(growth, 998244353, PrimeField(998244353), 998244353)
    ->Apply(tenfold)
    ->Range(10'000, 1'000'000);
BENCHMARK_CAPTURE(growth, 1000000007, PrimeField(1000000007), 1000000007)
    ->Apply(tenfold)
    ->Range(10'000, 100'000);
BENCHMARK_CAPTURE(growth, mersenne_61, PrimeField(kMersenne), kMersenne)
    ->Apply(tenfold)
    ->Range(10'000, 100'000);
BENCHMARK_CAPTURE(growth, 256, GaloisField(2, 8), 256)->Apply(tenfold)->Range(10'000, 100'000);
BENCHMARK_CAPTURE(growth, 25, GaloisField(5, 2), 25)->Apply(tenfold)->Range(10'000, 100'000);

}  // namespace
}  // namespace alternant::bench
