// The library and the command beside NTL's MinPolySeq, turn about on the same terms. `ratio` is NTL's time
// over ours.
#include <NTL/GF2X.h>
#include <NTL/lzz_pX.h>
#include <benchmark/benchmark.h>
#include <unistd.h>

#include <chrono>
#include <cstdio>
#include <filesystem>
#include <fstream>
#include <functional>
#include <string>

#include "random_terms.hpp"

namespace alternant::bench {
namespace {

double seconds(const std::function<void()>& work) {
  const auto start = std::chrono::steady_clock::now();
  work();
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

// Starting the process, reading the terms as text and printing the answer all count.
[[maybe_unused]] bool run_command(const std::string& line, std::size_t complexity) {
  std::FILE* pipe = popen(line.c_str(), "r");
  if (pipe == nullptr) return false;
  std::string output;
  std::vector<char> buffer(1 << 16);
  while (const std::size_t count = std::fread(buffer.data(), 1, buffer.size(), pipe))
    output.append(buffer.data(), count);
  return pclose(pipe) == 0 && output.find(std::to_string(complexity)) < 100;
}

template <std::regular NtlPolynomial, Field F>
void race(benchmark::State& state, const F& field) {
  const auto terms = random_terms(field, field.p(), static_cast<std::size_t>(state.range(0)));
  NTL::Vec<typename NtlPolynomial::coeff_type> sequence;
  sequence.SetLength(std::ssize(terms));
  for (long i = 0; i < sequence.length(); ++i) sequence[i] = static_cast<long>(terms[i]);

  double ours = 0;
  double theirs = 0;
  Polynomial minimal(field);
  NtlPolynomial expected;
  for ([[maybe_unused]] auto iteration : state) {
    const double time = seconds([&] { minimal = synthesize(field, terms).minimal; });
    state.SetIterationTime(time);
    ours += time;
    theirs += seconds([&] { MinPolySeq(expected, sequence, sequence.length() / 2); });
  }
  const auto runs = static_cast<double>(state.iterations());
  state.counters["ntl_ms"] = 1000 * theirs / runs;
  state.counters["ratio"] = theirs / ours;
  for (long i = 0; i <= std::max<long>(deg(expected), minimal.degree()); ++i) {
    if (rep(coeff(expected, i)) != static_cast<long>(minimal[i]))
      return state.SkipWithError("the answers differ");
  }

#ifdef ALTERNANT_COMMAND
  const auto path = std::filesystem::temp_directory_path() / ("alternant-terms-" + std::to_string(getpid()));
  std::ofstream file(path);
  for (const auto term : terms) file << term << '\n';
  file.close();
  const std::string line =
      "'" ALTERNANT_COMMAND "' lfsr --field " + std::to_string(field.p()) + " '" + path.string() + "'";
  bool right = true;
  for (const auto& [name, options] : {std::pair{"command_ratio", ""}, {"json_ratio", " --json"}}) {
    const std::string whole = line + options;
    state.counters[name] = theirs / seconds([&] {
                             for (int i = 0; i < state.iterations(); ++i)
                               right &= run_command(whole, static_cast<std::size_t>(minimal.degree()));
                           });
  }
  std::filesystem::remove(path);
  if (!right) state.SkipWithError("the command failed");
#endif
}

void gf2_against_ntl(benchmark::State& state) { race<NTL::GF2X>(state, GaloisField(2, 1)); }

void mod_998244353_against_ntl(benchmark::State& state) {
  // NTL's faster way, which transforms modulo the prime itself.
  NTL::zz_p::UserFFTInit(998244353);
  race<NTL::zz_pX>(state, PrimeField(998244353));
}

BENCHMARK(gf2_against_ntl)->Arg(1'000'000)->Iterations(3)->UseManualTime()->Unit(benchmark::kMillisecond);
BENCHMARK(mod_998244353_against_ntl)
    ->Arg(100'000)
    ->Iterations(3)
    ->UseManualTime()
    ->Unit(benchmark::kMillisecond);

}  // namespace
}  // namespace alternant::bench
