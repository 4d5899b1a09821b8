// The constant-time decoders. Their time is the same for any input, so each repeats one.
#include <benchmark/benchmark.h>

#include <memory>

#include "tests/secret/leaks/cases.hpp"

namespace alternant::test {
namespace {

// For McEliece this expands the key each time.
template <class Case>
void once(benchmark::State& state) {
  const auto secrets = std::make_unique<Case>();
  secrets->prepare(1, Case::t);
  for ([[maybe_unused]] const auto pass : state) secrets->run();
  if (!secrets->is_right(Case::t)) state.SkipWithError("the answer is wrong");
  state.SetLabel(secret::path);
}

template <class Case>
void with_expanded_key(benchmark::State& state) {
  const auto secrets = std::make_unique<Case>();
  secrets->prepare(1, Case::t);
  const typename Case::Key key(secrets->stored);
  for ([[maybe_unused]] const auto pass : state)
    secrets->mask = key.decode(secrets->ciphertext, secrets->found);
  if (!secrets->is_right(Case::t)) state.SkipWithError("the answer is wrong");
  state.SetLabel(secret::path);
}

BENCHMARK(once<Hqc1>);
BENCHMARK(once<Hqc3>);
BENCHMARK(once<Hqc5>);
BENCHMARK(once<Puf>);
BENCHMARK(once<McEliece3488>);
BENCHMARK(once<McEliece4608>);
BENCHMARK(once<McEliece6688>);
BENCHMARK(once<McEliece6960>);
BENCHMARK(once<McEliece8192>);
BENCHMARK(with_expanded_key<McEliece3488>);
BENCHMARK(with_expanded_key<McEliece4608>);
BENCHMARK(with_expanded_key<McEliece6688>);
BENCHMARK(with_expanded_key<McEliece6960>);
BENCHMARK(with_expanded_key<McEliece8192>);

}  // namespace
}  // namespace alternant::test
