// The integers modulo an odd prime p below 2^16, a residue in each 16 bits.
//
// A product follows Montgomery, "Modular multiplication without trial division" (1985). With R = 2^16, a
// factor c is kept as c′ = c·R mod p. The multiple of p that has the same low half as v·c′ is taken off:
//
//     v·c′                   │  high  │  low  │
//     m·p                    │  high  │  low  │      m = v·c′/p mod R
//                            ──────────────────
//     difference             │  v·c   │   0   │      between −p and p
//
// So the low halves are never computed, and a product is three multiplications and a subtraction.
#pragma once

#include "lib/kernels/arithmetic/element_lanes.hpp"
#include "lib/kernels/arithmetic/integer_lanes.hpp"

namespace alternant::detail {

template <ByteSimd S>
struct Residues : ElementLanes<S> {
  using Block = Integers<S, Element>;
  using Prepared = Block;
  struct Factor {
    Block scaled;  // c′.
    Block over_p;  // c′/p mod R.
    Block p;
  };
  static constexpr std::size_t kLanes = S::kBytes / sizeof(Element);

  static void precompute(FieldTables& tables) {
    tables.inverse_of_p = static_cast<Element>(inverse_modulo_2_to_32(tables.field->p()));
  }

  static Factor factor(const FieldTables& tables, Element c) {
    return from_scaled(tables, Block{} + static_cast<Element>((std::uint32_t{c} << 16) % tables.field->p()));
  }
  // A factor of its own for each lane.
  static Factor factor(const FieldTables& tables, Block c) {
    const std::uint32_t p = tables.field->p();
    return from_scaled(tables, multiply(factor(tables, static_cast<Element>(0x10000 % p)), c));  // R mod p.
  }

  static Element difference(const FieldTables& tables, Element a, Element b) {
    return tables.field->subtract(a, b);
  }

  static Block zero() { return Block{}; }
  static Block add(Block a, Block b) { return a | b; }  // See OddArithmetic.
  static Block subtract(const FieldTables& tables, Block a, Block b) { return minus(a, b, modulus(tables)); }
  static Prepared prepare(const FieldTables& /*tables*/, Block v) { return v; }
  static Block multiply(const Factor& c, Prepared v) {
    return minus(high_half(v, c.scaled), high_half(v * c.over_p, c.p), c.p);
  }
  static Block shift_in(Block v, Block before) {
    const auto last = reinterpret_cast<Vector>(before);
    return reinterpret_cast<Block>(
        S::shift_in(S::shift_in(reinterpret_cast<Vector>(v), last), S::shift_in(last, last)));
  }
  static Element lane(const Block& v, std::size_t i) { return v[i]; }

  static Block load_elements(const FieldTables& /*tables*/, const Element* from) {
    return reinterpret_cast<Block>(S::load(from));
  }
  static void store_elements(const FieldTables& /*tables*/, Element* to, Block v) {
    S::store(to, reinterpret_cast<Vector>(v));
  }

 private:
  using Vector = typename S::Vector;

  static Block modulus(const FieldTables& tables) {
    return Block{} + static_cast<Element>(tables.field->p());
  }
  static Block minus(Block a, Block b, Block p) { return a - b + (a < b ? p : Block{}); }
  static Block high_half(Block a, Block b) {
    return reinterpret_cast<Block>(
        S::multiply_high_elements(reinterpret_cast<Vector>(a), reinterpret_cast<Vector>(b)));
  }
  static Factor from_scaled(const FieldTables& tables, Block scaled) {
    return {scaled, scaled * tables.inverse_of_p, modulus(tables)};
  }
};

}  // namespace alternant::detail
