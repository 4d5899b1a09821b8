// A word of two-byte symbols times a tall matrix, without a multiplication until the very end.
//
// Write each entry of the matrix by its bits. A column of the product is then
//
//     Σ_j c_j·M_j  =  Σ_b x^b · (the sum of those c_j whose M_j has bit b).
//
// The inner sums, one for each bit plane b, take the method of the Four Russians (Arlazarov, Dinic, Kronrod
// and Faradzev, "On economical construction of the transitive closure of a directed graph", 1970): a few
// inputs make a table of the sums of all their subsets, and the bits that those rows have in a plane are an
// index into it. No table depends on the field, so none has to come from a far cache.
//
// Every 16 bytes of a vector of indices serve 8 columns in 2 planes:
//
//     byte        0   1  ...  7      8   9  ...  15
//     column      0   1  ...  7      0   1  ...  7
//     plane      ───── 2v + 1 ─────  ────── 2v ──────      in the block's vector v
//
// The sums have the same shape, once for their low bytes and once for their high bytes. Zipping the two gives
// each plane as a vector of elements, and Horner's rule in x adds the planes up.
#pragma once

#include "lib/kernels/arithmetic/element_lanes.hpp"
#include "lib/kernels/arithmetic/integer_lanes.hpp"
#include "lib/kernels/generic/matrix.hpp"

namespace alternant::detail {

// The tables of a group of rows: the sums of the subsets of their inputs, low bytes and then high bytes. A
// shuffle has room for the 16 subsets of 4.
template <ByteSimd S>
struct SubsetSums {
  using Vector = typename S::Vector;
  static constexpr std::size_t kRows = 4;
  static constexpr std::size_t kTableBytes = 16;

  static unsigned index_bit(std::size_t row) { return static_cast<unsigned>(row); }

  // For a vector of inputs, 8 at a time, in two rounds of two shuffles. For the low bytes of inputs a to h:
  //
  //     pairs     │ 0  a  b  a+b │ 0  c  d  c+d │ 0  e  f  e+f │ 0  g  h  g+h │
  //     table 0   entry i is pairs[i % 4] + pairs[4 + i / 4]: the sum of those of a to d that i's bits choose
  //     table 2   the same for e to h
  //
  // Tables 1 and 3 are for the high bytes.
  static void tabulate(const Element* inputs, std::uint8_t* tables) {
    static constexpr Picks kOfPairs = picks([](unsigned table, unsigned i, unsigned term) {
      return (i >> term & 1) != 0 ? i / 4 * 4 + 2 * term + table % 2 : kNone;
    });
    static constexpr Picks kOfFours = picks([](unsigned table, unsigned i, unsigned term) {
      return table / 2 * 8 + (term == 0 ? i % 4 : 4 + i / 4);
    });
    ALTERNANT_UNROLL
    for (std::size_t at = 0; at < 4 * S::kBytes; at += S::kBytes) {
      const Vector pairs = add_picked(S::repeat_table(inputs + at / 64 * 8), kOfPairs, at % 32);
      S::store(tables + at, add_picked(pairs, kOfFours, at % 64));
    }
  }
  static Vector table(const std::uint8_t* from) { return S::repeat_table(from); }
  static Vector sum(Vector table, Vector indices) { return S::lookup(table, indices); }

 private:
  // Where each byte of the 4 tables of 8 inputs takes its two terms from.
  using Picks = std::array<std::array<std::uint8_t, 4 * kTableBytes>, 2>;
  static constexpr unsigned kNone = 0x80;  // 1000'0000: an index with its top bit set looks up zero.

  template <std::invocable<unsigned, unsigned, unsigned> Source>
  static constexpr Picks picks(Source source) {
    Picks all{};
    for (unsigned term = 0; term < 2; ++term) {
      for (unsigned i = 0; i < all[term].size(); ++i)
        all[term][i] = static_cast<std::uint8_t>(source(i / 16, i % 16, term));
    }
    return all;
  }
  static Vector add_picked(Vector v, const Picks& sources, std::size_t at) {
    return S::bit_xor(S::lookup(v, S::load(&sources[0][at])), S::lookup(v, S::load(&sources[1][at])));
  }
};

// With GFNI the table is a bit matrix whose columns are 8 inputs' bytes, and an index is a whole byte.
template <GfniSimd S>
struct SubsetSums<S> {
  using Vector = typename S::Vector;
  static constexpr std::size_t kRows = 8;
  static constexpr std::size_t kTableBytes = 8;

  // The instruction reads a matrix's rows from its last byte to its first.
  static unsigned index_bit(std::size_t row) { return static_cast<unsigned>(7 - row); }

  // The eight bytes of a table are the inputs' bytes transposed. The instruction does that too, with its
  // operands' parts exchanged: the inputs are the matrix, and it is applied to the eight single bits, each of
  // which picks out one of its columns.
  static void tabulate(const Element* inputs, std::uint8_t* tables) {
    const Vector bytes = S::lookup(S::load(inputs), S::repeat_table(kLowThenHigh));
    S::store(tables, S::affine(bytes, S::repeat_word(kIdentityMatrix)));
  }
  static Vector table(const std::uint8_t* from) {
    std::uint64_t matrix = 0;
    std::memcpy(&matrix, from, sizeof matrix);
    return S::repeat_word(matrix);
  }
  static Vector sum(Vector table, Vector indices) { return S::affine(table, indices); }
};

// A ChunkLayout for fields of up to kBits bits. Planes above the field's own are stored but never read.
template <ByteSimd S, unsigned kBits>
class BitPlanes {
  using Vector = typename S::Vector;
  using Sums = SubsetSums<S>;

 public:
  static constexpr std::size_t kLanes = S::kBytes / sizeof(Element);
  static constexpr std::size_t kRowGroup = Sums::kRows;
  static constexpr std::size_t kBlockBytes = divide_up(kBits, 2) * S::kBytes;

  static void pack(const FieldTables& /*tables*/, const Element* rows, std::uint8_t* block) {
    using Columns = Integers<S, Element>;
    for (unsigned plane = 0; plane < kBits; plane += 2, block += S::kBytes) {
      Columns indices{};
      for (std::size_t row = 0; row < kRowGroup; ++row) {
        const Columns bits = reinterpret_cast<Columns>(S::load(rows + row * kLanes)) >> plane;
        indices |= ((bits >> 1 & 1) | (bits & 1) << 8) << Sums::index_bit(row);
      }
      S::store(block, S::lookup(reinterpret_cast<Vector>(indices), S::repeat_table(kLowThenHigh)));
    }
  }

  BitPlanes(const FieldTables& tables, const Element* inputs, std::size_t count)
      : groups_(divide_up(count, kRowGroup)),
        m_(tables.field->m()),
        poly_(static_cast<Element>(tables.field->poly())) {
    for (std::size_t i = 0; i < count; i += kLanes) Sums::tabulate(inputs + i, &tables_[i * kBytesPerRow]);
  }

  void multiply(const std::uint8_t* rows, std::size_t row_bytes, Element* out, bool accumulate) const {
    // Ten sums, two tables and an index are what 16 registers hold.
    const Vector product = add_planes<5>(rows, row_bytes, divide_up(m_, 2), S::zero());
    S::store(out, accumulate ? S::bit_xor(product, S::load(out)) : product);
  }

 private:
  static constexpr std::size_t kBytesPerRow = 2 * Sums::kTableBytes / kRowGroup;

  // Goes on with Horner's rule through the block's first `vectors` vectors, kVectors in each pass.
  template <std::size_t kVectors>
  Vector add_planes(const std::uint8_t* rows, std::size_t row_bytes, std::size_t vectors,
                    Vector above) const {
    for (; vectors >= kVectors; vectors -= kVectors) {
      Vector low[kVectors];
      Vector high[kVectors];
      ALTERNANT_UNROLL
      for (std::size_t v = 0; v < kVectors; ++v) low[v] = high[v] = S::zero();
      const std::uint8_t* tables = tables_;
      const std::uint8_t* from = rows + (vectors - kVectors) * S::kBytes;
      for (std::size_t group = 0; group < groups_;
           ++group, tables += 2 * Sums::kTableBytes, from += row_bytes) {
        const Vector low_table = Sums::table(tables);
        const Vector high_table = Sums::table(tables + Sums::kTableBytes);
        ALTERNANT_UNROLL
        for (std::size_t v = 0; v < kVectors; ++v) {
          const Vector indices = loaded_once(from + v * S::kBytes);
          low[v] ^= Sums::sum(low_table, indices);
          high[v] ^= Sums::sum(high_table, indices);
        }
      }
      ALTERNANT_UNROLL
      for (std::size_t v = kVectors; v > 0; --v) {
        above = S::bit_xor(times_x(above), S::zip_low(low[v - 1], high[v - 1]));
        above = S::bit_xor(times_x(above), S::zip_high(low[v - 1], high[v - 1]));
      }
    }
    if constexpr (kVectors > 1) return add_planes<kVectors - 1>(rows, row_bytes, vectors, above);
    return above;
  }

  // Otherwise GCC loads the vector again for each use, and the loads become the limit.
  static Vector loaded_once(const std::uint8_t* aligned) {
    return *reinterpret_cast<const volatile Vector*>(aligned);
  }

  // Doubles each element, and adds the modulus where bit m − 1 was set. Two shifts spread that bit into a
  // mask.
  Vector times_x(Vector v) const {
    const auto elements = reinterpret_cast<Integers<S, Element>>(v);
    const auto overflows = reinterpret_cast<Integers<S, std::int16_t>>(elements << (16 - m_)) >> 15;
    return S::bit_xor(reinterpret_cast<Vector>(elements + elements),
                      S::bit_and(reinterpret_cast<Vector>(overflows), S::repeat_element(poly_)));
  }

  alignas(kMaxLanes) std::uint8_t tables_[kChunkRows * kBytesPerRow];
  std::size_t groups_;
  unsigned m_;
  Element poly_;
};

// How an arithmetic multiplies words by their tall matrices.
template <TableArithmetic A>
inline constexpr MatrixKernels kSymbolKernels = [] {
  using Wrapper = typename A::Wrapper;
  if constexpr (sizeof(typename A::Symbol) == 2 && ByteSimd<Wrapper>) {
    // A table with an entry for every element says how wide the fields are that it serves.
    return kChunkKernels<BitPlanes<Wrapper, (A::kFactorBits > 8 ? A::kFactorBits : 16)>, Element>;
  } else {
    return kMatrixKernels<PreparedRows<A, typename A::Symbol>>;
  }
}();

}  // namespace alternant::detail
