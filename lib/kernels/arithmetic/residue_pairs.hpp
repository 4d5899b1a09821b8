// A vector times a matrix modulo an odd prime p below 2^16.
//
// The products are those of plain integers, and a sum is reduced only when it could next overflow: for p =
// 929 never, until the end. This is the delayed reduction of Dumas, Giorgi and Pernet, "Dense linear algebra
// over word-size prime fields" (2008). Residues are centred, between −p/2 and p/2, so that they fit 16 bits
// with a sign. One instruction then multiplies two rows by two inputs and adds the products:
//
//                       32 bits       32 bits
//     inputs        │  a   │  b   │  a   │  b   │ ...      the same pair in every lane
//     vector 0      │ A[0] │ B[0] │ A[2] │ B[2] │ ...      the even columns of rows A and B
//     vector 1      │ A[1] │ B[1] │ A[3] │ B[3] │ ...      the odd columns
//                   ─────────────────────────────
//     sum 0         │ aA[0]+bB[0] │ aA[2]+bB[2] │ ...
//     sum 1         │ aA[1]+bB[1] │ aA[3]+bB[3] │ ...
//
// Once reduced, each lane of sum 1 moves into the free half of the lane of sum 0, and the columns are in
// order.
#pragma once

#include "lib/kernels/arithmetic/integer_lanes.hpp"
#include "lib/kernels/generic/matrix.hpp"

namespace alternant::detail {

// A ChunkLayout.
template <Simd S>
class ResiduePairs {
  using Lanes = typename IntegerLanes<S>::Lanes;
  static constexpr std::size_t kLaneColumns = sizeof(Lanes) / sizeof(Element);
  // Portable code has one lane, and takes more of them at once.
  static constexpr std::size_t kSums = ByteSimd<S> ? 2 : 8;

 public:
  static constexpr std::size_t kLanes = kSums / 2 * kLaneColumns;
  static constexpr std::size_t kRowGroup = 2;
  static constexpr std::size_t kBlockBytes = kSums * sizeof(Lanes);

  static void pack(const FieldTables& tables, const Element* rows, std::uint8_t* block) {
    const auto p = static_cast<Element>(tables.field->p());
    for (std::size_t column = 0; column < kLanes; ++column) {
      const std::size_t vector = column / kLaneColumns * 2 + column % 2;
      const std::size_t lane = column % kLaneColumns / 2;
      const Element pair[] = {centred(rows[column], p), centred(rows[kLanes + column], p)};
      std::memcpy(block + vector * sizeof(Lanes) + lane * sizeof pair, pair, sizeof pair);
    }
  }

  ResiduePairs(const FieldTables& tables, const Element* inputs, std::size_t count)
      : pairs_(divide_up(count, kRowGroup)), p_(tables.field->p()), reciprocal_(0xffff'ffff / p_) {
    const std::uint32_t half = p_ / 2;
    // Room is left for a residue so far, one to accumulate to, and the distance of middle() from 2^31.
    safe_pairs_ = (0x8000'0000 - 4 * p_) / (2 * half * half);
    const auto p = static_cast<Element>(p_);
    for (std::size_t first = 0; first < count; first += kLanes) {
      for (std::size_t i = 0; i < kLanes; ++i) inputs_[first + i] = centred(inputs[first + i], p);
    }
  }

  void multiply(const std::uint8_t* rows, std::size_t row_bytes, Element* out, bool accumulate) const {
    Lanes sums[kSums];
    ALTERNANT_UNROLL
    for (std::size_t s = 0; s < kSums; ++s)
      sums[s] = accumulate ? load(out + s / 2 * kLaneColumns) >> shift_of(s) & 0xffff : Lanes{};
    for (std::size_t pair = 0; pair < pairs_;) {
      for (const std::size_t end = std::min(pairs_, pair + safe_pairs_); pair < end; ++pair) {
        std::uint32_t inputs = 0;
        std::memcpy(&inputs, &inputs_[2 * pair], sizeof inputs);
        const std::uint8_t* block = rows + pair * row_bytes;
        ALTERNANT_UNROLL
        for (std::size_t s = 0; s < kSums; ++s)
          sums[s] += IntegerLanes<S>::multiply_pairs(Lanes{} + inputs, load(block + s * sizeof(Lanes)));
      }
      ALTERNANT_UNROLL
      for (Lanes& sum : sums) sum = reduced(sum + middle());
    }
    ALTERNANT_UNROLL
    for (std::size_t s = 0; s < kSums; s += 2) {
      const Lanes columns = sums[s] << shift_of(0) | sums[s + 1] << shift_of(1);
      std::memcpy(out + s / 2 * kLaneColumns, &columns, sizeof columns);
    }
  }

 private:
  static Element centred(Element residue, Element p) {
    return residue > p / 2 ? static_cast<Element>(residue - p) : residue;
  }
  // Where in a lane of the output the column of sum s lies.
  static constexpr unsigned shift_of(std::size_t s) {
    return (s % 2 == 0) == (std::endian::native == std::endian::little) ? 0 : 16;
  }
  static Lanes load(const void* from) {
    Lanes lanes;
    std::memcpy(&lanes, from, sizeof lanes);
    return lanes;
  }

  // A multiple of p near 2^31, which makes a sum positive.
  std::uint32_t middle() const { return reciprocal_ / 2 * p_; }
  // Barrett's estimate of the quotient is at most one short.
  Lanes reduced(Lanes sum) const {
    const Lanes rest = sum - IntegerLanes<S>::multiply_high(sum, Lanes{} + reciprocal_) * p_;
    const Lanes less = rest - p_;
    return less < rest ? less : rest;
  }

  alignas(kMaxLanes) Element inputs_[kChunkRows];
  std::size_t pairs_;
  std::size_t safe_pairs_;  // So many can be added to a residue without overflow.
  std::uint32_t p_;
  std::uint32_t reciprocal_;
};

}  // namespace alternant::detail
