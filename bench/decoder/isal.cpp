// ISA-L on 10 + 4 shards. Its tables are made beforehand, and then rebuilding four shards is the same work as
// encoding them.
#include <isa-l/erasure_code.h>

#include <algorithm>

#include "bench/decoder/workload.hpp"

namespace alternant::bench {
namespace {

void time_isal(benchmark::State& state) {
  constexpr int kData = 10;
  constexpr int kParity = 4;
  ShardSet set(kData + kParity);
  Bytes matrix((kData + kParity) * kData);
  Bytes tables(32 * kData * kParity);
  gf_gen_cauchy1_matrix(matrix.data(), kData + kParity, kData);
  ec_init_tables(kData, kParity, &matrix[kData * kData], tables.data());
  ec_encode_data_base(ShardSet::kBytes, kData, kParity, tables.data(), set.shards.data(), &set.shards[kData]);
  const Bytes whole = set.memory;
  const auto reset = [&] {
    for (int j = kData; j < kData + kParity; ++j) std::fill_n(set.shards[j], ShardSet::kBytes, 0);
  };
  const auto run = [&] {
    ec_encode_data(ShardSet::kBytes, kData, kParity, tables.data(), set.shards.data(), &set.shards[kData]);
  };
  measure(state, {1, kData * ShardSet::kBytes, reset, run, [&] { return set.memory == whole; }});
}

const bool kRegistered = (add({"shards", "rs:n=14,k=10", "encode", "isa-l"}, time_isal), true);

}  // namespace
}  // namespace alternant::bench
