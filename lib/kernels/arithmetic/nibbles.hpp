// Multiplication by byte shuffles: c·v is the sum of c·(each nibble of v), and a nibble has only 16 values,
// which is the size of table that one shuffle looks up in. These are the split tables of Plank, Greenan and
// Miller, "Screaming fast Galois field arithmetic using Intel SIMD instructions" (2013):
//
//     Block               │  5a  │  03  │ ...
//     Prepared    low     │  0a  │  03  │ ...  ──►  Factor  low   │ c·00 │ c·01 │ ... │ c·0f │ ──┐
//                 high    │  05  │  00  │ ...  ──►          high  │ c·00 │ c·10 │ ... │ c·f0 │ ──⊕── c·v
//
// A wide element has up to four nibbles, and each of those a table for either byte of the product:
//
//                          nibble 0   nibble 1   nibble 2   nibble 3
//     product's low byte  │ tables[0] ⊕ tables[2] ⊕ tables[4] ⊕ tables[6]
//               high byte │ tables[1] ⊕ tables[3] ⊕ tables[5] ⊕ tables[7]
#pragma once

#include "lib/kernels/arithmetic/element_lanes.hpp"

namespace alternant::detail {

// Elements of one byte: two shuffles a product.
template <ByteSimd S>
struct NarrowNibbles : ElementLanes<S> {
  using Vector = typename S::Vector;
  using Symbol = std::uint8_t;
  using Block = Vector;
  struct Prepared {
    Vector low, high;
  };
  using Factor = Prepared;
  static constexpr std::size_t kLanes = S::kBytes;
  static constexpr std::size_t kFactorBytes = 32;
  static constexpr unsigned kFactorBits = 8;
  static constexpr std::size_t kSums = 8;

  static void write_factor(const Element* images, std::uint8_t* entry) {
    // Each bit doubles a nibble's table.
    entry[0] = entry[16] = 0;
    ALTERNANT_UNROLL
    for (unsigned j = 0; j < 8; ++j) {
      std::uint8_t* table = entry + j / 4 * 16;
      const unsigned known = 1U << j % 4;
      for (unsigned i = 0; i < known; ++i) table[known + i] = static_cast<std::uint8_t>(table[i] ^ images[j]);
    }
  }
  static Factor factor(const FieldTables& tables, Element c) {
    const std::uint8_t* entry = tables.factors + c * kFactorBytes;
    return {S::repeat_table(entry), S::repeat_table(entry + 16)};
  }

  static Block zero() { return S::zero(); }
  static Block add(Block a, Block b) { return S::bit_xor(a, b); }
  static Prepared prepare(const FieldTables& /*tables*/, Block v) {
    return {S::low_nibbles(v), S::high_nibbles(v)};
  }
  static Block multiply(const Factor& c, const Prepared& v) {
    return S::bit_xor(S::lookup(c.low, v.low), S::lookup(c.high, v.high));
  }
  // A table at a time, which just fits in 16 registers. Left alone, GCC loads a table again for each block.
  template <std::size_t kBlocks>
  requires PinningSimd<S>
  [[gnu::always_inline]] static void add_products(Block* sums, const Factor& c, const Prepared* v) {
    const Vector low = S::pinned(c.low);
    ALTERNANT_UNROLL
    for (std::size_t b = 0; b < kBlocks; ++b) sums[b] = S::pinned(add(sums[b], S::lookup(low, v[b].low)));
    const Vector high = S::pinned(c.high);
    ALTERNANT_UNROLL
    for (std::size_t b = 0; b < kBlocks; ++b) sums[b] = add(sums[b], S::lookup(high, v[b].high));
  }
  static Block shift_in(Block v, Block before) { return S::shift_in(v, before); }
  static Element lane(const Block& v, std::size_t i) { return ElementLanes<S>::byte_at(&v, i); }
  static Block where_bit(Block v, Block flags, unsigned bit) { return S::where_bit(v, flags, bit); }

  static Block load_symbols(const std::uint8_t* from) { return S::load(from); }
  static void store_symbols(std::uint8_t* to, Block v) { S::store(to, v); }
  static Block load_elements(const FieldTables& /*tables*/, const Element* from) {
    Vector low;
    Vector high;
    S::split(S::load(from), S::load(from + kLanes / 2), low, high);
    return low;
  }
  static void store_elements(const FieldTables& /*tables*/, Element* to, Block v) {
    Vector first;
    Vector second;
    S::join(v, S::zero(), first, second);
    S::store(to, first);
    S::store(to + kLanes / 2, second);
  }
};

// For matrices on 32-byte vectors, whose halves look up separately: 16 lanes, with the low nibbles in one
// half and the high nibbles in the other. A factor is then one load in place of two, and 16 columns waste
// nothing. A Block is the two halves' partial sums.
//
//     Prepared   │ low nibbles of lanes 0 to 15 │ high nibbles of lanes 0 to 15 │
//     Factor     │ c·00  c·01   ...        c·0f │ c·00  c·10   ...         c·f0 │
template <ByteSimd S>
struct HalvedNibbles : NarrowNibbles<S> {
  using Whole = NarrowNibbles<S>;
  using Vector = typename S::Vector;
  using Prepared = Vector;
  using Factor = Vector;
  static constexpr std::size_t kLanes = 16;

  static Factor factor(const FieldTables& tables, Element c) {
    return S::load(tables.factors + c * Whole::kFactorBytes);
  }
  static Vector multiply(Factor c, Prepared v) { return S::lookup(c, v); }
  static Prepared prepare(const FieldTables& /*tables*/, Vector v) {
    const Vector both = S::bit_xor(v, swap_halves(v));
    std::array<std::uint8_t, 2 * S::kBytes> nibbles;
    S::store(nibbles.data(), S::low_nibbles(both));
    S::store(nibbles.data() + S::kBytes, S::high_nibbles(both));
    return S::load(nibbles.data() + kLanes);
  }
  // The first 8 elements go into one half and the others into the other. Byte 1 is a high byte, and so zero.
  static Vector load_elements(const FieldTables& /*tables*/, const Element* from) {
    static constexpr std::uint8_t kSources[32] = {0, 2, 4, 6, 8, 10, 12, 14, 1, 1, 1, 1, 1, 1,  1,  1,
                                                  1, 1, 1, 1, 1, 1,  1,  1,  0, 2, 4, 6, 8, 10, 12, 14};
    return S::lookup(S::load(from), S::load(kSources));
  }
  static void store_elements(const FieldTables& /*tables*/, Element* to, Vector v) {
    Vector first;
    Vector second;
    S::join(S::bit_xor(v, swap_halves(v)), S::zero(), first, second);
    S::store(to, first);
  }

 private:
  static Vector swap_halves(Vector v) { return Vector{v[2], v[3], v[0], v[1]}; }
};

// Elements of two bytes and up to kBits bits, kept as a vector of low bytes and one of high bytes: two
// shuffles a nibble.
template <ByteSimd S, unsigned kBits>
struct WideNibbles : ElementLanes<S> {
  using Vector = typename S::Vector;
  using Symbol = Element;
  static constexpr std::size_t kNibbles = (kBits + 3) / 4;
  struct Block {
    Vector low, high;
  };
  struct Prepared {
    Vector nibbles[kNibbles];
  };
  struct Factor {
    Vector tables[2 * kNibbles];  // For each nibble, the product's low byte and then its high byte.
  };
  static constexpr std::size_t kLanes = S::kBytes;
  static constexpr std::size_t kFactorBytes = 32 * kNibbles;
  static constexpr unsigned kFactorBits = kBits < 16 ? kBits : 8;
  static constexpr std::size_t kSums = 4;

  static void write_factor(const Element* images, std::uint8_t* entry) {
    // In binary i is nn'h'vvvv: the nibble's number, which byte of the product, and the nibble's value.
    for (unsigned i = 0; i < kFactorBytes; ++i) {
      entry[i] =
          static_cast<std::uint8_t>(ElementLanes<S>::image(images, i % 16 << i / 32 * 4) >> i / 16 % 2 * 8);
    }
  }
  static Factor factor(const FieldTables& tables, Element c) {
    Factor result;
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < 2 * kNibbles; ++i) {
      const std::uint8_t* table = tables.factors + 16 * i;
      result.tables[i] = kFactorBits == kBits
                             ? S::repeat_table(table + c * kFactorBytes)
                             : S::bit_xor(S::repeat_table(table + c % 256 * kFactorBytes),
                                          S::repeat_table(table + (256 + c / 256) * kFactorBytes));
    }
    return result;
  }

  static Block zero() { return {S::zero(), S::zero()}; }
  static Block add(const Block& a, const Block& b) {
    return {S::bit_xor(a.low, b.low), S::bit_xor(a.high, b.high)};
  }
  static Prepared prepare(const FieldTables& /*tables*/, const Block& v) {
    Prepared result;
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kNibbles; ++i) {
      const Vector bytes = i < 2 ? v.low : v.high;
      result.nibbles[i] = i % 2 == 0 ? S::low_nibbles(bytes) : S::high_nibbles(bytes);
    }
    return result;
  }
  static Block multiply(const Factor& c, const Prepared& v) {
    Block sum = zero();
    ALTERNANT_UNROLL
    for (std::size_t i = 0; i < kNibbles; ++i) {
      sum =
          add(sum, {S::lookup(c.tables[2 * i], v.nibbles[i]), S::lookup(c.tables[2 * i + 1], v.nibbles[i])});
    }
    return sum;
  }
  static Block shift_in(const Block& v, const Block& before) {
    return {S::shift_in(v.low, before.low), S::shift_in(v.high, before.high)};
  }
  static Element lane(const Block& v, std::size_t i) {
    return static_cast<Element>(ElementLanes<S>::byte_at(&v.low, i) | ElementLanes<S>::byte_at(&v.high, i)
                                                                          << 8);
  }

  static Block load_symbols(const std::uint8_t* from) {
    Block v;
    S::split(S::load(from), S::load(from + S::kBytes), v.low, v.high);
    return v;
  }
  static void store_symbols(std::uint8_t* to, const Block& v) {
    Vector first;
    Vector second;
    S::join(v.low, v.high, first, second);
    S::store(to, first);
    S::store(to + S::kBytes, second);
  }
  static Block load_elements(const FieldTables& /*tables*/, const Element* from) {
    return load_symbols(reinterpret_cast<const std::uint8_t*>(from));
  }
  static void store_elements(const FieldTables& /*tables*/, Element* to, const Block& v) {
    store_symbols(reinterpret_cast<std::uint8_t*>(to), v);
  }
};

}  // namespace alternant::detail
