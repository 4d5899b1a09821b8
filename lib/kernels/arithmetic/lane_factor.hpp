// Products lane by lane with a fixed vector w, in whichever way an arithmetic allows. Each call of
// next_power() gives the next of w², w³, ...
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

template <class A>
concept LaneWiseArithmetic = Arithmetic<A> && requires(const FieldTables& tables, typename A::Block block) {
  A::multiply(block, A::inverse(tables, block));
};

template <class A>
concept ByteArithmetic = TableArithmetic<A> && requires(typename A::Block block) {
  A::where_bit(block, block, 0);
};

// By logarithms, one lane at a time. Only the first `count` lanes of a product mean anything.
template <Arithmetic A>
class LaneFactor {
 public:
  using Block = typename A::Block;
  static constexpr LaneProducts kMethod = LaneProducts::by_logarithms;

  LaneFactor(const FieldTables& tables, const Block& w, std::size_t count) : tables_(tables), count_(count) {
    ALTERNANT_EXPECT(count <= A::kLanes);
    A::store_elements(tables, power_, w);
    for (std::size_t i = 0; i < count; ++i) multiples_[i] = &tables.field->exp(tables.field->log(power_[i]));
  }

  Block times(const Block& v) const {
    alignas(kMaxLanes) Element lanes[A::kLanes];
    A::store_elements(tables_, lanes, v);
    return multiply(lanes);
  }
  // The power stays in memory, so that the next one does not wait for its way to a vector and back.
  Block next_power() { return multiply(power_); }

 private:
  Block multiply(Element* lanes) const {
    for (std::size_t i = 0; i < count_; ++i) lanes[i] = multiples_[i][tables_.field->log(lanes[i])];
    return A::load_elements(tables_, lanes);
  }

  alignas(kMaxLanes) Element power_[A::kLanes];
  const FieldTables& tables_;
  std::size_t count_;
  std::array<const Element*, A::kLanes> multiples_;  // The field's powers from that lane of w on.
};

// Bytes multiply as on paper: v·w is the sum of w·2^b over the bits b of v.
template <ByteArithmetic A>
class LaneFactor<A> {
 public:
  using Block = typename A::Block;
  static constexpr LaneProducts kMethod = LaneProducts::by_bits;

  LaneFactor(const FieldTables& tables, Block w, std::size_t /*count*/) : power_(w) {
    const typename A::Prepared prepared = A::prepare(tables, w);
    // A smaller field has no such element, and no such bit to choose it.
    const std::size_t last = tables.field->size() - 1;
    multiples_[0] = w;
    ALTERNANT_UNROLL
    for (unsigned b = 1; b < 8; ++b)
      multiples_[b] = A::multiply(A::factor(tables, static_cast<Element>(1U << b & last)), prepared);
  }

  Block times(Block v) const {
    const auto two_bits = [&](unsigned b) {
      return A::add(A::where_bit(multiples_[b], v, b), A::where_bit(multiples_[b + 1], v, b + 1));
    };
    return A::add(A::add(two_bits(0), two_bits(2)), A::add(two_bits(4), two_bits(6)));
  }
  Block next_power() { return power_ = times(power_); }

 private:
  Block power_;
  Block multiples_[8];
};

template <LaneWiseArithmetic A>
class LaneFactor<A> {
 public:
  using Block = typename A::Block;
  static constexpr LaneProducts kMethod = LaneProducts::by_instruction;

  LaneFactor(const FieldTables& /*tables*/, Block w, std::size_t /*count*/) : w_(w), power_(w) {}
  Block times(Block v) const { return A::multiply(v, w_); }
  Block next_power() { return power_ = times(power_); }

 private:
  Block w_;
  Block power_;
};

}  // namespace alternant::detail
