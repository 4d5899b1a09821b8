// The words that the benchmarks run on, and how they are timed.
#pragma once

#include <benchmark/benchmark.h>
#include <alternant/alternant.hpp>

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

namespace alternant::bench {

using Bytes = std::vector<std::uint8_t>;

struct Load {
  static constexpr int kEncode = -1;
  int errors;
  int erasures = 0;

  std::string name() const;
};

struct Case {
  const char* spec;
  std::vector<Load> loads;
};

const std::vector<Case>& cases();

// Enough different words that the branch predictor cannot learn them.
struct Workload {
  Workload(const Code& code, Load load);

  std::size_t count;
  std::size_t word_bytes;
  std::size_t message_bytes;
  Bytes sent;
  Bytes received;
  std::vector<std::vector<std::uint32_t>> erasures;
};

// Shards of 64 KiB, a little more than that apart.
struct ShardSet {
  static constexpr std::size_t kBytes = 65536;
  explicit ShardSet(std::size_t count, std::size_t bytes = kBytes);

  Bytes memory;
  std::vector<std::uint8_t*> shards;
};

// One timed pass, which handles `items` words of `bytes` in all. `reset` and `right` are not timed.
struct Pass {
  std::size_t items;
  std::size_t bytes;
  std::function<void()> reset;
  std::function<void()> run;
  std::function<bool()> right;
};

void measure(benchmark::State& state, const Pass& pass);
// Times `run`, which turns the received words into those that were sent.
void measure(benchmark::State& state, const Workload& workload, const std::function<void(Bytes&)>& run);

// Named by its parts, with slashes between.
void add(std::initializer_list<std::string_view> parts, const std::function<void(benchmark::State&)>& body);

}  // namespace alternant::bench
