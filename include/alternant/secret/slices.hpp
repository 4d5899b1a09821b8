// A vector over GF(2^m), sliced into m rows of bits. Row i holds the coefficient of x^i of every element:
//
//               lane 0   lane 1   lane 2  ...
//     row 0       a_0      b_0      c_0
//     row 1       a_1      b_1      c_1
//     ...
//
// A product is then the circuit that hardware would use, with one instruction for each gate of all the lanes.
#pragma once

#include <alternant/embedded/field.hpp>
#include <alternant/secret/bits.hpp>
#include <alternant/secret/vector.hpp>

namespace alternant::secret::ALTERNANT_SECRET_PATH::detail {

template <uint32_t kPoly, BitRow B>
struct Slices {
  using Row = B;
  using Limb = typename B::Limb;
  static constexpr size_t kM = embedded::detail::degree_of(kPoly);
  static constexpr size_t kLanes = B::kLanes;

  static constexpr Slices load(const Element* elements) {
    Limb limbs[kM][kLimbs<B>];
    for (size_t limb = 0; limb < kLimbs<B>; ++limb, elements += kLimbBits<B>) {
      Bits<Limb> square[16]{};
      for (size_t i = 0; i < kLimbBits<B>; ++i) square[i % 16].value |= Limb{elements[i]} << (i - i % 16);
      transpose(square);
      for (size_t i = 0; i < kM; ++i) limbs[i][limb] = square[i].value;
    }
    return of_rows([&](size_t i) { return B::load(limbs[i]); });
  }

  void store(Element* elements) const {
    Limb limbs[kM][kLimbs<B>];
    for (size_t i = 0; i < kM; ++i) rows[i].store(limbs[i]);
    for (size_t limb = 0; limb < kLimbs<B>; ++limb, elements += kLimbBits<B>) {
      Bits<Limb> square[16]{};
      for (size_t i = 0; i < kM; ++i) square[i].value = limbs[i][limb];
      transpose(square);
      for (size_t i = 0; i < kLimbBits<B>; ++i) {
        elements[i] = static_cast<Element>(square[i % 16].value >> (i - i % 16));
      }
    }
  }

  template <std::invocable<size_t> MakeRow>
  ALTERNANT_SECRET_INLINE static constexpr Slices of_rows(const MakeRow& make_row) {
    Slices result;
    ALTERNANT_SECRET_UNROLL
    for (size_t i = 0; i < kM; ++i) result.rows[i] = make_row(i);
    return result;
  }

  ALTERNANT_SECRET_INLINE static Slices broadcast(Element a) {
    return of_rows([a](size_t i) { return B::repeat(mask_of_bit<Limb>(a, i)); });
  }

  ALTERNANT_SECRET_INLINE Slices operator+(const Slices& other) const {
    return of_rows([&](size_t i) { return rows[i] ^ other.rows[i]; });
  }

  // Row by row, since GCC would copy the whole with a slow string instruction.
  ALTERNANT_SECRET_INLINE void set(const Slices& other) {
    ALTERNANT_SECRET_UNROLL
    for (size_t i = 0; i < kM; ++i) rows[i] = other.rows[i].settled();
  }

  ALTERNANT_SECRET_INLINE void operator+=(const Slices& other) {
    ALTERNANT_SECRET_UNROLL
    for (size_t i = 0; i < kM; ++i) rows[i] = rows[i] ^ other.rows[i];
  }

  // Zero in the lanes that are not set.
  ALTERNANT_SECRET_INLINE Slices operator&(B lanes) const {
    return of_rows([&](size_t i) { return rows[i] & lanes; });
  }

  // Neither factor may be this vector.
  ALTERNANT_SECRET_NOINLINE void add_product(const Slices& a, const Slices& b) {
    const Slices held = of_rows([&](size_t i) { return a.rows[i].settled(); });
    add_reduced([&](size_t degree) ALTERNANT_SECRET_INLINE {
      const size_t first = degree < kM ? 0 : degree - kM + 1;
      const size_t end = degree < kM ? degree + 1 : kM;
      const B* const others = read_afresh(b.rows);
      B sum = held.rows[first] & others[degree - first];
      ALTERNANT_SECRET_UNROLL
      for (size_t i = first + 1; i < end; ++i) sum = (sum ^ (held.rows[i] & others[degree - i])).settled();
      return sum;
    });
  }

  ALTERNANT_SECRET_INLINE Slices operator*(const Slices& other) const {
    Slices product = of_rows([](size_t) { return B{}; });
    product.add_product(*this, other);
    return product;
  }

  // The cross terms come in pairs and cancel.
  Slices squared() const {
    Slices square = of_rows([](size_t) { return B{}; });
    square.add_reduced([&](size_t degree) { return degree % 2 == 0 ? rows[degree / 2] : B{}; });
    return square;
  }

  B zero_lanes() const {
    B any = rows[0];
    ALTERNANT_SECRET_UNROLL
    for (size_t i = 1; i < kM; ++i) any = any | rows[i];
    return ~any;
  }

  // The rest makes a FieldVector of it, where a row is one limb.

  using Factor = Slices;

  static constexpr Factor public_factor(Element a) {
    return of_rows([a](size_t i) { return B::repeat(Limb{0} - (a >> i & 1)); });
  }
  Factor first_as_factor() const { return broadcast(first()); }

  friend Slices select(Mask mask, const Slices& yes, const Slices& no) {
    return no + ((yes + no) & B::repeat(mask_of_bit<Limb>(mask, 0)));
  }
  Slices without_first() const {
    return of_rows([&](size_t i) { return B{rows[i].value >> 1}; });
  }
  Slices with_zero_at(size_t lane) const { return *this & ~B{Limb{1} << lane}; }
  Slices where_zero(const Slices& test) const { return *this & test.zero_lanes(); }

  Element first() const {
    Limb a = 0;
    for (size_t i = 0; i < kM; ++i) a |= (rows[i].value & 1) << i;
    return static_cast<Element>(a);
  }

  Element sum() const {
    Slices sums = *this;
    for (size_t gap = kLanes / 2; gap > 0; gap /= 2) {
      for (B& row : sums.rows) row = row ^ row.down(gap);
    }
    return sums.first();
  }

  B rows[kM];

 private:
  // One factor fills the registers. This stops the compiler from trying to keep the other there too.
  static const B* read_afresh(const B* rows) {
#ifdef __GNUC__
    __asm__ volatile("" : "+r"(rows));
#endif
    return rows;
  }

  // Adds the polynomial with these 2m − 1 terms, modulo poly. x^m is the sum of poly's lower terms, so each
  // term from x^m on is added to a few lower ones.
  template <std::invocable<size_t> Term>
  ALTERNANT_SECRET_INLINE void add_reduced(const Term& term) {
    B high[kM - 1];
    ALTERNANT_SECRET_UNROLL
    for (size_t step = 0; step < 2 * kM - 1; ++step) {
      const size_t degree = 2 * kM - 2 - step;
      B sum = term(degree);
      ALTERNANT_SECRET_UNROLL
      for (size_t i = 0; i < kM; ++i) {
        if ((kPoly >> i & 1) != 0 && degree - i < kM - 1) sum = (sum ^ high[degree - i]).settled();
      }
      if (degree < kM) {
        rows[degree] = rows[degree] ^ sum;
      } else {
        high[degree - kM] = sum;
      }
    }
  }

  // Transposes each of the squares of 16 by 16 bits that lie side by side in the limbs.
  static constexpr void transpose(Bits<Limb> (&square)[16]) {
    ALTERNANT_SECRET_UNROLL
    for (size_t gap = 1; gap < 16; gap *= 2) {
      ALTERNANT_SECRET_UNROLL
      for (size_t i = 0; i < 16; ++i) {
        if ((i & gap) == 0) exchange(square[i], square[i | gap], gap, Bits<Limb>::lower(gap));
      }
    }
  }
};

}  // namespace alternant::secret::ALTERNANT_SECRET_PATH::detail
