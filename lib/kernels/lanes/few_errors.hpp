// The points of up to three errors in each lane, from their power sums, in closed form.
//
// It finds exactly t points, and the point 0 is one like any other. Fewer errors of the same parity come out
// with some point twice. With S_i = Σ x^i:
//
//     t = 1    x = S_1
//     t = 2    x = S_1·y              y² + y = c     c = (S_3 + S_1³) / S_1³
//     t = 3    x = S_1 + √(B/A)·y     y³ + y = c     c = A / √(B/A)³      A = S_3 + S_1³, B = S_5 + S_1⁵
//
// For adding S_1 to three points makes their sums 0, A and B, so they become the roots of z³ + (B/A)·z + A.
// Where B is 0 those are the cube roots of A. Tables give y from c.
#pragma once

#include "lib/kernels/lanes/rows.hpp"

namespace alternant::detail {

template <ByteSimd S, std::size_t kErrors>
class FewErrors {
 public:
  using Row = typename LaneBytes<S::kBytes>::Row;
  using Mask = typename LaneBytes<S::kBytes>::Mask;

  explicit FewErrors(const PowerSums& code) : code_(code), size_(1U << code.m) {}

  // x, x³ and so on.
  void powers(Row x, Row* sums) const {
    sums[0] = x;
    for (std::size_t i = 1; i < kErrors; ++i) sums[i] = at(code_.powers[i - 1], x);
  }

  // Gives the lanes that have such points. In the others they are still elements.
  [[gnu::always_inline]] Mask locate(const Row* sums, Row* points) const {
    const Row s1 = sums[0];
    if constexpr (kErrors == 1) {
      points[0] = s1;
      return ~Mask{};
    } else if constexpr (kErrors == 2) {
      const Row a = sums[1] ^ at(code_.powers[0], s1);
      const Row scale = at(code_.logarithms, s1);
      const Row root = at(code_.roots[0], over_cube(at(code_.logarithms, a), scale));
      points[0] = a == 0 ? s1 : at(code_.exponentials, times(scale, root));
      points[1] = points[0] ^ s1;
      return (a == 0) | ((s1 != 0) & (root != PowerSums::kNoRoots));
    } else {
      const Row a = sums[1] ^ at(code_.powers[0], s1);
      const Row b = sums[2] ^ at(code_.powers[1], s1);
      const Row log_a = at(code_.logarithms, a);
      const Row scale = square_root(over(at(code_.logarithms, b), log_a));
      const Row c = over_cube(log_a, scale);
      const Row root = at(code_.roots[0], c);
      Row z[2] = {times(scale, root), times(scale, at(code_.roots[1], c))};
      Mask found = (b != 0) & (root != PowerSums::kNoRoots);
      if (code_.m % 2 == 0) {
        const Row cube_root = at(code_.cube_roots, log_a);
        z[0] = b == 0 ? cube_root : z[0];
        z[1] = b == 0 ? times(cube_root, repeat((size_ - 1) / 3)) : z[1];
        found |= (b == 0) & (cube_root != PowerSums::kNoRoots);
      }
      for (std::size_t i = 0; i < 2; ++i) points[i] = a == 0 ? s1 : s1 ^ at(code_.exponentials, z[i]);
      points[2] = s1 ^ points[0] ^ points[1];
      return ((a | b) == 0) | ((a != 0) & found);
    }
  }

 private:
  using Vector = typename S::Vector;
  static Row repeat(unsigned byte) { return Row{} + static_cast<std::uint8_t>(byte); }

  // Only as much of the table is read as the field fills. Past that, it gives zero.
  [[gnu::always_inline]] Row at(const PowerSums::Table& table, Row indices) const {
    if constexpr (requires { S::translate(table.data(), Vector{}); }) {
      return reinterpret_cast<Row>(S::translate(table.data(), reinterpret_cast<Vector>(indices)));
    } else {
      // As in Rows::translate, an index outside these 16 entries gains the top bit, and looks up zero.
      Vector found = S::zero();
      unsigned part = 0;
      do {
        const Vector within = S::add_saturated(reinterpret_cast<Vector>(indices), S::repeat_element(0x7070));
        found = S::bit_or(found, S::lookup(S::repeat_table(&table[part]), within));
        indices -= kPiece;
      } while ((part += kPiece) < size_);
      return reinterpret_cast<Row>(found);
    }
  }

  // On logarithms.
  Row over(Row a, Row b) const { return a - b + (reinterpret_cast<Row>(a < b) & repeat(size_ - 1)); }
  Row times(Row a, Row b) const { return over(a, repeat(size_ - 1) - b); }
  Row over_cube(Row a, Row b) const { return over(over(over(a, b), b), b); }
  Row square_root(Row a) const {
    return (a >> 1) + (reinterpret_cast<Row>((a & 1) != 0) & repeat(size_ / 2));
  }

  const PowerSums& code_;
  unsigned size_;
};

}  // namespace alternant::detail
