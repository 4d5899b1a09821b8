// Portable multiplication, one table lookup a product, on as many lanes as fit in general registers.
#pragma once

#include "lib/kernels/arithmetic/element_lanes.hpp"

namespace alternant::detail {

// Bytes look up a row of the multiplication table. Wider elements are prepared as logarithms, and look up the
// powers from the factor's logarithm on.
template <Simd S, std::unsigned_integral SymbolType>
struct Lookups : ElementLanes<S> {
  using Symbol = SymbolType;
  static constexpr bool kNarrow = sizeof(Symbol) == 1;
  static constexpr std::size_t kLanes = 8;
  using Block = std::array<std::uint32_t, kLanes>;
  using Prepared = std::array<std::conditional_t<kNarrow, std::uint8_t, std::uint32_t>, kLanes>;
  using Factor = const Symbol*;
  static constexpr std::size_t kFactorBytes = kNarrow ? 256 : 0;
  static constexpr unsigned kFactorBits = 8;
  static constexpr std::size_t kSums = 1;

  static void write_factor(const Element* images, std::uint8_t* entry) {
    for (unsigned i = 0; i < kFactorBytes; ++i)
      entry[i] = static_cast<std::uint8_t>(ElementLanes<S>::image(images, i));
  }
  static Factor factor(const FieldTables& tables, Element c) {
    if constexpr (kNarrow) return tables.factors + c * kFactorBytes;
    if constexpr (!kNarrow) return &tables.field->exp(tables.field->log(c));
  }

  static Block zero() { return {}; }
  static Block add(Block a, const Block& b) {
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kLanes; ++i) a[i] ^= b[i];
    return a;
  }
  static Prepared prepare(const FieldTables& tables, const Block& v) {
    Prepared result;
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kLanes; ++i) {
      result[i] = static_cast<typename Prepared::value_type>(
          kNarrow ? v[i] : tables.field->log(static_cast<Element>(v[i])));
    }
    return result;
  }
  static Block multiply(Factor c, const Prepared& v) {
    Block result;
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kLanes; ++i) result[i] = c[v[i]];
    return result;
  }
  static Block shift_in(const Block& v, const Block& before) {
    return {before[7], v[0], v[1], v[2], v[3], v[4], v[5], v[6]};
  }
  static Element lane(const Block& v, std::size_t i) { return static_cast<Element>(v[i]); }

  static Block load_symbols(const std::uint8_t* from) { return load<Symbol>(from); }
  static void store_symbols(std::uint8_t* to, const Block& v) { store<Symbol>(to, v); }
  static Block load_elements(const FieldTables& /*tables*/, const Element* from) {
    return load<Element>(from);
  }
  static void store_elements(const FieldTables& /*tables*/, Element* to, const Block& v) {
    store<Element>(to, v);
  }

 private:
  template <std::unsigned_integral Stored>
  static Block load(const void* from) {
    std::array<Stored, kLanes> stored;
    std::memcpy(stored.data(), from, sizeof stored);
    Block v;
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kLanes; ++i) v[i] = stored[i];
    return v;
  }
  template <std::unsigned_integral Stored>
  static void store(void* to, const Block& v) {
    std::array<Stored, kLanes> stored;
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kLanes; ++i) stored[i] = static_cast<Stored>(v[i]);
    std::memcpy(to, stored.data(), sizeof stored);
  }
};

}  // namespace alternant::detail
