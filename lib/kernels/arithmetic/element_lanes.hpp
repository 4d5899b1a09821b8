// What all table arithmetic shares: a lane is a plain element, since that is what indexes the table.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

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
