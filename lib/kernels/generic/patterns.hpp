// Elimination and the sieve of ordered-statistics decoding.
#pragma once

#include "lib/kernels/lanes/rows.hpp"

namespace alternant::detail {

// The matrix lies column by column, kWords words to a column. A pivot clears its column by adding its row to
// the other rows that have a 1 there. Seen by columns, that adds the pivot's column, less the pivot itself,
// to every column that has a 1 in the pivot's row. A mask does that to a vector of columns at once.
template <Simd S, std::size_t kWords>
void eliminate_words(const Elimination job) {
  // The same word of several columns.
  using Words = std::conditional_t<ByteSimd<S>, typename LaneBytes<S::kBytes>::Words, std::uint64_t>;
  constexpr std::size_t kAtOnce = S::kBytes / sizeof(std::uint64_t);
  const auto words_at = [&](std::size_t w, std::size_t j) -> Words& {
    return *reinterpret_cast<Words*>(job.matrix + w * job.stride + j);
  };

  std::uint64_t free_rows[kWords] = {};
  for (std::size_t w = 0; w < kWords; ++w) free_rows[w] = first_lanes(job.rows - 64 * w);
  std::fill_n(job.pivots, job.rows, kNoColumn);
  for (std::size_t p = 0, rank = 0; p < job.count && rank < job.rows; ++p) {
    std::uint64_t column[kWords];
    std::size_t word = kWords;
    std::uint64_t usable = 0;
    for (std::size_t w = 0; w < kWords; ++w) {
      column[w] = job.matrix[w * job.stride + p];
      if ((column[w] & free_rows[w]) != 0) usable = column[word = w] & free_rows[w];
    }
    if (usable == 0) continue;
    const unsigned bit = 63 - std::countl_zero(usable);
    free_rows[word] ^= std::uint64_t{1} << bit;
    column[word] ^= std::uint64_t{1} << bit;
    job.pivots[64 * word + bit] = static_cast<std::uint16_t>(p);
    ++rank;

    // An earlier column that has no row of its own has nothing in this one.
    for (std::size_t j = (p + 1) / kAtOnce * kAtOnce; j < job.end; j += kAtOnce) {
      const Words has_row = Words{} - (words_at(word, j) >> bit & 1);
      for (std::size_t w = 0; w < kWords; ++w) words_at(w, j) ^= has_row & column[w];
    }
  }
}

template <Simd S>
void eliminate(const Elimination& job) {
  static_assert(kMaxColumnWords == 4);
  switch (divide_up(job.rows, 64)) {
    case 1: return eliminate_words<S, 1>(job);
    case 2: return eliminate_words<S, 2>(job);
    case 3: return eliminate_words<S, 3>(job);
    default: return eliminate_words<S, 4>(job);
  }
}

// One column at a time, for instruction sets that have no byte shuffle.
template <Simd S>
std::size_t sift_singly(const Sieve& sieve, const std::uint64_t* residual, std::size_t first,
                        std::uint8_t spent, std::uint16_t* passed) {
  std::size_t count = 0;
  for (std::size_t j = first; j < sieve.count && spent + sieve.costs[j] < 255; ++j) {
    unsigned cost = spent + sieve.costs[j];
    for (std::size_t at = 0; at < sieve.bytes && cost < 255; at += kSieveBytesAtOnce) {
      for (std::size_t b = at; b < at + kSieveBytesAtOnce; ++b) {
        const auto rows =
            static_cast<std::uint8_t>(sieve.columns[b * sieve.stride + j] ^ residual[b / 8] >> b % 8 * 8);
        cost += sieve.row_costs[32 * b + rows % 16] + sieve.row_costs[32 * b + 16 + rows / 16];
      }
    }
    if (cost < 255) passed[count++] = static_cast<std::uint16_t>(j);
  }
  return count;
}

// A lane has a column, and a shuffle prices four rows of all the lanes:
//
//                           column j   j + 1   j + 2
//     byte b + residual       0x51     0x08    0x30
//     low nibbles → table      c0       c3       0           c_i is the cost of row 8b + i
//     high nibbles → table   c4 + c6    0     c4 + c5
//
// The dearest rows come first, so four bytes nearly always rule out every lane.
template <ByteSimd S>
std::size_t sift_in_lanes(const Sieve& sieve, const std::uint64_t* residual, std::size_t first,
                          std::uint8_t spent, std::uint16_t* passed) {
  using Row = typename LaneBytes<S::kBytes>::Row;
  using Vector = typename S::Vector;
  const auto* residual_bytes = reinterpret_cast<const std::uint8_t*>(residual);
  std::size_t count = 0;
  for (std::size_t j = first; spent + sieve.costs[j] < 255; j += S::kBytes) {
    Vector cost = S::add_saturated(S::load(sieve.costs + j), reinterpret_cast<Vector>(Row{} + spent));
    LaneMask cheap = 1;
    for (std::size_t at = 0; at < sieve.bytes && cheap != 0; at += kSieveBytesAtOnce) {
      ALTERNANT_UNROLL
      for (std::size_t i = 0; i < kSieveBytesAtOnce; ++i) {
        const std::size_t b = at + i;
        const Vector rows = S::bit_xor(S::load(sieve.columns + b * sieve.stride + j),
                                       reinterpret_cast<Vector>(Row{} + residual_bytes[b]));
        const std::uint8_t* tables = sieve.row_costs + 32 * b;
        cost = S::add_saturated(
            cost, S::add_saturated(S::lookup(S::repeat_table(tables), S::low_nibbles(rows)),
                                   S::lookup(S::repeat_table(tables + 16), S::high_nibbles(rows))));
      }
      cheap =
          S::top_bits(reinterpret_cast<Vector>(reinterpret_cast<Row>(cost) == 255)) ^ first_lanes(S::kBytes);
    }
    for (; cheap != 0; cheap &= cheap - 1)
      passed[count++] = static_cast<std::uint16_t>(j + std::countr_zero(cheap));
  }
  return count;
}

}  // namespace alternant::detail
