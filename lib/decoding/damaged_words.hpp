// The words of a batch whose syndromes are not zero. They queue up until there are enough to give each a
// lane, so a word costs the same whether all its neighbours are damaged or one in a hundred. Too few for that
// go through the pipeline, with the same answers.
//
//     syndromes, in lanes or singly ─ clean words drop out ─→ queue ─ lanes or pipeline ─→ sink
#pragma once

#include <bit>

#include "lib/decoding/pipeline.hpp"

namespace alternant::detail {

struct QueuedWord {
  std::size_t index;  // Its number in the call.
  std::uint8_t* start;
  std::ptrdiff_t origin;
  std::size_t erasures = 0;  // It may pass r, and then they need not be listed.
};

// With the zeros that follow them, in whole pieces, which need no call.
inline void copy_syndromes(const Element* from, std::size_t r, Element* to) {
  for (std::size_t at = 0; at < r; at += kPiece) std::memcpy(to + at, from + at, kPiece * sizeof(Element));
}

// Receives the words in the order that they came, each with its errors, in no order, and its syndromes.
template <class F>
concept ErrorSink = std::invocable<F&, const QueuedWord&, Result&, const Element*>;

// The usual case: words of full length and without erasures, whose errors the lanes have found.
struct BulkErrors {
  LaneMask slots;
  const QueuedWord* words;
  const std::uint8_t* counts;
  const Element* positions;  // `stride` for each slot, as the values have.
  const Element* values;
  std::size_t stride;
};
// A sink that is offered those first, all at once. It returns whether it took them.
template <class F>
concept BulkErrorSink = std::is_invocable_r_v<bool, F&, const BulkErrors&>;

class DamagedWords {
 public:
  // The pipeline must outlive this.
  DamagedWords(Pipeline& pipeline, Solver solver, std::size_t spare_bytes);

  // Must come before any word. If the constructor looked these kernels up, every program would link them.
  void use(const BatchKernels& kernels);

  // At least `spare_bytes`, for anyone's use while the queue is empty.
  std::uint8_t* spare() { return reinterpret_cast<std::uint8_t*>(scratch_.data()); }

  // Where the next word's syndromes go, with room for padded(r), and the code's positions that it has erased.
  Element* next_syndromes() { return &syndromes_[count_ * stride_]; }
  Element* next_erasures() { return erased(count_); }
  template <ErrorSink Sink>
  void push(const QueuedWord& word, Sink& sink) {
    words_[count_++] = word;
    if (count_ == words_.size()) flush(sink);
  }

  struct Block {
    LaneMask damaged;
    LaneMask bad_symbols;  // Those with something that is no symbol.
  };
  // Computes the syndromes of a word in each lane, which the code's LaneTables must be able to.
  template <RowReader Read>
  Block compute_block_syndromes(Read read, std::size_t skipped, LaneMask lanes) {
    const LaneMask bad_symbols = lanes_->syndromes.apply(read, skipped, work_, sums_) & lanes;
    return {lanes_->kernels.any_bits(sums_, r_ * lanes_->kernels.planes, 1, 0xff) & lanes & ~bad_symbols,
            bad_symbols};
  }
  // For each of these lanes of the last block, provides next_syndromes() and calls `push_lane`, which must
  // push() it.
  template <std::invocable<std::size_t> PushLane>
  void push_lanes(LaneMask lanes, PushLane push_lane) {
    while (lanes != 0) {
      const LaneMask waiting = fill_slots(lanes);
      for (lanes ^= waiting; lanes != 0; lanes &= lanes - 1) push_lane(std::countr_zero(lanes));
      lanes = waiting;
    }
  }

  // Decodes the words that are waiting, and hands each to the sink.
  template <ErrorSink Sink>
  void flush(Sink& sink) {
    const std::size_t count = std::exchange(count_, 0);
    const bool in_lanes = count >= fewest_for_lanes_;
    [[maybe_unused]] const BulkErrors bulk = in_lanes ? solve_in_lanes(count) : BulkErrors{};
    LaneMask taken = 0;
    if constexpr (BulkErrorSink<Sink>) {
      if (in_lanes && sink(bulk)) taken = bulk.slots;
      if (taken == first_lanes(count)) return;
    }
    for (std::size_t slot = 0; slot < count; ++slot) {
      if ((taken >> slot & 1) != 0) continue;
      const QueuedWord& word = words_[slot];
      const bool has_answer = in_lanes && (job_.stragglers >> slot & 1) == 0;
      Result errors = word.erasures > reach_ ? Result{Status::uncorrectable}
                      : has_answer           ? lane_errors(slot)
                                             : pipeline_errors(slot);
      sink(word, errors, &syndromes_[slot * stride_]);
    }
  }

 private:
  Element* erased(std::size_t slot) { return &scratch_[slot * stride_]; }
  LaneMask fill_slots(LaneMask lanes);
  Result pipeline_errors(std::size_t slot);
  BulkErrors solve_in_lanes(std::size_t count);
  Result lane_errors(std::size_t slot);

  Pipeline* pipeline_;
  const LaneTables* lanes_;
  DecodeLanes* decode_lanes_ = nullptr;
  std::size_t r_;
  std::size_t reach_;
  std::size_t stride_;
  std::size_t fewest_for_lanes_;
  std::size_t count_ = 0;
  std::vector<QueuedWord> words_;
  Aligned<Element> syndromes_;
  std::vector<std::uint32_t> positions_;
  Aligned<std::uint8_t> counts_;  // A row of erasures, and one of degrees.
  // Each slot's erasures, positions and errors, a block's syndromes, and work_.
  Aligned<Element> scratch_;
  std::uint8_t* sums_ = nullptr;
  std::uint8_t* work_ = nullptr;  // A tile of words, or the polynomials.
  LaneDecoding job_{};
};

}  // namespace alternant::detail
