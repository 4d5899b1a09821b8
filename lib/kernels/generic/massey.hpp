// Berlekamp-Massey with erasures, on vectors. One register holds Λ(x)·(1 + x^split·S(x)): the connection
// polynomial, and above it its product with the syndromes. Every update is linear and so serves both halves.
// The next discrepancy is then simply a lane, and the evaluator is there at the end.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

// kBlocks is the register's length where that is known and it can stay out of memory, and otherwise 0.
template <Arithmetic A, std::size_t kBlocks>
class VectorMassey {
 public:
  void start(const Factors& factors, const SynthesisShape& shape, const Synthesis& run) {
    static constexpr std::array<Element, kMaxLanes> kOne{1};
    if constexpr (kBlocks == 0) {
      current_.memory = reinterpret_cast<Block*>(run.scratch);
      previous_.memory = current_.memory + shape.blocks;
    }
    for (std::size_t b = 0; b < blocks(shape); ++b)
      current_[b] = A::load_elements(factors, run.start + b * A::kLanes);
    current_[0] = A::add(current_[0], A::load_elements(factors, kOne.data()));

    // An erasure at X is a known factor 1 − X·x.
    for (std::size_t e = 0; e < shape.erasures; ++e) {
      const typename A::Factor x = A::factor(factors, A::to_lane(factors, shape.erased[e]));
      Block carry = A::zero();
      for (std::size_t b = 0; b < blocks(shape); ++b) {
        current_[b] = A::add(current_[b], shifted(A::multiply(x, A::prepare(factors, current_[b])), carry));
      }
    }
    Block carry = A::zero();
    for (std::size_t b = 0; b < blocks(shape); ++b) previous_[b] = shifted(current_[b], carry);
    degree_ = shape.erasures;
  }

  // Takes syndrome i. Returns whether the rest can be skipped.
  bool step(const Factors& factors, const SynthesisShape& shape, const Synthesis& run, std::size_t i) {
    const std::size_t length = blocks(shape) * A::kLanes;
    const std::size_t at = length - shape.r + i;
    // A variable index would force a fixed register into memory.
    static_assert(kBlocks <= 2);
    Block fixed = current_[0];
    if (kBlocks == 2 && at >= A::kLanes) fixed = current_[1];
    const auto discrepancy = A::lane(kBlocks == 0 ? current_[at / A::kLanes] : fixed, at % A::kLanes);
    Block carry = A::zero();

    if (A::is_zero(discrepancy)) {
      for (std::size_t b = 0; b < blocks(shape); ++b) previous_[b] = shifted(previous_[b], carry);
      // Binary BCH codes give every second discrepancy as zero, so it takes two to be worth a look ahead.
      if (i != last_zero_ + 1) {
        last_zero_ = i;
        return false;
      }
      store(factors, shape, run);
      return is_zero_from(run.result, at, length);
    }

    const typename A::Factor d = A::factor(factors, discrepancy);
    if (2 * degree_ > i + shape.erasures) {
      for (std::size_t b = 0; b < blocks(shape); ++b) {
        current_[b] = A::add(current_[b], A::multiply(d, A::prepare(factors, previous_[b])));
        previous_[b] = shifted(previous_[b], carry);
      }
      return false;
    }

    // The previous register is kept divided by its discrepancy, which takes the division off the critical
    // path.
    const typename A::Factor inverse = A::factor(factors, A::inverse(factors, discrepancy));
    for (std::size_t b = 0; b < blocks(shape); ++b) {
      const Block before = current_[b];
      current_[b] = A::add(before, A::multiply(d, A::prepare(factors, previous_[b])));
      previous_[b] = shifted(A::multiply(inverse, A::prepare(factors, before)), carry);
    }
    degree_ = i + 1 + shape.erasures - degree_;
    // Only past this degree could the lower half spill into the upper.
    return degree_ > shape.max_degree;
  }

  void store(const Factors& factors, const SynthesisShape& shape, const Synthesis& run) {
    for (std::size_t b = 0; b < blocks(shape); ++b)
      A::store_elements(factors, run.result + b * A::kLanes, current_[b]);
  }
  std::size_t degree() const { return degree_; }

 private:
  using Block = typename A::Block;
  struct Register {
    Block& operator[](std::size_t b) { return kBlocks == 0 ? memory[b] : fixed[b]; }
    Block* memory;
    Block fixed[kBlocks == 0 ? 1 : kBlocks];
  };

  static std::size_t blocks(const SynthesisShape& shape) { return kBlocks == 0 ? shape.blocks : kBlocks; }

  // Reads whole blocks, as they were just stored: a load that straddles two stores has to wait for both.
  static bool is_zero_from(const Element* values, std::size_t first, std::size_t end) {
    Element any = 0;
    auto skipped = static_cast<std::int16_t>(first % A::kLanes);
    for (std::size_t block = first - skipped; block < end; block += A::kLanes, skipped = 0) {
      for (std::int16_t i = 0; i < std::int16_t{A::kLanes}; ++i)
        any |= static_cast<Element>(values[block + i] & (i < skipped ? 0 : 0xffff));
    }
    return any == 0;
  }

  // Multiplies by x, a block at a time from the lowest.
  static Block shifted(const Block& block, Block& carry) {
    const Block result = A::shift_in(block, carry);
    carry = block;
    return result;
  }

  Register current_;
  Register previous_;
  std::size_t degree_ = 0;
  std::size_t last_zero_ = ~std::size_t{1};
};

// Each step waits on the one before, so several words advance in turn and fill each other's waits.
template <Arithmetic A, std::size_t kBlocks, std::size_t kWords>
[[gnu::flatten]] void synthesise_together(const Factors& shared_factors, const SynthesisShape& shared_shape,
                                          Synthesis* runs) {
  // Copies, which no store to a register can be thought to change.
  const Factors factors = shared_factors;
  const SynthesisShape shape = shared_shape;
  VectorMassey<A, kBlocks> words[kWords];
  ALTERNANT_UNROLL
  for (std::size_t w = 0; w < kWords; ++w) words[w].start(factors, shape, runs[w]);

  unsigned running = (1U << kWords) - 1;
  for (std::size_t i = shape.erasures; i < shape.r && running != 0; ++i) {
    ALTERNANT_UNROLL
    for (std::size_t w = 0; w < kWords; ++w) {
      if ((running >> w & 1) != 0 && words[w].step(factors, shape, runs[w], i)) running ^= 1U << w;
    }
  }

  ALTERNANT_UNROLL
  for (std::size_t w = 0; w < kWords; ++w) {
    words[w].store(factors, shape, runs[w]);
    runs[w].degree = words[w].degree();
  }
}

// Registers of up to kBlocks blocks stay out of memory.
template <Arithmetic A, std::size_t kBlocks = 0>
void synthesise(const Factors& factors, const SynthesisShape& shape, Synthesis* runs, std::size_t count) {
  if constexpr (kBlocks > 0) {
    if (shape.blocks != kBlocks) return synthesise<A, kBlocks - 1>(factors, shape, runs, count);
  }
  if (count == kBatchWords) return synthesise_together<A, kBlocks, kBatchWords>(factors, shape, runs);
  for (std::size_t w = 0; w < count; ++w) synthesise_together<A, kBlocks, 1>(factors, shape, runs + w);
}

}  // namespace alternant::detail
