// Keeps an object on 10 + 4 disks. It then rebuilds a lost disk and finds a corrupt one, with no checksums.
#include <alternant/alternant.hpp>

#include <algorithm>
#include <array>
#include <cstdio>
#include <random>

int main() {
  constexpr std::size_t kShardBytes = 65536;
  const alternant::Code code(alternant::ReedSolomon{.n = 14, .k = 10});

  std::vector<std::vector<std::uint8_t>> disks(code.n(), std::vector<std::uint8_t>(kShardBytes));
  std::vector<void*> shards(code.n());
  std::ranges::transform(disks, shards.begin(), [](auto& disk) { return disk.data(); });

  std::mt19937 random(1);
  for (std::size_t j = 0; j < code.k(); ++j) {
    std::ranges::generate(disks[j], [&] { return static_cast<std::uint8_t>(random()); });
  }
  if (!ok(code.encode_shards(shards, kShardBytes))) return 1;
  const auto stored = disks;

  // Disk 2 is known to have failed. Disk 7 returns wrong data and says nothing.
  const std::array<std::uint32_t, 1> lost{2};
  std::ranges::fill(disks[2], 0);
  std::fill_n(disks[7].begin() + 4096, 512, 0xff);

  alternant::Decoder decoder(code);
  const alternant::Result result = decoder.decode_shards(shards, kShardBytes, lost);
  for (const std::uint32_t disk : result.positions) std::printf("repaired disk %u\n", disk);
  return result.ok() && disks == stored ? 0 : 1;
}
