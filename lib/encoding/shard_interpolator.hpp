// Interpolation across shards: every lane of a vector is a word, and all the words have the same unknowns.
#pragma once

#include <alternant/status.hpp>
#include <alternant/word.hpp>

#include <concepts>
#include <utility>

#include "lib/encoding/shard_fft.hpp"
#include "lib/words/vector_units.hpp"

namespace alternant::detail {

// How to work out some shards from k others: by the interpolation's matrix, unless the transform pays.
struct ShardPlan {
  // Of the unknowns, the first `count` are to be worked out.
  void set_outputs(std::size_t count) {
    if (std::exchange(outputs, count) != count) fft.plan(interpolation, count);
  }
  void choose(std::span<const std::uint32_t> wanted) {
    interpolation.choose(wanted);
    outputs = 0;
  }
  // In products of vectors.
  std::uint64_t cost() const {
    return fft.pays() ? fft.cost() : std::uint64_t{outputs} * interpolation.known().size();
  }

  Interpolation interpolation{};
  ShardFft fft{};
  std::size_t outputs = 0;
};

class ShardInterpolator {
 public:
  static constexpr std::size_t kMostFolded = kMaxCombinedInputs * kMaxLanes;

  // The arguments must outlive this. The subspace may be null.
  ShardInterpolator(const Description& code, const VectorUnits& units, const Subspace* subspace);

  // For the parity, in a code that fills its field.
  const ShardPlan& encoding() const { return encoding_; }
  std::size_t table_bytes() const {
    return encoding_.interpolation.table_bytes() + encoding_.fft.table_bytes();
  }

  // Whether the code has shards, and these are `count` of them.
  Status check(Shards shards, std::size_t count, std::size_t bytes) const;
  // Whether these shards hold symbols only.
  bool hold_symbols(Shards shards, std::span<const std::uint32_t> which, std::size_t bytes) const;

  // Works out `bytes` of the plan's outputs.
  void run(const ShardPlan& plan, const ShardBuffers& buffers, std::size_t bytes,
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
  void apply_matrix(const Interpolation& plan, std::size_t inputs, InputAt input_at, std::size_t outputs,
                    OutputAt output_at, std::size_t bytes) const;
  ShardPlan plan_encoding(const Subspace* subspace) const;
  void combine(const LinearCombination& job) const;

  const Description* code_;
  const VectorField* field_;
  ShardPlan encoding_;
};

}  // namespace alternant::detail
