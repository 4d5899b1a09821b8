// Interpolation across shards in O(n log n). Its formula is a Cauchy matrix between two scalings,
//
//     w_u·c_u = Σ_j a_j / (α_u − α_j),   a_j = w_j·c_j at the known places and 0 at all others,
//
// and the sum can be taken an aligned block of the subspace at a time. Let s vanish on the first such block,
// and let P be the polynomial of least degree that has the values a_j on this one. Lagrange's formula for P,
// rearranged, says
//
//     Σ_j a_j / (x − α_j) = P(x)·s′ / s(x − α_j),
//
// where s′ is a constant, and s(x − α_j) depends only on which blocks x and α_j lie in. At an unknown place
// inside the block both P and s vanish, and the quotient becomes P′(α_u). So with the least block that holds
// the outputs:
//
//     places  │ outputs' block │  another  │  another  │
//                interpolate    interpolate interpolate
//                differentiate       │           │
//                     ⊕──────────────┴───────────┘
//                  evaluate
//
// Encoding has a small block and seldom a derivative. Scattered losses make one block of the whole subspace.
//
// The sum takes a row for each place of its block. A decoder owns that much memory. An encoder has only its
// stack, so it keeps the sum in the parity shards themselves, and takes in turn as large blocks as they hold.
#pragma once

#include <alternant/word.hpp>

#include "lib/encoding/interpolation.hpp"
#include "lib/plan/plan.hpp"

namespace alternant::detail {

// Where the symbols of each position lie: in shards, from byte `at` on, or in one word.
struct ShardBuffers {
  Shards shards{};
  std::size_t at = 0;
  // If not null, unknowns are left as they are, and how they differ from the results goes here.
  std::uint8_t* differences = nullptr;
  std::size_t stride = 0;
  const WordView* word = nullptr;
  std::size_t symbol_bytes = 0;

  // Null where a shortened word has zeros.
  std::uint8_t* of(std::size_t position) const {
    if (word == nullptr) return static_cast<std::uint8_t*>(shards[position]) + at;
    return position < word->first() ? nullptr : word->byte((position - word->first()) * symbol_bytes);
  }
  // For the unknown of this index and position, from `offset` on.
  RowLink output(std::size_t index, std::size_t position, std::size_t offset) const {
    std::uint8_t* own = of(position) + offset;
    return differences == nullptr ? RowLink{nullptr, own}
                                  : RowLink{own, differences + index * stride + offset};
  }
};

class ShardFft {
 public:
  // The arguments must outlive this.
  ShardFft(const Subspace& subspace, const VectorField& field);

  // Prepares for the first `count` unknowns. It allocates nothing.
  ShardWork prepare(const Interpolation& interpolation, std::size_t count);
  // After that, for the parity: lets run() do without a workspace.
  ShardWork prepare_in_place(const Interpolation& interpolation);
  std::size_t most_workspace_bytes() const { return workspace_for(subspace_->size()); }
  // The workspace has most_workspace_bytes(), aligned for vectors, or is null after prepare_in_place().
  void run(const Interpolation& interpolation, const ShardBuffers& buffers, std::size_t bytes,
           std::uint8_t* workspace) const;

  std::size_t table_bytes() const { return 3 * bytes_of(sources_) + bytes_of(slots_); }

 private:
  // Aligned places.
  struct Block {
    std::size_t first;
    std::size_t size;
  };
  struct Strip;

  static std::size_t workspace_for(std::size_t rows);
  std::size_t rows() const { return has_other_inputs_ ? 2 * block_.size : block_.size; }
  void count_work(Block outputs, std::size_t inputs, ShardWork& work) const;
  std::size_t most_spare_rows() const;
  void lend_slots(Block outputs);
  void run_on_stack(const Strip& whole) const;
  void run_in(Strip whole, std::span<std::uint8_t> memory) const;
  template <std::size_t kBytes>
  void run_in_place(Strip whole) const;
  void run_strips(Strip strip, ShardRows sum) const;
  void sum_inputs(Strip strip, const ShardRows& sum) const;
  void add_interpolated(const Strip& strip, const ShardRows& sum, std::size_t first) const;
  void interpolate(const Strip& strip, const ShardRows& rows, std::size_t first) const;
  void interpolate_leaf(const Strip& strip, const ShardRows& rows, std::size_t first) const;
  void evaluate_leaf(const Strip& strip, const ShardRows& rows, std::size_t first) const;
  void evaluate(const Strip& strip, const ShardRows& rows, std::size_t first) const;

  const Subspace* subspace_;
  const VectorField* field_;
  // By place. A scale is 0 where there is no input, or no output.
  std::vector<Element> input_scales_;
  std::vector<Element> output_scales_;
  std::vector<std::uint16_t> sources_;  // An input's position, or an output's index among the unknowns.
  Block block_{};                       // Of the outputs.
  bool has_other_inputs_ = false;       // Whether the inputs lie in more than one such block.
  // In place: the blocks of outputs in their turn, and by place, the slots of their sums.
  std::vector<Block> turns_;
  std::vector<std::uint32_t> slots_;
};

}  // namespace alternant::detail
