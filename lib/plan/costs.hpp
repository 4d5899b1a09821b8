// The one table of tuning. No entry can change an answer.
//
// A cost is in tenths of a nanosecond on a Zen 3 with AVX2, which is about one vector instruction. To measure
// an entry, force the routes that it chooses between, as tests/decoder/plan_test.cpp does.
#pragma once

#include "lib/plan/shape.hpp"

namespace alternant::detail {

struct Costs {
  // One word.
  std::uint64_t call = 60;            // Checking a word, and reaching its kernels.
  std::uint64_t horner_step = 20;     // A product and a sum, by logarithms.
  std::uint64_t matrix_vector = 10;   // A constant times one stored vector, from the first cache.
  std::uint64_t matrix_strip = 8;     // A byte times as many entries of a tall matrix as a vector has bytes.
  std::uint64_t plane_call = 400;     // Dividing a bit plane,
  std::uint64_t plane_product = 10;   // a vector of it times a word of the modulus,
  std::uint64_t plane_cut = 8;        // and cutting it from a vector of symbols.
  std::uint64_t monomial = 10;        // Of a normal form,
  std::uint64_t moebius_vector = 40;  // and a vector of its values.
  std::uint64_t fft_place = 40;       // Putting a symbol into the transform of one word,
  std::uint64_t fft_layer = 10;       // and taking it through a layer.

  // A word in each lane, for a row of one byte.
  std::uint64_t lane_map = 5;        // A product in a matrix, which prepares an operand once for many.
  std::uint64_t lane_butterfly = 7;  // One in the FFT, which cannot.
  std::uint64_t lane_transpose = 6;  // Besides a load for every eighth lane.
  std::uint64_t lane_piece = 3;      // Copying a piece of interleaved words, or of short ones.
  std::uint64_t lane_word = 8;       // Keeping track of one lane's word.
  std::uint64_t gathered_byte = 2;  // Without lanes: a byte of an interleaved word, or a vector of its frame.

  // Shards, for a vector of each. Only the ratios matter.
  std::uint64_t shard_product = 4;
  std::uint64_t shard_butterfly = 8;
  std::uint64_t shard_copy = 8;
  std::uint64_t shard_sum = 4;

  // Thresholds.
  std::size_t tall_rows = 48;            // From here, bit planes repay their last step.
  std::size_t forney_setup_degrees = 3;  // What evaluating everywhere costs besides the evaluation.
  std::size_t forney_vector_roots = 5;   // A vector of roots costs what Horner's rule does at so many.
  std::size_t word_columns = 16;         // The kernel for single words rounds a matrix up to these.
  std::size_t solver_eighths = 5;        // Of the lanes. Fewer damaged words are quicker singly.
  std::size_t cosets_per_root = 32;      // The lanes search these while a word finds a root alone.
  std::size_t cosets_per_formula = 8;    // Searching fewer costs less than a closed form in lanes.
  std::size_t light_share = 2;           // A weaker code pays if the parity is so many times its own.
  std::size_t most_light_words = 8;
  std::size_t fewest_fft_shards = 6;        // With fewer outputs, a matrix is always faster.
  std::size_t fewest_nested_bytes = 2048;   // Of a shard, to repay looking for nested sums.
  std::size_t fewest_bytes_in_place = 128;  // Shorter binary words of a frame are quicker in lanes.

  // Damaged shards. The figures are nanoseconds a word for rs:n=14,k=10.
  // A word alone costs what comparing so many bytes of every shard does. For runs of 128 wrong bytes, 16
  // gives 4.4 where this gives 2.7; for runs of 512, 256 gives 25 against 15.
  std::size_t strip_per_word = 64;
  // Where the damage is scattered, suspects are sought again after so many strips. 1 gives 47, and this 42.
  std::size_t scattered_strips = 15;
  // At suspects, in one strip. For runs of 128, 1 gives 3.8, and 6 no better than this.
  std::size_t most_guesses = 3;

  // Room.
  std::size_t first_cache_bytes = 40 << 10;   // Past this, a matrix arrives at half the speed.
  std::size_t strip_cache_bytes = 88 << 10;   // For the differences of a strip of shards.
  std::size_t lane_matrix_bytes = 256 << 10;  // It is read for each block, so from the second cache.
  std::uint64_t matrix_entries = 1 << 22;
  std::uint64_t partial_matrix_entries =
      1 << 20;  // Where another route takes the rest, more only slow the building.
};

// The entries that depend on the kernels.
inline Costs costs_for(const Shape& shape) {
  Costs costs;
  const bool has_gfni = shape.lanes != nullptr && shape.lanes->map_bytes == 8;
  if (has_gfni) {
    costs.matrix_strip = 4;
    costs.lane_map = 2;
    costs.lane_butterfly = 3;
  }
  // There a product is so cheap that the butterfly's loads and stores show.
  if (shape.lanes == nullptr || (has_gfni && shape.m <= 8)) costs.shard_butterfly = costs.shard_copy = 12;
  // With 64 lanes it is the cache that few shards wait for.
  if (has_gfni && shape.vector_bytes == kMaxLanes) costs.fewest_nested_bytes = ~std::size_t{0};
  if (shape.m > 8) costs.solver_eighths = 7;
  if (shape.lanes != nullptr && shape.lanes->in_aes_field) {
    costs.word_columns = 8;
    costs.solver_eighths = 4;
  }
  return costs;
}

}  // namespace alternant::detail
