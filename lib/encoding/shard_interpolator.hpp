// Interpolation across shards: every lane of a vector is a word, and all the words have the same unknowns.
#pragma once

#include <alternant/status.hpp>
#include <alternant/word.hpp>

#include <concepts>
#include <optional>
#include <utility>

#include "lib/encoding/shard_fft.hpp"

namespace alternant::detail {

// Works out some shards from k others, by the interpolation's matrix or by the transform.
struct ShardMap {
  void choose(std::span<const std::uint32_t> wanted) {
    interpolation.choose(wanted);
    outputs = 0;
  }
  // Of the unknowns, the first `count` are to be worked out.
  void set_outputs(std::size_t count, const Plan& plan) {
    if (std::exchange(outputs, count) == count) return;
    route = Route::matrix;
    cost = plan.cost_of(count);
    if (fft && count >= plan.costs.fewest_fft_shards)
      offer_fft(plan.cost_of(fft->prepare(interpolation, count)));
  }
  void offer_fft(std::uint64_t its_cost) {
    if (its_cost < cost) route = Route::fft;
    cost = std::min(cost, its_cost);
  }

  Interpolation interpolation{};
  std::optional<ShardFft> fft{};
  std::size_t outputs = 0;
  Route route = Route::none;
  std::uint64_t cost = 0;
};

class ShardInterpolator {
 public:
  static constexpr std::size_t kMostFolded = kMaxCombinedInputs * kMaxLanes;

  // The arguments must outlive this. The subspace may be null.
  ShardInterpolator(const Description& code, const VectorUnits& units, const Subspace* subspace,
                    const Plan& plan);

  // For the parity, in a code that fills its field.
  const ShardMap& encoding() const { return encoding_; }
  std::size_t table_bytes() const {
    return encoding_.interpolation.table_bytes() + (encoding_.fft ? encoding_.fft->table_bytes() : 0);
  }

  // Whether the code has shards, and these are `count` of them.
  Status check(Shards shards, std::size_t count, std::size_t bytes) const;
  // Whether these shards hold symbols only.
  bool hold_symbols(Shards shards, std::span<const std::uint32_t> which, std::size_t bytes) const;

  // Works out `bytes` of the map's outputs.
  void run(const ShardMap& map, const ShardBuffers& buffers, std::size_t bytes,
           std::uint8_t* workspace) const;
  void encode(const ShardBuffers& buffers, std::size_t bytes) const;
  // Adds to the parity what the change to data shard `index` does.
  void update(std::size_t index, const std::uint8_t* before, const std::uint8_t* after, Shards parity,
              std::size_t bytes) const;
  // For each of these shards, writes into `word` one sum of the symbols in up to kMostFolded `bytes` from
  // `at` on. The sums are alike for all shards, so codewords add up to a codeword.
  void fold(Shards shards, std::span<const std::uint32_t> which, std::size_t at, std::size_t bytes,
            std::uint8_t* word) const;
  void add(const std::uint8_t* from, std::uint8_t* to, std::size_t bytes) const;

 private:
  struct Input {
    const std::uint8_t* data;
    std::size_t position;
  };

  template <std::invocable<std::size_t> InputAt, std::invocable<std::size_t> OutputAt>
  void apply_matrix(const Interpolation& matrix, std::size_t inputs, InputAt input_at, std::size_t outputs,
                    OutputAt output_at, std::size_t bytes) const;
  void combine(const LinearCombination& job) const;

  const Description* code_;
  const VectorField* field_;
  const Plan* plan_;
  ShardMap encoding_;
};

}  // namespace alternant::detail
