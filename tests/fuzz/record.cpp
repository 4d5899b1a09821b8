// A record of shards is refused, or is written back as it was read. Its hash would stop every random input at
// the door, so the input serves as changes to a real record, which then gets the hash that belongs to it.
#include "shards/record.hpp"

#include <fuzzer/FuzzedDataProvider.h>

#include "sidecar/header.hpp"
#include "tests/fuzz/require.hpp"

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace alternant::tool;
  const ShardRecord sound{
      .spec = "fft:n=3,k=2",
      .data_shards = 2,
      .shard_bytes = 1500,
      .block_bytes = 1024,
      .joined_bytes = 1510,
      .shards = {{"a", 1500, false, {1, 2}}, {"b", 10, false, {3}}, {"disk/c", 1500, true, {4, 5}}}};
  std::vector<std::uint8_t> bytes = sound.encode();
  FuzzedDataProvider input(data, size);
  if (input.ConsumeBool()) bytes.resize(input.ConsumeIntegralInRange<std::size_t>(8, 2 * bytes.size()));
  while (input.remaining_bytes() > 0)
    bytes[input.ConsumeIntegralInRange<std::size_t>(0, bytes.size() - 1)] =
        input.ConsumeIntegral<std::uint8_t>();
  store_integer(hash_block(std::span(bytes).first(bytes.size() - 8)), std::span(bytes).last(8));

  try {
    const auto record = ShardRecord::read(Input::from_memory(std::string(bytes.begin(), bytes.end())));
    alternant::fuzz::require(!record || record->encode() == bytes, "a record has one spelling");
    alternant::fuzz::require(record || bytes != sound.encode(), "a sound record is read");
  } catch (const alternant::Error& refusal) {
    alternant::fuzz::require_one_line(refusal);
  }
  return 0;
}
