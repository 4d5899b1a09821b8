// The additive FFT of Lin, Chung and Han, "Novel Polynomial Basis and Its Application to Reed-Solomon Erasure
// Codes", 2014. Forwards it evaluates a polynomial at every point. Transposed it gives the syndromes.
//
// Let s_i vanish on the first 2^i points and be 1 at the next, and let X_k be the product of the s_i over the
// bits of k. Each s_i is linear over GF(2), so on a run of 2^(i+1) points it is some w on the first half and
// w + 1 on the second. A polynomial A + s_i·B therefore splits with one product for each coefficient:
//
//     forwards                                    transposed
//     A ──(+)───●──── A + w·B                     a ──(+)───●──── a + b
//          ↑×w  ↓                                      ↑    ↓×w
//     B ───●───(+)─── A + (w + 1)·B               b ───●───(+)─── w·a + (w + 1)·b
//
// Why the transpose? Evaluating multiplies by the matrix of the points' powers, and so do the syndromes, but
// from the other side:
//
//     value at α_j   Σ_i p_i·α_j^i                syndrome i   Σ_j (c_j·y_j)·α_j^i
//
// A network of sums and constant products computes the transposed matrix if it is run backwards with each
// arrow reversed, at the same cost. So
//
//     coefficients ── to_fft_basis ─→ those of the X_k ────── evaluate ───────→ values
//     syndromes ←──── to_syndromes ──────── sums ←────── add_transposed_fft ─── c_j·y_j
//
// Four levels of butterflies serve a coset of 16 points, in registers. The higher s_i are constant on a
// coset, and X_(16h + k) is X_(16h)·X_k. So each further coefficient costs one product there, and joins that
// of X_k. A coset's maps are therefore:
//
//     map   │ 0  │ 1  2 │ 3 ... 6 │ 7 ... 14 │ 15    16   ...
//           │ 16 │  8   │    4    │    2     │ X_16  X_32 ...      w for each run of so many points
#pragma once

#include "lib/kernels/lanes/row_product.hpp"

namespace alternant::detail {

template <RowArithmetic R>
struct LaneFft {
  using Block = typename R::Block;

  // The values on a coset of a polynomial in the X_k. It has zeros up to kPiece terms, and if kTerms is less
  // than that, no more terms than kTerms.
  template <std::size_t kTerms>
  [[gnu::always_inline]] static void evaluate(const std::uint8_t* maps, const Block* coefficients,
                                              std::size_t terms, Block* values) {
    ALTERNANT_UNROLL
    for (std::size_t k = 0; k < kPiece; ++k) values[k] = k < kTerms ? coefficients[k] : Block{};
    for (std::size_t high = kPiece; kTerms == kPiece && high < terms; high += kPiece) {
      ALTERNANT_UNROLL
      for (std::size_t k = 0; k < kPiece; ++k) {
        if (high + k >= terms) break;
        values[k] = R::add(values[k], R::map(maps, constant_at(high), coefficients[high + k]));
      }
    }
    forward<kTerms, kPiece / 2>(maps, 1, values);
  }

  [[gnu::flatten]] static void add_transposed_fft(const FftTables& shared, const std::uint8_t* rows,
                                                  std::size_t first, std::size_t count,
                                                  std::uint8_t* sum_rows, std::size_t r) {
    const FftTables fft = shared;
    auto* sums = reinterpret_cast<Block*>(sum_rows);
    // Where each point's symbol is, in the units that an address can scale. A position that the rows lack
    // wraps around, or is too high: either way it reads their last zero.
    constexpr Element kUnit = 8;
    constexpr Element kUnits = sizeof(Block) / kUnit;
    Element places[R::kPlanes == 1 ? 256 : 1U << kMaxFftBits];
    for (std::size_t u = 0; u < fft.cosets * kPiece; ++u) {
      const auto symbol = static_cast<Element>(fft.positions[u] - first);
      places[u] = static_cast<Element>(std::min(symbol, static_cast<Element>(count)) * kUnits);
    }
    for (std::size_t coset = 0; coset < fft.cosets; ++coset) {
      if (fft.present[coset] == 0) continue;
      const std::uint8_t* maps = fft.twiddles + coset * fft.coset_maps * R::kMapBytes;
      const std::uint8_t* multipliers = fft.multipliers + coset * kPiece * R::kMapBytes;
      const Element* place = places + coset * kPiece;
      Block parts[kPiece];
      transposed<kPiece / 2>(maps, 1, parts, 0, [&](std::size_t k) -> Block {
        // Skipping the map of a zero is worth a branch only with two planes, where a map is four matrices.
        if (R::kPlanes == 2 && place[k] == count * kUnits) return Block{};
        return R::map(multipliers, k, *reinterpret_cast<const Block*>(rows + std::size_t{place[k]} * kUnit));
      });
      ALTERNANT_UNROLL
      for (std::size_t k = 0; k < kPiece; ++k) sums[k] = R::add(sums[k], parts[k]);
      for (std::size_t high = kPiece; high < r; high += kPiece) {
        ALTERNANT_UNROLL
        for (std::size_t k = 0; k < kPiece; ++k)
          sums[high + k] = R::add(sums[high + k], R::map(maps, constant_at(high), parts[k]));
      }
    }
  }

  static void to_fft_basis(const FftTables& shared, Block* coefficients, std::size_t terms) {
    const FftTables fft = shared;
    for (std::size_t i = 0; i < fft.step_count; ++i) {
      const auto [to, from, map] = fft.steps[i];
      if (from < terms) coefficients[to] = R::add(coefficients[to], scaled(fft, map, coefficients[from]));
    }
  }

  // The sums have X_k(α_j) where the syndromes have α_j^k. So this is to_fft_basis() transposed: its steps in
  // reverse order, each with `to` and `from` exchanged.
  static void to_syndromes(const LaneFieldTables& field, const FftTables& shared, std::uint8_t* rows,
                           std::size_t r) {
    const FftTables fft = shared;
    auto* sums = reinterpret_cast<Block*>(rows);
    for (std::size_t i = r; i % kPiece != 0; ++i) sums[i] = Block{};
    // Most blocks are clean, and zero is zero in any basis.
    if (any_bits<typename R::Planar>(rows, r * R::kPlanes, 1, 0xff) == 0) return;
    for (std::size_t i = fft.step_count; i-- > 0;) {
      const auto [to, from, map] = fft.steps[i];
      if (from < r) sums[from] = R::add(sums[from], scaled(fft, map, sums[to]));
    }
    const std::uint8_t* from_native = field.from_native;
    for (std::size_t i = 0; from_native != nullptr && i < r; ++i) sums[i] = R::map(from_native, 0, sums[i]);
  }

 private:
  static Block scaled(const FftTables& fft, std::size_t map, const Block& a) {
    return map == 0 ? a : R::map(fft.step_maps, map, a);
  }
  // Which of a coset's maps is X_high.
  static constexpr std::size_t constant_at(std::size_t high) { return kPiece - 2 + high / kPiece; }

  // Runs are numbered as in a heap: run 1 is the coset, and run n has the halves 2n and 2n + 1.
  template <std::size_t kTerms, std::size_t kHalf>
  [[gnu::always_inline]] static void forward(const std::uint8_t* maps, std::size_t run, Block* values) {
    ALTERNANT_UNROLL
    for (std::size_t k = 0; k < kHalf; ++k) {
      if (k + kHalf < kTerms) values[k] = R::add(values[k], R::map(maps, run - 1, values[k + kHalf]));
      values[k + kHalf] = R::add(values[k + kHalf], values[k]);
    }
    if constexpr (kHalf > 1) {
      forward<kTerms, kHalf / 2>(maps, 2 * run, values);
      forward<kTerms, kHalf / 2>(maps, 2 * run + 1, values + kHalf);
    }
  }

  template <std::size_t kHalf, std::invocable<std::size_t> Read>
  [[gnu::always_inline]] static void transposed(const std::uint8_t* maps, std::size_t run, Block* parts,
                                                std::size_t start, Read read) {
    if constexpr (kHalf > 1) {
      transposed<kHalf / 2>(maps, 2 * run, parts, start, read);
      transposed<kHalf / 2>(maps, 2 * run + 1, parts, start + kHalf, read);
    } else {
      parts[start] = read(start);
      parts[start + 1] = read(start + 1);
    }
    ALTERNANT_UNROLL
    for (std::size_t k = start; k < start + kHalf; ++k) {
      parts[k] = R::add(parts[k], parts[k + kHalf]);
      parts[k + kHalf] = R::add(parts[k + kHalf], R::map(maps, run - 1, parts[k]));
    }
  }
};

}  // namespace alternant::detail
