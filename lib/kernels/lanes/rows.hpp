// Elements of all lanes at once: sums, choices between lanes, maps and tables.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

// Operators work on a Row lane by lane, and a comparison gives a Mask of all ones or all zeros.
template <std::size_t kLanes>
struct LaneBytes {
  // GCC drops a dependent vector_size from an alias.
  // NOLINTBEGIN(modernize-use-using)
  typedef std::uint8_t Row ALTERNANT_VECTOR(kLanes);
  typedef std::int8_t Mask ALTERNANT_VECTOR(kLanes);
  typedef Element Elements ALTERNANT_VECTOR(kLanes);
  typedef std::uint64_t Words ALTERNANT_VECTOR(kLanes);
  // NOLINTEND(modernize-use-using)
};

// `Bytewise` is the instruction set's way to multiply bytes by a constant, which applies any 8×8 bit matrix.
// kMostBits is m or more.
template <ByteSimd S, TableArithmetic Bytewise, unsigned kMostBits>
struct Rows {
  using Wrapper = S;
  using Vector = typename S::Vector;
  using Row = typename LaneBytes<S::kBytes>::Row;
  using Mask = typename LaneBytes<S::kBytes>::Mask;
  static constexpr std::size_t kLanes = S::kBytes;
  static constexpr std::size_t kPlanes = (kMostBits + 7) / 8;
  static constexpr bool kHasFft = kMostBits < 16;
  static constexpr std::size_t kMapBytes = kPlanes * kPlanes * Bytewise::kFactorBytes;
  static constexpr auto kWriteMap = Bytewise::write_factor;
  using Linear = Rows;
  using Planar = Rows<S, Bytewise, 8>;

  // One element of every lane, and the same made ready for maps, which several may share. One plane is not
  // wrapped: GCC 12 clears the upper half of a structure of one vector as it returns it.
  struct TwoRows {
    Row low, high;
  };
  struct OneOperand {
    using Type = typename Bytewise::Prepared;
  };
  struct TwoOperands {
    struct Type {
      typename Bytewise::Prepared low, high;
    };
  };
  using Block = std::conditional_t<kPlanes == 1, Row, TwoRows>;
  using Operand = typename std::conditional_t<kPlanes == 1, OneOperand, TwoOperands>::Type;

  static Vector vector(Row row) { return reinterpret_cast<Vector>(row); }
  static Row row(Vector v) { return reinterpret_cast<Row>(v); }
  static Row repeat(std::size_t byte) { return Row{} + static_cast<std::uint8_t>(byte); }
  static LaneMask lanes_of(Mask mask) { return S::top_bits(reinterpret_cast<Vector>(mask)); }
  static bool any(Mask mask) { return lanes_of(mask) != 0; }
  static Row lookup(const std::uint8_t* sixteen, Row indices) {
    return row(S::lookup(S::repeat_table(sixteen), vector(indices)));
  }

  // A field of bytes has no high plane, and reads it as the low one again.
  static Block block(Row low, Row high = Row{}) {
    if constexpr (kPlanes == 1)
      return low;
    else
      return {low, high};
  }
  static Row low(const Block& a) {
    if constexpr (kPlanes == 1)
      return a;
    else
      return a.low;
  }
  static Row high(const Block& a) {
    if constexpr (kPlanes == 1)
      return a;
    else
      return a.high;
  }

  static Block one() { return block(repeat(1)); }
  static Block add(const Block& a, const Block& b) { return block(low(a) ^ low(b), high(a) ^ high(b)); }
  static Block select(Mask mask, const Block& chosen, const Block& otherwise) {
    return block(mask ? low(chosen) : low(otherwise), mask ? high(chosen) : high(otherwise));
  }
  static Mask is_zero(const Block& a) { return (low(a) | high(a)) == 0; }
  static Mask is_nonzero(const Block& a) { return (low(a) | high(a)) != 0; }

  [[gnu::always_inline]] static Operand operand(const Block& a) {
    if constexpr (kPlanes == 1)
      return Bytewise::prepare({}, vector(a));
    else if constexpr (kOneHighNibble)
      return {Bytewise::prepare({}, vector(a.low)), {vector(a.high), S::zero()}};
    else
      return {Bytewise::prepare({}, vector(a.low)), Bytewise::prepare({}, vector(a.high))};
  }
  // Map i of a table. Its matrices lie by the plane that they read, and then by the one that they write.
  [[gnu::always_inline]] static Block map_operand(const std::uint8_t* table, std::size_t i,
                                                  const Operand& a) {
    const std::uint8_t* maps = table + i * kMapBytes;
    if constexpr (kPlanes == 1)
      return apply(maps, 0, a);
    else
      return {apply(maps, 0, a.low) ^ apply<kOneHighNibble>(maps, 2, a.high),
              apply(maps, 1, a.low) ^ apply<kOneHighNibble>(maps, 3, a.high)};
  }
  [[gnu::always_inline]] static Block map(const std::uint8_t* table, std::size_t i, const Block& a) {
    return map_operand(table, i, operand(a));
  }

  // table[a], in a table of 256 bytes or of Elements.
  static Block translate(const std::uint8_t* table, const Block& a) {
    if constexpr (kPlanes == 2) {
      return each_lane(a, [table](Element index) { return reinterpret_cast<const Element*>(table)[index]; });
    } else if constexpr (requires { S::translate(table, vector(a)); }) {
      return row(S::translate(table, vector(a)));
    } else {
      // Sixteen shuffles of 16 entries each. An index is hppp'iiii: its half, its part and its entry.
      //
      //     AND 0111'1111, XOR the part     0000'iiii in that part     at least 0001'0000 in any other
      //     plus 0111'0000                  0111'iiii                  1xxx'iiii, which looks up zero
      //
      // The shuffle must ignore bits 4 to 6, as x86's does; any other wrapper has a translate of its own.
      Row halves[2] = {};
      ALTERNANT_UNROLL
      for (std::uint8_t part = 0; part < 0x80; part += 0x10) {
        const Row indices = ((a & 0x7f) ^ part) + 0x70;
        halves[0] |= lookup(table + part, indices);
        halves[1] |= lookup(table + 0x80 + part, indices);
      }
      return a < 0x80 ? halves[0] : halves[1];
    }
  }

 protected:
  // For what no vector instruction does to wide elements.
  template <std::invocable<Element> Function>
  static Block each_lane(const Block& a, Function function) {
    Vector halves[2];
    S::join(vector(a.low), vector(a.high), halves[0], halves[1]);
    Element elements[kLanes];
    std::memcpy(elements, halves, sizeof elements);
#pragma GCC unroll 4
    for (Element& element : elements) element = function(element);
    S::split(S::load(elements), S::load(elements + kLanes / 2), halves[0], halves[1]);
    return {row(halves[0]), row(halves[1])};
  }

 private:
  // Where a map is a shuffle for each nibble, 12 bits need only three.
  static constexpr bool kOneHighNibble = kMostBits <= 12 && Bytewise::kFactorBytes == 32;

  template <bool kLowNibble = false>
  [[gnu::always_inline]] static Row apply(const std::uint8_t* maps, Element i,
                                          const typename Bytewise::Prepared& a) {
    const typename Bytewise::Factor map = Bytewise::factor({.factors = maps}, i);
    if constexpr (kLowNibble)
      return row(S::lookup(map.low, a.low));
    else
      return row(Bytewise::multiply(map, a));
  }
};

template <class R>
concept RowArithmetic = ByteSimd<typename R::Wrapper> &&
    requires(typename R::Block a, typename R::Mask mask, const std::uint8_t* table) {
  R::add(a, a);
  R::select(mask, a, a);
  R::map(table, 0, a);
  R::translate(table, a);
};

}  // namespace alternant::detail
