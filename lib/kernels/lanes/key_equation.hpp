// The key equation with a word in each lane, around any of the solvers. Each lane has its own erasures: they
// are taken out of its syndromes before the solver runs, and multiplied into its locator afterwards.
#pragma once

#include "lib/kernels/lanes/solvers.hpp"

namespace alternant::detail {

// Polynomials here have their lowest degree first, and zeros above a lane's own degree.
template <LaneArithmetic A>
struct LaneErrata {
  typename A::Row degrees;  // Zero where there is no solution.
  typename A::Mask solved;
  typename A::Mask stragglers;
  std::size_t top;  // The highest degree.
  typename A::Block* locator;
  typename A::Block* evaluator;
};

template <LaneArithmetic A>
class LaneKeyEquation {
 public:
  using Block = typename A::Block;
  using Row = typename A::Row;

  // `erased` has the support at each lane's erasures.
  LaneKeyEquation(const A& arithmetic, const LaneDecoding& job, const Block* syndromes, const Block* erased)
      : erasures_(*reinterpret_cast<const Row*>(job.erasures)),
        a_(arithmetic),
        job_(job),
        syndromes_(syndromes),
        erased_(erased) {}

  // Fills in `errata`, whose arrays have job.stride places. `work` has three times that.
  void solve(LaneErrata<A>& errata, Block* work, bool with_evaluator) const {
    Row lengths = A::repeat(job_.r) - erasures_;
    for (std::size_t lane = job_.words; lane < A::kLanes; ++lane) lengths[lane] = 0;
    std::size_t longest = job_.r;
    while (longest > 0 && !A::any(lengths >= A::repeat(longest))) --longest;

    Block* sequence = errata.evaluator;
    forney_syndromes(sequence);
    LaneSolvers<A> solvers(a_, lengths, longest, std::min(job_.radius, longest / 2), work,
                           work + job_.stride);
    // In a narrow-sense binary BCH code, every second discrepancy is zero (Berlekamp, 1968).
    const std::size_t step = job_.squares && job_.most_erasures == 0 ? 2 : 1;
    switch (job_.solver) {
      case Solver::bm: solvers.massey(sequence, step); break;
      case Solver::lee: solvers.lee(sequence, step); break;
      case Solver::euclid: solvers.euclid(sequence, errata.locator); break;
    }

    const Row errors = solvers.degrees();
    errata.stragglers = solvers.stragglers();
    errata.solved = (errors <= A::repeat(job_.radius)) & (errors <= lengths >> 1) & ~errata.stragglers;
    errata.degrees = errata.solved ? errors + erasures_ : Row{};
    errata.top = std::min(solvers.top() + job_.most_erasures, job_.r);
    while (errata.top > 0 && !A::any(errata.degrees >= A::repeat(errata.top))) --errata.top;

    std::fill_n(errata.locator, job_.stride, Block{});
    reverse(work, solvers.top(), errors, errata.locator);
    if (job_.only_sift) {
      errata.degrees = errors;
      errata.top = solvers.top();
      return;
    }
    multiply_in_erasures(errata.locator, solvers.top());
    // V is the polynomial part of L(x)·Σ S_i·x^(−i−1), which is the same sum whatever L's degree.
    for (std::size_t j = 0; with_evaluator && j < errata.top; ++j)
      errata.evaluator[j] = a_.dot(errata.locator + j + 1, syndromes_, errata.top - j, 1);
  }

 private:
  // Forney's syndromes: S_(i+1) − X·S_i has no term from an erasure at X (Forney, 1965).
  void forney_syndromes(Block* sequence) const {
    std::copy_n(syndromes_, job_.r, sequence);
    for (std::size_t e = 0; e < job_.most_erasures; ++e) {
      const auto has_it = erasures_ > A::repeat(e);
      const auto x = a_.prepare(erased_[e]);
      for (std::size_t i = 0, end = job_.r - e - 1; i < end; ++i)
        sequence[i] = A::select(has_it, A::add(sequence[i + 1], a_.multiply(x, sequence[i])), sequence[i]);
    }
  }

  // To the lowest degree first. Reversing all lanes alike leaves each too high by top − degree. A barrel
  // shifter brings it down, by 1, 2, 4, ... places where that difference has the bit. For degree 1, with top
  // = 4:
  //
  //     │ c0 c1 0 0 0 │   reversed   │ 0 0 0 c1 c0 │   by 1   │ 0 0 c1 c0 0 │   by 2   │ c1 c0 0 0 0 │
  static void reverse(const Block* highest_first, std::size_t top, Row degrees, Block* locator) {
    std::reverse_copy(highest_first, highest_first + top + 1, locator);
    const Row excess = A::repeat(top) - degrees;
    for (std::size_t shift = 1; shift <= top; shift *= 2) {
      const auto moves = (excess & A::repeat(shift)) != 0;
      if (!A::any(moves)) continue;
      for (std::size_t j = 0; j <= top; ++j)
        locator[j] = A::select(moves, j + shift <= top ? locator[j + shift] : Block{}, locator[j]);
    }
  }

  // Multiplies each lane's locator by x − X for each of its erasures X.
  void multiply_in_erasures(Block* locator, std::size_t top) const {
    for (std::size_t e = 0; e < job_.most_erasures; ++e) {
      const auto has_it = erasures_ > A::repeat(e);
      const auto x = a_.prepare(erased_[e]);
      Block below{};
      for (std::size_t j = 0, end = std::min(top + e + 1, job_.r); j <= end; ++j) {
        const Block old = locator[j];
        locator[j] = A::select(has_it, A::add(below, a_.multiply(x, old)), old);
        below = old;
      }
    }
  }

  Row erasures_;
  A a_;
  LaneDecoding job_;
  const Block* syndromes_;
  const Block* erased_;
};

}  // namespace alternant::detail
