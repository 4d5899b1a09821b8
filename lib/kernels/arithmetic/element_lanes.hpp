// What the arithmetics with a table of factors share: a Lane is an ordinary Element, which indexes that
// table.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

// Shuffles between 8 elements as they lie in memory, and their low bytes followed by their high bytes:
//
//     l0 h0 l1 h1 ... l7 h7 ─ kLowThenHigh → l0 l1 ... l7 h0 h1 ... h7 ─ kLowBesideHigh → as before
inline constexpr std::uint8_t kLowThenHigh[16] = {0, 2, 4, 6, 8, 10, 12, 14, 1, 3, 5, 7, 9, 11, 13, 15};
inline constexpr std::uint8_t kLowBesideHigh[16] = {0, 8, 1, 9, 2, 10, 3, 11, 4, 12, 5, 13, 6, 14, 7, 15};

template <Simd S>
struct ElementLanes {
  using Wrapper = S;
  using Lane = Element;

  static Element to_lane(const FieldTables& /*tables*/, Element element) { return element; }
  static Element difference(const FieldTables& /*tables*/, Element a, Element b) { return a ^ b; }
  static Element quotient(const FieldTables& tables, Element a, Element b) {
    return tables.field->divide(a, b);
  }
  static Element inverse(const FieldTables& tables, Element element) {
    return tables.field->inverse(element);
  }
  static bool is_zero(Element element) { return element == 0; }

 protected:
  static std::uint8_t byte_at(const void* block, std::size_t i) {
    return static_cast<const std::uint8_t*>(block)[i];
  }

  // The linear map's value at `bits`, from its values at single bits.
  static Element image(const Element* images, unsigned bits) {
    Element value = 0;
    for (; bits != 0; bits &= bits - 1) value ^= images[std::countr_zero(bits)];
    return value;
  }
};

}  // namespace alternant::detail
