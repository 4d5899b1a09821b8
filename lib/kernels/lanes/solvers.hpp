// The three solvers with a sequence in each lane. Lanes disagree at every branch, so all take every step and
// masks choose each lane's case; a lane whose discrepancy is zero adds zero.
//
// All three keep a polynomial C and an earlier one B, highest degree first. In that order the multiple of B
// that a step adds always lies one place further along than it did the step before, whatever the degrees.
// So B stands still in a longer array, and its window slides:
//
//     C         │ c0 c1 c2 c3 │
//     step i    │ 0  b0 b1 b2 │            a jump copies the lane's old C into the window,
//     step i+1  │ 0  0  b0 b1 │ b2         and the next step finds it one place along
#pragma once

#include "lib/kernels/lanes/products.hpp"

namespace alternant::detail {

template <LaneArithmetic A>
class LaneSolvers {
 public:
  using Block = typename A::Block;
  using Row = typename A::Row;
  using Mask = typename A::Mask;

  // Each lane has `lengths` terms, `longest` at most. `current` has room for max_degree + 1 coefficients, and
  // `previous` for `longest` more. A lane that passes max_degree ends with that known, and C meaningless.
  LaneSolvers(const A& arithmetic, Row lengths, std::size_t longest, std::size_t max_degree, Block* current,
              Block* previous)
      : lengths_(lengths),
        a_(arithmetic),
        longest_(longest),
        max_degree_(max_degree),
        c_(current),
        first_window_(previous + longest),
        b_(first_window_) {
    std::fill_n(current, max_degree + 1, Block{});
    std::fill_n(previous, longest + max_degree + 1, Block{});
    c_[0] = b_[0] = A::one();
  }

  Row degrees() const { return degrees_; }
  // The lanes that it gave up.
  Mask stragglers() const { return stragglers_; }
  // The highest degree of the others, up to max_degree.
  std::size_t top() const { return top_; }

  // No degree passes the number of terms taken, so no solver reads a term before the first. They look at
  // every `step`-th term, and the others must have no discrepancy.

  // Massey, "Shift-Register Synthesis and BCH Decoding", 1969: C ← C − (d/b)·B.
  void massey(const Block* s, std::size_t step) {
    auto inverse = a_.prepare(A::one());
    for (std::size_t i = 0; i < longest_; i += step) {
      // C is monic and stays so, which spares its first coefficient all products.
      const Block d = slide(i, top_ == 0 ? s[i] : A::add(s[i], a_.dot(c_ + 1, s + i - 1, top_, -1)));
      if (!A::any(A::is_nonzero(d))) continue;
      const Mask jump = raise_degrees(i, d, i / 2);
      const auto quotient = a_.prepare(a_.multiply(inverse, d));
      // The next inverse is under way while the update runs.
      if (A::any(jump)) inverse = a_.prepare(A::select(jump, a_.inverse(d), a_.value(inverse)));
      b_[0] = A::select(jump, A::one(), Block{});
      combine(jump, c_ + 1, b_ + 1, top_,
              [&](const Block& c, const Block& b) { return A::add(c, a_.multiply(quotient, b)); });
    }
  }

  // Algorithm L of K. Lee, "Minimal Polynomial Synthesis of Finite Sequences", 2008: C ← b·C − a·B, with no
  // inverse before its last step. It also jumps where the degree would stay the same.
  void lee(const Block* s, std::size_t step) {
    Block last = A::one();
    for (std::size_t i = 0; i < longest_; i += step) {
      const Block d = slide(i, a_.dot(c_, s + i, top_ + 1, -1));
      const Mask adjust = A::is_nonzero(d);
      if (!A::any(adjust)) continue;
      const Mask jump = raise_degrees(i, d, (i + 1) / 2);
      const auto paper_a = a_.prepare(d);
      const auto paper_b = a_.prepare(A::select(adjust, last, A::one()));
      update(jump, [&](const Block& c, const Block& b) {
        return A::add(a_.multiply(paper_b, c), a_.multiply(paper_a, b));
      });
      last = A::select(jump, d, last);
    }
    const auto monic = a_.prepare(a_.inverse(c_[0]));
    for (std::size_t j = 0; j <= top_; ++j) c_[j] = a_.multiply(monic, c_[j]);
  }

  // Sugiyama, Kasahara, Hirasawa and Namekawa, 1975: Euclid's algorithm on x^N and the sequence, one term of
  // a quotient at a time. C and B are the cofactors of the remainder and of the divisor, and a jump is where
  // one division ends and the two change places. The sequence is used up, and `divisor` is as long.
  void euclid(Block* remainder, Block* divisor) {
    std::fill_n(divisor, longest_, Block{});
    b_[0] = Block{};
    Block inverse = A::one();  // Of the divisor's leading coefficient.
    for (std::size_t i = 0; i < longest_; ++i) {
      const Block leading = slide(i, remainder[i]);
      if (!A::any(A::is_nonzero(leading))) continue;
      const Mask jump = raise_degrees(i, leading, i / 2);
      const auto quotient = a_.prepare(a_.multiply(a_.prepare(inverse), leading));
      const auto reduce = [&](const Block& c, const Block& b) { return A::add(c, a_.multiply(quotient, b)); };
      combine(jump, remainder + i + 1, divisor, longest_ - i - 1, reduce);
      update(jump, reduce);
      if (A::any(jump)) inverse = A::select(jump, a_.inverse(leading), inverse);
    }
  }

 private:
  // Moves on to term i, which the shorter sequences lack.
  Block slide(std::size_t i, const Block& discrepancy) {
    b_ = first_window_ - (i + 1);
    return A::select(lengths_ > A::repeat(i), discrepancy, Block{});
  }

  // A lane jumps if it has a discrepancy and its degree L is at most `up_to`. L then becomes i + 1 − L.
  // Returns the lanes that jump.
  Mask raise_degrees(std::size_t i, const Block& discrepancy, std::size_t up_to) {
    const Mask jump = A::is_nonzero(discrepancy) & (degrees_ <= A::repeat(up_to));
    degrees_ = jump ? A::repeat(i + 1) - degrees_ : degrees_;
    if (top_ == max_degree_ || !A::any(degrees_ > A::repeat(top_))) return jump;

    // Every lane pays for the highest degree. So when only a few still have discrepancies, those that would
    // raise it are given up as stragglers, for the caller to decode singly.
    const std::size_t few = std::min(1 + (max_degree_ - top_) / 3, A::kLanes / 5);
    if (static_cast<std::size_t>(std::popcount(A::lanes_of(A::is_nonzero(discrepancy)))) <= few) {
      const Mask leaving = degrees_ > A::repeat(top_);
      stragglers_ |= leaving;
      lengths_ = leaving ? Row{} : lengths_;
      degrees_ = leaving ? Row{} : degrees_;
    }
    while (top_ < max_degree_ && A::any(degrees_ > A::repeat(top_))) ++top_;
    return jump;
  }

  // C becomes rule(C, B), and in the lanes that jump B becomes the old C.
  template <std::invocable<const Block&, const Block&> Rule>
  [[gnu::always_inline]] static void combine(Mask jump, Block* current, Block* previous, std::size_t count,
                                             Rule rule) {
    for (std::size_t j = 0; j < count; ++j) {
      const Block c = current[j];
      const Block b = previous[j];
      current[j] = rule(c, b);
      previous[j] = A::select(jump, c, b);
    }
  }
  template <std::invocable<const Block&, const Block&> Rule>
  [[gnu::always_inline]] void update(Mask jump, Rule rule) {
    combine(jump, c_, b_, top_ + 1, rule);
  }

  Row lengths_;
  Row degrees_{};
  Mask stragglers_{};
  A a_;
  std::size_t longest_;
  std::size_t max_degree_;
  std::size_t top_ = 0;
  Block* c_;
  Block* first_window_;
  Block* b_;
};

}  // namespace alternant::detail
