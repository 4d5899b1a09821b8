// What the three solvers of the key equation share: two registers, and the loop over the syndromes. A
// register here is a row of elements that fills one vector or a few.
//
// The textbook keeps a locator C of degree v, and at each syndrome S_i works out the discrepancy
//
//     d = C_0·S_i + C_1·S_(i−1) + ... + C_v·S_(i−v),   where C_0 is the highest coefficient.
//
// That sum across a vector would be slow. But it is just coefficient i of the product of C and the syndromes.
// So keep that product beside C. Every update of C is linear and serves both at once, and d is simply a lane,
// as in D. Sarwate and N. Shanbhag, "High-Speed Architectures for Reed-Solomon Decoders", 2001.
//
// The product starts at lane `split`. Once C generates the first i syndromes, the register is
//
//     lane   0              split        split + v   split + i           split + r
//            | C: v + 1 | 0 | V: v lanes | 0         | d | the rest of R |
//
// So the evaluator V comes for nothing, up to its sign. The names are those of Lemma 1 in K. Lee, "Minimal
// Polynomial Synthesis of Finite Sequences", 2008: C·S* + V·x^r = R.
//
// The other register is an earlier one, whose own first discrepancy was b. It moves up a lane with every
// syndrome, which keeps b under d:
//
//     current     | C       | 0 | V       | 0     | d | c | ...
//     previous    | 0 | B     | 0 | U     | 0     | b | p | ...     → one lane a step
//
// so some combination of the two cancels d. The solvers differ in which they take, and in what they keep. In
// Lee's words, a step that replaces the previous register is a jump, and any other is an adjustment.
//
// Where V is not wanted, C can grow into the lanes that R leaves, and r + 2 lanes are enough.
#pragma once

#include "lib/kernels/target.hpp"

namespace alternant::detail {

// kBlocks is a register's length where that is known and it can stay out of memory, and otherwise 0.
template <Arithmetic A, std::size_t kBlocks>
class KeyRegisters {
 public:
  using Block = typename A::Block;
  using Lane = typename A::Lane;

  // The current register starts as the erasures' locator, and the previous one as x^r.
  KeyRegisters(const FieldTables& tables, const KeyEquation& equation)
      : tables_(tables), equation_(equation), result_(equation.result), at_(split() + equation.erasures) {
    if constexpr (kBlocks == 0) memory_ = reinterpret_cast<Pair*>(equation.scratch);
    for_each_block([&](std::size_t b, Pair& both) {
      both.current = A::load_elements(tables, equation.start + b * A::kLanes);
      if (b == 0) both.current = A::add(both.current, unit(0));
      // x^r has a 1 in V and a 1 in R, in the same lane. They cancel unless V is left out.
      both.previous = equation.evaluator ? A::zero() : unit(split() - 1 - b * A::kLanes);
    });
    // An erasure at X is a known factor of the locator.
    for (std::size_t e = 0; e < equation.erasures; ++e) {
      const typename A::Factor x = A::factor(tables, A::to_lane(tables, equation.erased[e]));
      Block carry = A::zero();
      for_each_block([&](std::size_t /*b*/, Pair& both) {
        both.current = minus(both.current, shifted(times(x, both.current), carry));
      });
    }
  }

  const FieldTables& tables() const { return tables_; }
  std::size_t blocks() const { return kBlocks == 0 ? equation_.blocks : kBlocks; }
  Block times(const typename A::Factor& c, const Block& block) const {
    return A::multiply(c, A::prepare(tables_, block));
  }
  Block minus(const Block& a, const Block& b) const {
    if constexpr (OddArithmetic<A>) return A::subtract(tables_, a, b);
    return A::add(a, b);
  }

  // The papers count terms from 1, and know no erasures: each takes a syndrome and adds a degree.
  std::size_t term_number() const { return term_number_; }
  bool has_terms() const { return at_ < blocks() * A::kLanes; }
  // The linear complexity so far: the locator's degree, less the erasures.
  std::size_t complexity() const { return complexity_; }
  // Returns false if the locator would then be too long. Only such a one could spill into the lanes above it.
  bool set_complexity(std::size_t complexity) {
    complexity_ = complexity;
    return complexity <= equation_.max_degree - equation_.erasures;
  }

  // The current register's lane for this term, or for a later one.
  Lane lane(std::size_t later = 0) {
    const std::size_t at = at_ + later;
    ALTERNANT_EXPECT(at < blocks() * A::kLanes);
    if constexpr (kBlocks == 0) return A::lane(memory_[at / A::kLanes].current, at % A::kLanes);
    // A variable index would force the registers into memory.
    static_assert(kBlocks <= 2);
    Block block = fixed_[0].current;
    if constexpr (kBlocks == 2) {
      if (at >= A::kLanes) block = fixed_[1].current;
    }
    return A::lane(block, at % A::kLanes);
  }

  // The two ways to start. Both move the previous register up a lane, and the second first adds the current
  // one.
  void move_previous() {
    update([](Pair& /*both*/) {});
  }
  void add_current_to_previous() {
    update([](Pair& both) { both.previous = A::add(both.previous, both.current); });
  }

  // Each of the next three takes a term, and ends by moving the previous register up a lane.
  // The current register becomes combine(current, previous), block by block.
  template <std::invocable<const Block&, const Block&> Combine>
  void adjust(Combine combine) {
    update([&](Pair& both) { both.current = combine(both.current, both.previous); });
    next_term();
  }
  // The same, and what was current becomes previous.
  template <std::invocable<const Block&, const Block&> Combine>
  void jump(Combine combine) {
    update([&](Pair& both) { both = {combine(both.current, both.previous), both.current}; });
    next_term();
  }
  // For a discrepancy of zero. Returns false if all the later ones are zero too.
  bool pass_zero() {
    // Looking ahead takes time, so it is done only where a discrepancy would have made the locator grow.
    if (2 * complexity_ < term_number_) {
      store();
      if (is_zero_from(at_)) return false;
    }
    move_previous();
    next_term();
    return true;
  }

  void make_monic() {
    const Block first = kBlocks == 0 ? memory_->current : fixed_[0].current;
    const typename A::Factor inverse = A::factor(tables_, A::inverse(tables_, A::lane(first, 0)));
    for_each_block([&](std::size_t /*b*/, Pair& both) { both.current = times(inverse, both.current); });
  }
  // Returns the locator's degree.
  std::size_t store() {
    for_each_block([&](std::size_t b, const Pair& both) {
      A::store_elements(tables_, result_ + b * A::kLanes, both.current);
    });
    return complexity_ + equation_.erasures;
  }

 private:
  struct Pair {
    Block current, previous;
  };

  std::size_t split() const { return blocks() * A::kLanes - equation_.r; }

  void next_term() {
    ++at_;
    ++term_number_;
  }

  // From the lowest. A loop over fixed registers, even one that is later unrolled, would keep them in memory.
  template <std::invocable<std::size_t, Pair&> Visit>
  void for_each_block(Visit visit) {
    if constexpr (kBlocks == 0) {
      for (std::size_t b = 0; b < equation_.blocks; ++b) visit(b, memory_[b]);
    }
    if constexpr (kBlocks >= 1) visit(0, fixed_[0]);
    if constexpr (kBlocks >= 2) visit(1, fixed_[1]);
  }

  template <std::invocable<Pair&> Change>
  void update(Change change) {
    Block carry = A::zero();
    for_each_block([&](std::size_t /*b*/, Pair& stored) {
      Pair both{stored.current, stored.previous};
      change(both);
      stored.current = both.current;
      stored.previous = shifted(both.previous, carry);
    });
  }

  // A 1 in that lane, if a block has it.
  Block unit(std::size_t lane) const {
    static constexpr auto kOneAmongZeros = [] {
      std::array<Element, 2 * A::kLanes> elements{};
      elements[A::kLanes] = 1;
      return elements;
    }();
    return A::load_elements(tables_, &kOneAmongZeros[A::kLanes - std::min(lane, A::kLanes)]);
  }

  // One lane up, a block at a time from the lowest.
  static Block shifted(const Block& block, Block& carry) {
    const Block result = A::shift_in(block, carry);
    carry = block;
    return result;
  }

  // Reads whole blocks, as they were just stored: a load that straddles two stores has to wait for both.
  bool is_zero_from(std::size_t first) const {
    Element any = 0;
    auto skipped = static_cast<std::int16_t>(first % A::kLanes);
    for (std::size_t block = first - skipped; block < blocks() * A::kLanes; block += A::kLanes, skipped = 0) {
      for (std::int16_t i = 0; i < std::int16_t{A::kLanes}; ++i)
        any |= static_cast<Element>(result_[block + i] & (i < skipped ? 0 : 0xffff));
    }
    return any == 0;
  }

  const FieldTables& tables_;
  const KeyEquation& equation_;
  Element* result_;
  std::size_t at_;  // The lane of this term's discrepancy.
  std::size_t term_number_ = 1;
  std::size_t complexity_ = 0;
  Pair* memory_ = nullptr;
  Pair fixed_[kBlocks == 0 ? 1 : kBlocks];
};

// step() takes one or more terms, and returns false if the rest do not matter. finish() stores the register,
// with a monic locator, and returns its degree.
template <class K>
concept KeySolver = std::constructible_from<K, const FieldTables&, const KeyEquation&> && requires(K solver) {
  { solver.has_terms() } -> std::same_as<bool>;
  { solver.step() } -> std::same_as<bool>;
  { solver.finish() } -> std::same_as<std::size_t>;
};

template <KeySolver K>
[[gnu::flatten, gnu::noinline]] std::size_t solve_with(const FieldTables& shared_tables,
                                                       const KeyEquation& shared_equation) {
  // Copies, which no store to a register can be thought to change.
  const FieldTables tables = shared_tables;
  const KeyEquation equation = shared_equation;
  K solver(tables, equation);
  while (solver.has_terms() && solver.step()) {
  }
  return solver.finish();
}

}  // namespace alternant::detail
