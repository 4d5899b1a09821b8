// Interpolation across shards: every lane of a vector is a word, and all the words have the same unknowns.
#pragma once

#include <alternant/status.hpp>
#include <alternant/word.hpp>

#include <concepts>

#include "lib/encoding/interpolation.hpp"
#include "lib/words/vector_units.hpp"

namespace alternant::detail {

class ShardMixer {
 public:
  // The arguments must outlive this.
  ShardMixer(const Description& code, const VectorUnits& units) : code_(&code), field_(units.on_symbols()) {}

  // Whether the code has shards, and these are `count` of them.
  Status check(Shards shards, std::size_t count, std::size_t bytes) const;
  // Whether these shards hold symbols only.
  bool hold_symbols(Shards shards, std::span<const std::uint32_t> which, std::size_t bytes) const;

  // Overwrites the first `count` unknown shards.
  void fill(const Interpolation& plan, std::size_t count, Shards shards, std::size_t bytes) const;
  // For `bytes` from `at` on, writes how each unknown shard differs from what the known ones imply, `stride`
  // bytes apart.
  void compare(const Interpolation& plan, Shards shards, std::size_t at, std::size_t bytes,
               std::uint8_t* differences, std::size_t stride) const;
  // Adds to the parity what the change to data shard `index` does.
  void update(const Interpolation& plan, std::size_t index, const std::uint8_t* before,
              const std::uint8_t* after, Shards parity, std::size_t bytes) const;
  void add(const std::uint8_t* from, std::uint8_t* to, std::size_t bytes) const;

 private:
  struct Input {
    const std::uint8_t* data;
    std::size_t position;
  };
  struct Output {
    std::uint8_t* data;
    const std::uint8_t* initial;  // Null for zero, in all outputs or in none.
  };

  template <std::invocable<std::size_t> InputAt, std::invocable<std::size_t> OutputAt>
  void combine(const Interpolation& plan, std::size_t inputs, InputAt input_at, std::size_t outputs,
               OutputAt output_at, std::size_t bytes) const;
  void mix(const Mix& mix) const;

  const Description* code_;
  const VectorField* field_;
};

}  // namespace alternant::detail
