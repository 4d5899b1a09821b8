// Encoding a few shards, here and with ISA-L, which must write the same bytes. Its tables are made
// beforehand, so rebuilding r shards would be the same work for it.
#include <isa-l/erasure_code.h>

#include <algorithm>

#include "bench/decoder/workload.hpp"

namespace alternant::bench {
namespace {

struct Shape {
  int k;
  int r;
  int bytes;

  std::string spec() const { return "isal-cauchy:n=" + std::to_string(k + r) + ",k=" + std::to_string(k); }
};

// The form of the tables depends on the instructions that will read them.
using MakeTables = void(int k, int r, std::uint8_t* matrix, std::uint8_t* tables);
using Encode = decltype(ec_encode_data);

// Not by gf_vect_mul_init(), which in ISA-L 2.32 makes the form for GFNI if the processor has it.
void nibble_tables(int k, int r, std::uint8_t* matrix, std::uint8_t* tables) {
  for (int i = 0; i < k * r; ++i) {
    for (const int shift : {0, 4}) {
      for (int nibble = 0; nibble < 16; ++nibble)
        *tables++ = gf_mul(matrix[i], static_cast<std::uint8_t>(nibble << shift));
    }
  }
}

Bytes tables_for(Shape shape, MakeTables* make) {
  const auto k = static_cast<std::size_t>(shape.k);
  Bytes matrix((k + shape.r) * k);
  Bytes tables(32 * k * shape.r);
  gf_gen_cauchy1_matrix(matrix.data(), shape.k + shape.r, shape.k);
  make(shape.k, shape.r, &matrix[k * k], tables.data());
  return tables;
}

// A pass covers at least 1 MiB of a shard, since reading the clock takes as long as encoding a small one.
template <std::invocable<ShardSet&> Run>
void time_encoding(benchmark::State& state, Shape shape, Run run) {
  ShardSet set(shape.k + shape.r, shape.bytes);
  ec_encode_data_base(shape.bytes, shape.k, shape.r, tables_for(shape, nibble_tables).data(),
                      set.shards.data(), &set.shards[shape.k]);
  const Bytes whole = set.memory;
  const std::size_t calls = std::max(1, (1 << 20) / shape.bytes);
  const auto reset = [&] {
    for (int j = shape.k; j < shape.k + shape.r; ++j) std::fill_n(set.shards[j], shape.bytes, 0);
  };
  const auto pass = [&] {
    for (std::size_t i = 0; i < calls; ++i) run(set);
  };
  measure(state, {calls, calls * shape.k * shape.bytes, reset, pass, [&] { return set.memory == whole; }});
}

void time_isal(benchmark::State& state, Shape shape, MakeTables* make, Encode* encode) {
  Bytes tables = tables_for(shape, make);
  time_encoding(state, shape, [&](ShardSet& set) {
    encode(shape.bytes, shape.k, shape.r, tables.data(), set.shards.data(), &set.shards[shape.k]);
  });
}

void time_ours(benchmark::State& state, Shape shape, std::string_view isa) {
  const Code code(shape.spec(), isa);
  std::vector<void*> shards;
  time_encoding(state, shape, [&](ShardSet& set) {
    shards.assign(set.shards.begin(), set.shards.end());
    code.encode_shards(shards, shape.bytes);
  });
}

void add_shape(Shape shape) {
  const std::string spec = shape.spec();
  const std::string size = std::to_string(shape.bytes >> 10) + "-KiB";
  add({"few-shards", spec, size, "isa-l"},
      [=](benchmark::State& state) { time_isal(state, shape, ec_init_tables, ec_encode_data); });
  for (const std::string_view isa : available_isas()) {
    if (isa == "scalar" || isa == "plain") continue;
    add({"few-shards", spec, size, isa}, [=](benchmark::State& state) { time_ours(state, shape, isa); });
#ifdef __x86_64__
    if (isa != "avx2") continue;
    add({"few-shards", spec, size, "isa-l-avx2"},
        [=](benchmark::State& state) { time_isal(state, shape, nibble_tables, ec_encode_data_avx2); });
#endif
  }
}

const bool kRegistered = [] {
  for (const auto& [k, r] : {std::pair{4, 2}, {10, 4}, {17, 3}}) {
    for (const int bytes : {4 << 10, 64 << 10, 1 << 20, 16 << 20}) add_shape({k, r, bytes});
  }
  return true;
}();

}  // namespace
}  // namespace alternant::bench
