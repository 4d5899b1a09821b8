// The key equation's solver, for every family. It takes the same steps whatever the syndromes are.
//
// Step i finds the discrepancy a, which is the term of x^i in Λ·S, and cancels it with an earlier Λ, called
// B, whose own discrepancy was b. As in K. Lee's Algorithm L it scales Λ and does not divide:
//
//     Λ ← b·Λ − a·B
//
// That is also right for a = 0, so there is no case to skip. Lee shifts by a distance that depends on the
// data. Here, as in Massey's form, B moves one place at every step.
//
// An inner product for each a would be slow. So, after Sarwate and Shanbhag, a register holds the terms of
// Λ·S that are yet to come, and the same two products keep them up to date. It moves down one cell at each
// step, so Λ grows into the room that the used terms leave:
//
//                 x^i     x^(i+1) ... x^(r−1)
//     current   |  a  |   Λ·S ............... |  V ...... | Λ_0  Λ_1 ... |
//     previous  |  b  |   B·S ............... |           |  0   B_1 ... |
//
// V is the part of Λ·S from x^r on. It is the evaluator, and a binary code needs no room for it.
#pragma once

#include <alternant/secret/vector.hpp>

namespace alternant::secret::ALTERNANT_SECRET_PATH::detail {

// The shortest recurrence of kR syndromes. Only `length` means anything if that is more than kR / 2.
template <size_t kR, size_t kEvaluatorSize>
struct Recurrence {
  // Both have the same unknown factor, which is not zero.
  Element evaluator(size_t degree) const { return cells[degree]; }
  Element locator(size_t degree) const { return cells[kEvaluatorSize + degree]; }

  uint32_t length;
  Element cells[kEvaluatorSize + kR / 2 + 1];
};

template <FieldVector V, size_t kR, size_t kEvaluatorSize>
class Solver {
  // Those after a. B starts as 0 and not as 1, which is as good a start and saves one: then the 32, 128 or
  // 256 syndromes of the usual codes just fill their vectors.
  static constexpr size_t kCells = kR + kEvaluatorSize;
  // Cells are dealt out to the vectors like cards. To move all down, vector j + 1 becomes vector j, and only
  // the first has to shift its lanes, as it becomes the last.
  static constexpr size_t kVectors = (kCells + V::kLanes - 1) / V::kLanes;

 public:
  using Result = Recurrence<kR, kEvaluatorSize>;
  static constexpr size_t kScratch =
      3 * kVectors * sizeof(V) + 3 * sizeof(typename V::Factor) + sizeof(Result);

  static Result solve(const Element* syndromes) {
    V current[kVectors];
    V previous[kVectors]{};
    for (size_t j = 0; j < kVectors; ++j) current[j] = first_cells(syndromes, j);
    V head = V::broadcast(syndromes[0]);  // Its first lane is a.
    constexpr typename V::Factor kOne = V::public_factor(1);
    typename V::Factor b = kOne;
    uint32_t length = 0;
    Place boundary{(kCells - 1) % kVectors, (kCells - 1) / kVectors};  // Of Λ_0.

    for (uint32_t i = 0; i < kR; ++i) {
      // One factor at a time, since the tables of two would not fit in the registers.
      V sums[kVectors];
      for (size_t j = 0; j < kVectors; ++j) sums[j] = b * current[j];
      const typename V::Factor a = head.first_as_factor();
      const Mask grows = ~is_equal(head.first(), 0) & is_less(2 * length, i + 1);
      head = sums[0] + a * previous[0];
      previous[0] = select(grows, current[0], previous[0]);
      for (size_t j = 1; j < kVectors; ++j) {
        current[j - 1] = sums[j] + a * previous[j];
        previous[j] = select(grows, current[j], previous[j]);
      }
      current[kVectors - 1] = head.without_first();
      b = select(grows, a, b);
      length = select(grows, i + 1 - length, length);

      // `previous` stood still, so the last term of B·S would now be taken for B_0.
      if (i + 1 < kCells) {
        boundary.move_down();
        previous[boundary.vector] = previous[boundary.vector].with_zero_at(boundary.lane);
      }
    }
    return result_of(head.first(), current, length);
  }

 private:
  struct Place {
    void move_down() {
      if (vector == 0) vector = kVectors, --lane;
      --vector;
    }
    size_t vector;
    size_t lane;
  };

  // Vector j of the register for Λ = 1.
  static V first_cells(const Element* syndromes, size_t j) {
    Element lanes[V::kLanes];
    for (size_t lane = 0, cell = j + 1; lane < V::kLanes; ++lane, cell += kVectors) {
      lanes[lane] = cell < kR ? syndromes[cell] : cell == kCells;
    }
    return V::load(lanes);
  }

  static Result result_of(Element head, const V* current, uint32_t length) {
    Result result;
    result.length = length;
    result.cells[0] = head;
    for (size_t j = 0; j < kVectors; ++j) {
      Element lanes[V::kLanes];
      current[j].store(lanes);
      for (size_t lane = 0, cell = j + 1; cell <= kEvaluatorSize + kR / 2; ++lane, cell += kVectors) {
        result.cells[cell] = lanes[lane];
      }
    }
    return result;
  }
};

}  // namespace alternant::secret::ALTERNANT_SECRET_PATH::detail
